import { Int } from 'nbt-ts';
import { describe, expect, test } from 'vitest';
import { openTree } from '../../../src/files/open-tree';
import { findWorlds } from '../../../src/formats/registry';
import { type Files, specOf, under } from '../../support/files';
import { bareWorld, levelDat } from '../../support/level';
import { zipOf } from '../../support/zip';

const find = (files: Files, name = 'drop') => findWorlds(specOf(files), name);
const names = async (files: Files) => (await find(files)).found.map(({ world }) => world.name);
const dummies = (...paths: string[]): Files => Object.fromEntries(paths.map((path) => [path, 'x']));
const R = 'region/r.0.0.mca';

/** The paths of the one world's regions, by dimension, in order. */
async function terrain(files: Files, name?: string) {
  const { found } = await find(files, name);
  expect(found).toHaveLength(1);
  return found[0].world.dimensions.map(({ id, regions }) => [
    id.replace('minecraft:', ''),
    ...regions.map(({ path }) => path),
  ]);
}

describe('dimensions', () => {
  test('are found in the old layout, with those of mods, and without what is not terrain', async () => {
    const folders = ['DIM1/', 'DIM-1/', 'DIM7/', 'DIM_MYST5/', 'dimensions/mod/a/b/'];
    const others = [
      'entities/r.1.1.mca',
      'DIM1/poi/r.1.1.mca',
      'region_backup/r.2.2.mca',
      'region/r.3.3.mca.12.backup',
    ];
    const files = { ...bareWorld('W'), ...dummies(...folders.map((f) => f + R), ...others), 'region/r.5.5.mca': '' };
    expect(await terrain(files)).toEqual([
      ['overworld', R],
      ['the_nether', `DIM-1/${R}`],
      ['the_end', `DIM1/${R}`],
      ['legacy:dim7', `DIM7/${R}`],
      ['legacy:dim_myst5', `DIM_MYST5/${R}`],
      ['mod:a/b', `dimensions/mod/a/b/${R}`],
    ]);
  });

  test('come from the layout that the version reads, when both are there', async () => {
    const modern = `dimensions/minecraft/overworld/${R}`;
    const both = (version: number) => ({ ...bareWorld('W', { DataVersion: new Int(version) }), [modern]: 'x' });
    expect(await terrain(both(4790))).toEqual([['overworld', modern]]);
    expect(await terrain(both(4671))).toEqual([['overworld', R]]);
    expect((await find(both(4790))).problems).toMatchObject([{ severity: 'notice', file: 'region/' }]);
  });

  test("are joined from Bukkit's folders, which win over stale copies", async () => {
    const files = {
      ...under('srv/w/', { ...bareWorld('w'), [`DIM-1/${R}`]: 'stale' }),
      ...under('srv/w_nether/', { 'level.dat': levelDat('w_nether'), [`DIM-1/${R}`]: 'x' }),
      ...dummies(`srv/w_the_end/DIM1/${R}`, `srv/w_mod_moon/dimensions/mod/moon/${R}`, 'srv/ops.json'),
    };
    expect(await terrain(files)).toEqual([
      ['overworld', `srv/w/${R}`],
      ['the_nether', `srv/w_nether/DIM-1/${R}`],
      ['the_end', `srv/w_the_end/DIM1/${R}`],
      ['mod:moon', `srv/w_mod_moon/dimensions/mod/moon/${R}`],
    ]);
    const kept = await (await openTree((await find(files)).found[0].tree)).list();
    expect(kept).toHaveLength(Object.keys(files).length - 1);
  });

  test('are not joined from a save that only happens to be called so', async () => {
    expect(await names({ ...under('a/', bareWorld('A')), ...under('a_nether/', bareWorld('B')) })).toEqual(['A', 'B']);
  });

  test('keep to their world when a hybrid server gives each a level.dat', async () => {
    const files = { ...bareWorld('W'), 'DIM-1/level.dat': levelDat('DIM-1'), [`DIM-1/DIM-1/${R}`]: 'x' };
    expect((await terrain(files)).map(([id]) => id)).toEqual(['overworld', 'the_nether']);
  });

  test.each([
    [R, 'drop', 'overworld'],
    [`DIM-1/${R}`, 'drop', 'the_nether'],
    [R, 'DIM1', 'the_end'],
    [`the_nether/${R}`, 'drop', 'the_nether'],
    [`dimensions/a/b/${R}`, 'drop', 'a:b'],
    ['WORLD/REGION/R.0.0.MCA', 'drop', 'overworld'],
  ])('are told by the path %s in %s, without a level.dat', async (path, name, id) => {
    expect(await terrain(dummies(path), name)).toEqual([[id, path]]);
  });
});

describe('region files', () => {
  test.each([
    'r.-1.2 (1).mca',
    'R.-1.2.MCA',
    'Copy of r.-1.2.mca',
    'r.-1.2 - Kopie.mcr',
    'r_-1_2.mca',
    'r.-1.2.linear',
  ])('are placed by a name like %s', async (path) => {
    expect((await find(dummies(path))).found[0].world.dimensions[0].regions).toEqual([{ x: -1, z: 2, path, size: 1 }]);
  });

  test('give way to the one the game reads', async () => {
    const files = dummies('region/r.0.0 (1).mca', R, 'region/r.0.0.mcr', 'region/r.9.9.mcr', 'region/._r.1.1.mca');
    expect(await terrain(files)).toEqual([['overworld', R]]);
    expect((await find(files)).problems).toMatchObject([{ severity: 'notice', file: 'region/r.0.0 (1).mca' }]);
    expect(await terrain(dummies(R, 'region/r.0.0.linear'))).toEqual([['overworld', 'region/r.0.0.linear']]);
    expect(await terrain(dummies('r.0.0.mca', 'r.1.0.mcr'))).toEqual([['overworld', 'r.0.0.mca', 'r.1.0.mcr']]);
  });

  test('may be loose beside a level.dat, and ten thousand', async () => {
    const many = dummies(...Array.from({ length: 10_000 }, (_, i) => `r.${i % 100}.${Math.floor(i / 100)}.mca`));
    const { world } = (await find({ ...many, 'level.dat': levelDat('W') })).found[0];
    expect([world.name, world.dimensions[0].regions.length]).toEqual(['W', 10_000]);
  });
});

describe('several worlds', () => {
  const two = {
    ...under('old/', bareWorld('Old', { LastPlayed: 1n })),
    ...under('café/', bareWorld('New', { LastPlayed: 2n })),
  };

  test('come last played first, without the packs and backups of a .minecraft', async () => {
    const zips = { 'backups/old.zip': zipOf(bareWorld('Backup')), 'resourcepacks/p.zip': 'x' };
    expect(await names(under('.minecraft/', { ...under('saves/', two), ...zips }))).toEqual(['New', 'Old']);
  });

  test("come a server's main world first", async () => {
    expect(await names({ ...two, 'server.properties': '#level-name=café\r\nlevel-name = old \r\n' })).toEqual([
      'Old',
      'New',
    ]);
    const newer = under('newest/', bareWorld('Newest', { LastPlayed: 3n }));
    expect((await names({ ...two, ...newer, 'server.properties': 'level-name=cafe\\u0301' }))[0]).toBe('New');
  });

  test('open beside one that cannot', async () => {
    const { found, problems } = await find({ ...two, ...dummies('pe/level.dat', 'pe/db/CURRENT') });
    expect(found).toHaveLength(2);
    expect(problems).toMatchObject([{ severity: 'warning', file: 'pe' }]);
  });

  test('each get only their own files, in a zip too', async () => {
    const { found } = await find({ 'saves.zip': zipOf(two) });
    const paths = (await (await openTree(found[1].tree)).list()).map(({ path }) => path);
    expect([found[1].location, ...paths]).toEqual(['saves.zip/old/', 'old/level.dat', `old/${R}`]);
  });
});

describe('zips', () => {
  const inner = zipOf({ ...under('a/b/c/', bareWorld('Deep')), '__MACOSX/a/b/c/region/._r.0.0.mca': 'x' });

  test.each<Files>([
    { 'map.ZIP': inner },
    { 'downloads/map.zip': inner, 'downloads/pack.zip': zipOf({ 'pack.mcmeta': '{}' }) },
    { 'outer.zip': zipOf({ 'readme.txt': 'x', 'map.zip': inner }) },
    { 'no extension': inner },
  ])('give up a world at any depth (%#)', async (files) => {
    const { found, problems } = await find(files);
    expect([found.map(({ world }) => world.name), problems]).toEqual([['Deep'], []]);
    expect(await (await openTree(found[0].tree)).read(`a/b/c/${R}`)).toHaveLength(1);
  });
});

test.each<[Files, RegExp]>([
  [{ 'w/level.dat': levelDat('W'), 'w/1r/0/c.-1.0.dat': 'x' }, /^w is a world from before McRegion/],
  [dummies('a.mclevel'), /Classic or Indev/],
  [dummies('w/level.dat', 'w/region3d/0.0.0.3dr'), /Cubic Chunks/],
  [dummies('w.rar'), /RAR archive/],
  [dummies('w.7z'), /7z archive/],
  [dummies('w.tar.gz'), /tar archive/],
  [{ 'w.zip': 'Rar!\x1a\x07\x01\x00' }, /^w.zip is a RAR archive/],
  [{ backup: `${'\0'.repeat(257)}ustar` }, /^backup is a tar archive/],
  [{ 'w.zip': zipOf(bareWorld('W')).subarray(0, 99) }, /^w.zip is not a whole zip/],
  [{ 'w.zip': zipOf(bareWorld('W'), 12) }, /^w.zip is compressed with bzip2/],
  [{ 'w.zip': [1, 2, 3].reduce((zip) => zipOf({ 'w.zip': zip }), zipOf(bareWorld('W'))) }, /nested 3 deep/],
  [{ 'level.dat': levelDat('W') }, /^level.dat has no terrain/],
  [{ 'r.0.0.mca': '' }, /region files are empty/],
  [dummies('entities/r.0.0.mca'), /entities or points of interest only/],
  [dummies('notes.mca'), /^notes.mca is left out/],
  [{ 'p.zip': zipOf(dummies('pack.mcmeta', 'data/a/structure/b.nbt')) }, /^p.zip is a resource pack or data pack/],
  [dummies('site/index.html', 'site/lodescope-site.json'), /^site.* is a built site/],
  [{ 'cats.zip': zipOf(dummies('cat.png', 'dog.png')) }, /^cats.zip holds no Minecraft world/],
  [dummies('cat.png'), /^cat.png holds no Minecraft world/],
  [{}, /^drop is empty/],
])('refuses by name (%#)', async (files, message) => {
  const { found, problems } = await find(files);
  expect(found).toEqual([]);
  expect(problems[0]).toMatchObject({ severity: 'error', message: expect.stringMatching(message) });
  expect(problems.filter((problem) => problem.message === problems[0].message)).toHaveLength(1);
});
