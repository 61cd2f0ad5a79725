/** Lists every block since 1.13 for the tests of the built-in look: name, light in its default state, properties. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { installOnDemand } from './on-demand';

interface DataBlock {
  name: string;
  emitLight: number;
  states?: { name: string; type: string; num_values: number; values?: string[] }[];
}

const data = installOnDemand('minecraft-data@3.119.0');
const folder = join(dirname(data.resolve('minecraft-data')), 'minecraft-data/data/pc');
const versions = readdirSync(folder)
  .filter((version) => /^(1\.(1[3-9]|2\d)|26\.\d+)(\.\d+)?$/.test(version))
  .filter((version) => existsSync(join(folder, version, 'blocks.json')))
  .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));

const rows = new Map<string, string>();
for (const version of versions) {
  const blocks: DataBlock[] = JSON.parse(readFileSync(join(folder, version, 'blocks.json'), 'utf8'));
  for (const { name, emitLight, states = [] } of blocks) {
    const properties = states.map(({ name: key, type, num_values, values }) => {
      const all = type === 'bool' ? ['true', 'false'] : (values ?? Array.from({ length: num_values }, (_, at) => at));
      return `${key}=${all.join('|')}`;
    });
    rows.set(name, [name, emitLight, ...properties].join(' '));
  }
}
writeFileSync(
  new URL('../test/blocks/generated/vanilla-blocks.txt', import.meta.url),
  `${[...rows.values()].sort().join('\n')}\n`,
);
