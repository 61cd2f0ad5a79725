/** Turns minecraft-data's Java-to-Bedrock tables round: for each Bedrock state, the Java state that stands for it. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { withDefaults } from '../../src/voxel/default-states';
import { type BlockState, formatState, parseState } from '../../src/voxel/state';
import { installOnDemand } from '../on-demand';

const DATA = join(dirname(installOnDemand('minecraft-data@3.119.0').resolve('minecraft-data')), 'minecraft-data/data');

export function readData<T>(path: string): T {
  return JSON.parse(readFileSync(join(DATA, `${path}.json`), 'utf8'));
}

/** One file of each Bedrock version that has it, oldest first. */
export function* eachVersionOf<T>(file: string): Iterable<T> {
  const versions = readdirSync(join(DATA, 'bedrock')).sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  for (const version of versions) {
    if (existsSync(join(DATA, 'bedrock', version, `${file}.json`))) yield readData(`bedrock/${version}/${file}`);
  }
}

export interface Twin {
  bedrock: BlockState;
  java: BlockState;
}

const RENAMED_IN_JAVA: Record<string, string> = {
  'minecraft:grass': 'minecraft:short_grass',
  'minecraft:chain': 'minecraft:iron_chain',
};

/** Where several Java blocks share a Bedrock state and none has its name, these go first. */
const PREFERRED = /:(red_bed|white_(wall_)?banner|skeleton_(wall_)?skull)$/;

export function defaultsOf(name: string): BlockState['properties'] {
  return parseState(withDefaults({ name, properties: {} })).properties;
}

export function parseBedrockState(text: string): BlockState {
  return parseState(text.toLowerCase().replaceAll('=true', '=1').replaceAll('=false', '=0'));
}

/** What Bedrock does not store differs among the candidates, and so comes out at its default. */
function likeliest(bedrock: BlockState, candidates: BlockState[]): BlockState {
  const { name } =
    candidates.find((java) => java.name === bedrock.name) ??
    candidates.find((java) => PREFERRED.test(java.name)) ??
    candidates[0];
  const defaults = Object.entries(defaultsOf(name));
  const score = (java: BlockState): number => defaults.filter(([key, value]) => java.properties[key] === value).length;
  return candidates.filter((java) => java.name === name).reduce((a, b) => (score(b) > score(a) ? b : a));
}

/** Of every version together. A newer table's word on a state replaces an older one's. */
export function readTwins(): Twin[] {
  const javaNames = new Set(readData<{ name: string }[]>('pc/26.1/blocks').map(({ name }) => `minecraft:${name}`));
  const javaTexts = new Map<string, string[]>();
  for (const table of eachVersionOf<Record<string, string>>('blocksJ2B')) {
    const inverse = new Map<string, string[]>();
    for (const [java, bedrock] of Object.entries(table)) {
      if (!inverse.has(bedrock)) inverse.set(bedrock, []);
      inverse.get(bedrock)?.push(java);
    }
    for (const [text, java] of inverse) {
      const { name, properties } = parseBedrockState(text);
      javaTexts.delete(formatState(name, properties));
      javaTexts.set(formatState(name, properties), java);
    }
  }
  return Array.from(javaTexts, ([text, texts]) => {
    const bedrock = parseState(text);
    const candidates = texts
      .map(parseState)
      .map((java) => ({ ...java, name: RENAMED_IN_JAVA[java.name] ?? java.name }));
    const known = candidates.filter(({ name }) => javaNames.has(name));
    return { bedrock, java: likeliest(bedrock, known.length > 0 ? known : candidates) };
  });
}
