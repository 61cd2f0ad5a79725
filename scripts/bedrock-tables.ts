// Makes the tables that turn Bedrock Edition's blocks into Java Edition's: `npx tsx scripts/bedrock-tables.ts`.
import { writeFileSync } from 'node:fs';
import type { TwinRule } from '../src/voxel/bedrock/java-twin';
import { parseState } from '../src/voxel/state';
import { CORRECTIONS } from './bedrock/corrections';
import { rulesOf } from './bedrock/rules';
import { readData, readTwins, type Twin } from './bedrock/twins';

const shortName = (name: string): string => name.replace('minecraft:', '');

/** By Bedrock name, and then by the names of its states, which have changed over the years. */
function groupTwins(): Map<string, Map<string, Twin[]>> {
  const groups = new Map<string, Map<string, Twin[]>>();
  for (const twin of readTwins()) {
    const name = shortName(twin.bedrock.name);
    const schemes = groups.get(name) ?? new Map<string, Twin[]>();
    const scheme = Object.keys(twin.bedrock.properties).sort().join();
    groups.set(name, schemes.set(scheme, [...(schemes.get(scheme) ?? []), twin]));
  }
  // It stands in for whatever Bedrock lacks.
  groups.delete('unknown');
  return groups;
}

/** The Java name that holds unless a rule says otherwise, and the rules. */
function blockOf(name: string, schemes: Twin[][]): [javaName: string, rules: TwinRule[]] {
  let rules = schemes.flatMap(rulesOf);
  const names = rules.filter(([key]) => key === 'name');
  const outcomes = names.flatMap(([, , cases]) => Object.values(cases)).sort((a, b) => a.length - b.length);
  const plainName = names.findLast(([, on]) => on === '')?.[2][''] ?? (outcomes.includes(name) ? name : outcomes[0]);
  rules = rules.filter(([key, on]) => key !== 'name' || on !== '');
  for (const [pattern, rule] of CORRECTIONS) {
    if (pattern.test(name)) rules = [...rules.filter(([key]) => key !== rule[0]), ...(rule.length === 3 ? [rule] : [])];
  }
  return [plainName, rules.sort((a, b) => a[1].length - b[1].length)];
}

function namesById(): string[] {
  const names = new Array<string>(256).fill('unknown');
  for (const [key, text] of Object.entries(
    readData<{ blocks: Record<string, string> }>('bedrock/common/legacy').blocks,
  )) {
    names[Number.parseInt(key, 10)] = shortName(parseState(text).name);
  }
  return names;
}

const rules: string[] = [];
const indexOf = (rule: string): number => (rules.includes(rule) ? rules.indexOf(rule) : rules.push(rule) - 1);
/** Most blocks keep their name, and whole families share their rules. */
const namesByRules = new Map<string, string[]>();
for (const [name, schemes] of [...groupTwins()].sort(([a], [b]) => (a < b ? -1 : 1))) {
  const [javaName, own] = blockOf(name, [...schemes.values()]);
  const key = [...new Set(own.map((rule) => indexOf(JSON.stringify(rule))))].join();
  namesByRules.set(key, [...(namesByRules.get(key) ?? []), javaName === name ? name : `${name}=${javaName}`]);
}
const families = Array.from(namesByRules, ([key, names]) => `[[${key}],"${names.join(' ')}"]`);
writeFileSync(
  new URL('../src/voxel/bedrock/generated/twins.json', import.meta.url),
  `{"rules":[\n${rules.join(',\n')}\n],"families":[\n${families.join(',\n')}\n],"namesById":"${namesById().join(' ')}"}\n`,
);
