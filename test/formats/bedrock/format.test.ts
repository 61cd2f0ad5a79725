import { createHash } from 'node:crypto';
import { Float, Int } from 'nbt-ts';
import { expect, test } from 'vitest';
import { completeWorld, findWorlds } from '../../../src/formats/registry';
import { actor, bedrockWorld, chunkKey, chunkPuts, heights } from '../../support/bedrock';
import { type Files, specOf, under } from '../../support/files';
import { databaseFiles, type Put } from '../../support/leveldb';
import { zipOf } from '../../support/zip';
import { findIn, treeOf } from './open';

const stone = chunkPuts(0, 0, () => 'stone');
const world = (name = 'W', level = {}) => bedrockWorld({ tables: [stone] }, name, level);
const find = (files: Files) => findWorlds(specOf(files), 'input');
const noise = (length: number, seed = '') => createHash('shake128', { outputLength: length }).update(seed).digest();

test.each<[string, Files, string]>([
  ['a folder', under('abc=/', world()), 'abc=/'],
  ['a .mcworld', { 'w.mcworld': zipOf(world()) }, ''],
  ['a .mctemplate with a wrapping folder', { 'w.mctemplate': zipOf(under('inner/', world())) }, 'inner/'],
  ['a .mcworld in a zip', { 'map.zip': zipOf({ 'w.MCWORLD': zipOf(world()), 'read me.txt': '' }) }, ''],
  ['a download that lost its ending', { download: zipOf(world()) }, ''],
])('opens %s', async (_, files, root) => {
  const { found, problems } = await find(files);
  expect(problems).toEqual([]);
  expect(found.map(({ world }) => world)).toMatchObject([{ format: 'bedrock', name: 'W', version: '1.21.72', root }]);
});

test('minecraftWorlds lists the last played first, each with its icon', async () => {
  const { found } = await find({
    ...under('minecraftWorlds/a=/', { ...world('§aOld', { LastPlayed: 5n }), 'world_icon.jpeg': '' }),
    ...under('minecraftWorlds/b=/', world('New', { LastPlayed: 9n })),
  });
  expect(found.map(({ world }) => [world.name, world.lastPlayed, world.icon])).toEqual([
    ['New', 9000, null],
    ['Old', 5000, 'minecraftWorlds/a=/world_icon.jpeg'],
  ]);
});

test('tells the dimensions, the player and a spawn on the surface, and takes no key of text for a chunk', async () => {
  const log: Put[] = [
    ...stone,
    [chunkKey(0, 0, 0, 43), heights(134)],
    ...chunkPuts(-33, 64, () => 'end_stone', { dimension: 2 }),
    ...chunkPuts(0, 0, () => 'stone', { dimension: 1000 }),
    ['~local_player', actor('minecraft:player', [1, 11.62, 3], { Rotation: [new Float(90), new Float(10)] })],
    ...['mobevents', 'BiomeData', 'map_-1234v', 'abcdefghv', 'abcdefghijkl,'].map((key): Put => [key, '\x01']),
  ];
  const level = { SpawnX: new Int(2), SpawnY: new Int(32767), SpawnZ: new Int(3) };
  const [{ world }] = (await findIn(bedrockWorld({ log }, 'W', level))).found;
  expect(world.dimensions).toMatchObject([
    { id: 'minecraft:overworld', regions: [{ x: 0, z: 0 }] },
    { id: 'minecraft:the_end', regions: [{ x: -2, z: 2 }] },
    { id: 'legacy:dim1000' },
  ]);
  expect(world.player).toMatchObject({ x: 1, y: expect.closeTo(10), z: 3, yaw: 90, pitch: 10 });
  expect(world.spawn).toEqual({ dimension: 'minecraft:overworld', x: 2, y: 70, z: 3 });
});

test('a large database is described from its indexes, and completed later', async () => {
  const filled = Array.from({ length: 128 }, (_, z): Put[] => [
    [chunkKey(0, z, 0, 44), '\x29'],
    [chunkKey(0, z, 0, 47, 0), noise(64 << 10, String(z))],
  ]);
  const lone: Put = [chunkKey(0, 256 + 70, 0, 44), '\x29'];
  const files = bedrockWorld({ tables: [[...filled.flat(), lone]], compression: 0, blockSize: 160 << 10 });
  const [{ world }] = (await findIn(files)).found;
  const rows = ({ dimensions }) => dimensions[0].regions.map(({ z }) => z);
  expect([world.isProvisional, rows(world)]).toEqual([true, [0, 1, 2, 3]]);
  expect(rows(await completeWorld(treeOf(files), world))).toEqual([0, 1, 2, 3, 10]);
});

test('a damaged level.dat costs only what it says', async () => {
  const { found, problems } = await find({ ...world(), 'level.dat': 'nonsense here', 'levelname.txt': 'Listed\r\n' });
  expect(found[0].world).toMatchObject({ name: 'Listed', version: null });
  expect(problems).toMatchObject([{ severity: 'warning', file: 'level.dat' }]);
});

const scrambled = (names: RegExp): Files =>
  Object.fromEntries(
    Object.entries(world()).map(([path, data]) => [path, names.test(path) ? noise(data.length, path) : data]),
  );

test.each<[string, Files, RegExp]>([
  ['all of db encrypted', scrambled(/^db/), /^w is an encrypted Bedrock world/],
  ['tables and manifest encrypted', scrambled(/ldb|MANIFEST/), /^w is an encrypted Bedrock world/],
  [
    'its one table damaged',
    scrambled(/ldb/),
    /^w is a Bedrock world with no terrain. w\/db\/000010.ldb cannot be read/,
  ],
  ['no chunks', bedrockWorld({ log: [['mobevents', '']] }), /^w is a Bedrock world with no terrain. Its database/],
  ['no db', { 'level.dat': world()['level.dat'], 'levelname.txt': 'W' }, /^w is a Bedrock world without its db folder/],
  ['one table', { '000005.ldb': 'x' }, /^w\/000005.ldb is one file of a Bedrock world/],
  ['chunks.dat', { 'level.dat': 'x', 'chunks.dat': 'x' }, /^w is a Pocket Edition world from before 0.9/],
  ["another program's database", databaseFiles({ log: [['a', 'b']] }), /^w holds no Minecraft world/],
])('says what is wrong with %s', async (_, files, message) => {
  const { found, problems } = await find(under('w/', files));
  expect(found).toEqual([]);
  expect(problems).toMatchObject([{ severity: 'error', message: expect.stringMatching(message) }]);
});
