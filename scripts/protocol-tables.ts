// Writes the tables that recordings are decoded with: npx tsx scripts/protocol-tables.ts
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { entitySizes, releasedVersions } from './protocol/from-minecraft-data';
import { newestVersions } from './protocol/newest-versions';

const TABLES = new URL('../src/formats/recording/protocol/generated/', import.meta.url);
const SIZES = new URL('../src/mobs/generated/', import.meta.url);

/** Versions share nearly all their names, so each is stored once and a version lists runs of them. */
const words = new Map<string, number>();
const propertySets = new Map<string, number>();

function numberOf(table: Map<string, number>, text: string): number {
  if (!table.has(text)) table.set(text, table.size);
  return table.get(text) as number;
}

/** Pairs of a first word and a count. */
function runs(names: string[]): number[] {
  const pairs: number[] = [];
  for (const name of names) {
    const word = numberOf(words, name);
    const last = pairs.length - 1;
    if (last > 0 && pairs[last - 1] + pairs[last] === word) pairs[last]++;
    else pairs.push(word, 1);
  }
  return pairs;
}

function write(folder: URL, name: string, value: unknown): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(new URL(name, folder), `${JSON.stringify(value)}\n`);
}

const released = releasedVersions();
const versions = [...released, ...newestVersions(released[released.length - 1])];
const files = new Map<string, number>();
const index: Record<number, [name: string, file: number]> = {};

rmSync(TABLES, { recursive: true, force: true });
for (const { protocol, name, blocks, ...lists } of versions.toReversed()) {
  const blockWords = blocks.map((entry) => entry.replace(/ .*/, (set) => `/${numberOf(propertySets, set.trim())}`));
  const table = Object.fromEntries(
    Object.entries({ blocks: blockWords, ...lists }).map(([key, list]) => [key, runs(list)]),
  );
  const text = JSON.stringify(table);
  if (!files.has(text)) {
    files.set(text, protocol);
    write(TABLES, `protocol-${protocol}.json`, table);
  }
  index[protocol] = [name, files.get(text) as number];
}
write(TABLES, 'versions.json', index);
write(TABLES, 'words.json', { words: [...words.keys()], propertySets: [...propertySets.keys()] });
write(SIZES, 'sizes.json', entitySizes());
