import { Int } from 'nbt-ts';
import { expect, test } from 'vitest';
import { chunkNbt } from '../support/chunks';
import { specOf } from '../support/files';
import { worldFiles } from '../support/regions';
import { readerOf, search } from './whole-search';

const ROW = ['spawner', 'spawner', 'trial_spawner', 'spawner', 'mod:ghost_spawner'];
const block_entities = [
  { SpawnData: { entity: { id: 'minecraft:zombie' } } },
  { EntityId: 'CaveSpider' },
  { spawn_data: { entity: { id: 'minecraft:breeze' } } },
].map((fields, x) => ({ id: 'minecraft:mob_spawner', x: new Int(x), y: new Int(0), z: new Int(0), ...fields }));

test.each([
  ['spawner', ['Zombie spawner', 'Cave spider spawner', 'Breeze trial spawner', 'Spawner', 'Ghost spawner']],
  ['Zombie spawner', ['Zombie spawner']],
  ['cave spider spawners', ['Cave spider spawner']],
  ['trial spawner', ['Breeze trial spawner']],
  ['ghost spawner', ['Ghost spawner']],
])('a search for %s', async (text, titles) => {
  const block = (x, y, z) => (y === 0 && z === 0 ? ROW[x] : undefined);
  const nbt = chunkNbt({ x: 0, z: 0, block, fields: { block_entities } });
  const { hits, tally } = await search(await readerOf(specOf(worldFiles([{ x: 0, z: 0, nbt }]))), 'block', text);
  expect(hits.map(({ title }) => title)).toEqual(titles);
  expect(Object.values(tally).reduce((sum, count) => sum + count)).toBe(titles.length);
});
