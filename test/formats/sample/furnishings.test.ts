import { expect, test } from 'vitest';
import { openTree } from '../../../src/files/open-tree';
import { sampleWorld } from '../../../src/formats/sample/sample-world';
import { entitiesIn } from '../../../src/inspect/details/lookups';
import { eachStack, inventoriesOf } from '../../../src/inspect/items';
import { NO_FILES } from '../../../src/world/world';
import { worldReader } from '../../support/world-reader';
import { readArea } from './support';

const VILLAGE = Array.from({ length: 49 }, (_, i) => [i % 7, 20 + Math.floor(i / 7)] as const);
const problems = [];
const { records: source } = await worldReader(await openTree(NO_FILES), sampleWorld, (problem) =>
  problems.push(problem),
).dimension();
const area = await readArea(0, 320, 7, 80);

test('each block entity is in its block, and the only elytra is in a shulker box in a chest', async () => {
  const all = [];
  await source.read(VILLAGE, (records) => all.push(...records.blockEntities()));
  expect(all).toHaveLength(12);
  for (const { id, x, y, z } of all) expect(`minecraft:${area.nameAt(x, y, z).replace('oak_', '')}`).toBe(id);
  const places = all.flatMap(({ id, nbt }) =>
    [...eachStack(inventoriesOf(nbt).flatMap(({ stacks }) => stacks))]
      .filter(([stack]) => stack.id === 'minecraft:elytra')
      .map(([, within]) => [id, ...within.map((stack) => stack.id)]),
  );
  expect(places).toEqual([['minecraft:chest', 'minecraft:purple_shulker_box']]);
  expect(problems).toEqual([]);
});

test('each animal stands on the ground, in the open', async () => {
  const animals = await entitiesIn(source, VILLAGE);
  expect(animals).toHaveLength(13);
  for (const { position } of animals) {
    const [x, y, z] = position.map(Math.floor);
    expect(area.nameAt(x, y - 1, z)).not.toMatch(/^air$|water/);
    expect(area.nameAt(x, y + 1, z)).toBe('air');
  }
  expect(problems).toEqual([]);
});
