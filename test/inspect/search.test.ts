import { Int } from 'nbt-ts';
import { describe, expect, test } from 'vitest';
import { heightsOf, totalsOf } from '../../src/inspect/counts/counts';
import { MAX_HITS } from '../../src/inspect/search/findings';
import { faultInState } from '../../src/inspect/search/matching';
import { specOf } from '../support/files';
import { datFile, levelDat } from '../support/level';
import { MARKUP, town } from '../support/town';
import { count } from './whole-count';
import { readerOf, search } from './whole-search';

const files = town();
const reader = await readerOf(specOf(files));

describe('search', () => {
  test('blocks come nearest first, by part of a name, an exact id or a state', async () => {
    const { hits } = await search(reader, 'block', ' Diamond  ORE ', [42, 3, 40]);
    expect(hits.map(({ at }) => String(at))).toEqual(['41,3,40', '40,2,40', '10,2,10']);
    expect((await search(reader, 'block', 'minecraft:diamond')).tally).toEqual({});
    expect((await search(reader, 'block', 'stairs')).tally).toEqual({ 'minecraft:oak_stairs': 3 });
    expect((await search(reader, 'block', 'stairs [ facing = east ]')).lines).toEqual([
      '20,9,0 | Oak stairs | facing=east',
    ]);
  });

  test('a state that would be misread is refused', () => {
    expect(['chest', 'a:b[c=d, e=1]', '[lit=true', 'x[]'].map(faultInState)).toEqual([null, null, null, null]);
    for (const text of [' ', 'stairs[east]', 'facing=east', 'a[b=]']) expect(faultInState(text), text).not.toBeNull();
  });

  test('of very many hits all are counted and exactly the nearest are kept', async () => {
    const { tally, hits, hasMore } = await search(reader, 'block', 'minecraft:stone', [33, 20, 31]);
    expect([tally, hits.length, hasMore]).toEqual([{ 'minecraft:stone': 64 * 64 * 9 - 3 }, MAX_HITS, true]);
    const all = Array.from({ length: 64 * 64 * 9 }, (_, i) =>
      Math.sqrt(((i & 63) - 33) ** 2 + (((i >> 6) & 63) - 31) ** 2 + ((i >> 12) - 20) ** 2),
    );
    expect(hits.map(({ distance }) => distance)).toEqual(all.sort((a, b) => a - b).slice(0, MAX_HITS));
  });

  test('items are found in containers, nested boxes and ender chests', async () => {
    const { tally, lines } = await search(reader, 'item', 'diamond');
    expect(tally).toEqual({ 'minecraft:diamond': 78 });
    expect(lines).toEqual([
      '5,9,6 | 66 × Diamond | In chest',
      '5,9,6 | 7 × Diamond | In shulker box “=Loot” in chest',
      '30,9,30 | 5 × Diamond | In the ender chest of player “Alex”',
    ]);
    expect((await search(reader, 'item', 'loot')).tally).toEqual({ 'minecraft:shulker_box': 1 });
  });

  test('entities, signs, biomes and structures', async () => {
    expect((await search(reader, 'entity', 'old bob')).lines).toEqual(['20,10,21 | Zombie “Old Bob” | ']);
    expect(Object.keys((await search(reader, 'entity', '')).tally)).toHaveLength(3);
    expect((await search(reader, 'sign', 'welcome HOME')).lines).toEqual([`7,9,6 | Welcome home ${MARKUP} | `]);
    expect(await search(reader, 'biome', 'swamp')).toMatchObject({
      tally: { 'minecraft:swamp': 4 },
      lines: ['56,0,0 | Swamp | '],
    });
    expect((await search(reader, 'structure', 'hut')).lines).toEqual(['51,11,52 | Swamp hut | ']);
  });

  test('structures from before 1.13 are in the data folder', async () => {
    const Features = { '[1,1]': { id: 'Village', BB: Int32Array.of(0, 60, 0, 20, 70, 40) } };
    const old = { ...files, 'level.dat': levelDat('Old'), 'data/Village.dat': datFile({ data: { Features } }) };
    expect((await search(await readerOf(specOf(old)), 'structure', 'village')).lines).toEqual([
      '10,65,20 | Village | ',
    ]);
  });

  test("plugins' data is grouped by plugin, wherever it is kept", async () => {
    const server = await readerOf(
      specOf({
        ...files,
        'level.dat': levelDat('Town', { BukkitValues: { 'claims:version': new Int(2) } }),
        'data/paper/persistent_data_container.dat': datFile({ data: { 'seasons:now': 'winter' } }),
      }),
    );
    expect((await search(server, 'data', '')).tally).toEqual({ claims: 2, pets: 1, seasons: 1, shops: 1 });
    expect((await search(server, 'data', 'pets:')).lines).toEqual([
      '20,9,21 | pets:seed = 9223372036854775807 | On horse',
    ]);
    expect((await search(server, 'data', 'price')).lines).toEqual([
      '5,9,6 | shops:price = 12 | On shulker box in chest',
    ]);
  });

  test('a damaged file is reported, and the rest is searched', async () => {
    const damaged = await readerOf(specOf({ ...files, 'playerdata/broken.dat': 'nonsense' }));
    expect((await search(damaged, 'item', 'diamond')).tally).toEqual({ 'minecraft:diamond': 78 });
    expect(damaged.problems.map(({ file }) => file)).toEqual(['playerdata/broken.dat']);
  });
});

test('a box is counted to the block, by name and by height', async () => {
  const counts = await count(reader, { minX: -5, minY: 2, minZ: 10, maxX: 40, maxY: 4, maxZ: 40 });
  expect(totalsOf(counts)).toEqual([
    ['minecraft:stone', 41 * 3 * 31 - 2],
    ['minecraft:diamond_ore', 2],
  ]);
  expect(heightsOf((await count(reader)).blocks.get('minecraft:diamond_ore'))).toEqual([
    [2, 2],
    [3, 1],
  ]);
});
