// Makes the table of item names by the numbers that stacks had before 1.8.
import { writeFileSync } from 'node:fs';
import { installOnDemand } from './on-demand';

const requirePackage = installOnDemand('minecraft-data@3.119.0');
const items: { id: number; name: string }[] = requirePackage('minecraft-data/minecraft-data/data/pc/1.8/items.json');
const table = Object.fromEntries(items.map(({ id, name }) => [id, name]));
writeFileSync(
  new URL('../src/inspect/generated/numeric-items.json', import.meta.url),
  `${JSON.stringify({ 0: 'air', ...table })}\n`,
);
