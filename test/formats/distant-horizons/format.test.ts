import { describe, expect, test } from 'vitest';
import { openTree } from '../../../src/files/open-tree';
import { findWorlds, openDimension } from '../../../src/formats/registry';
import { lightAt } from '../../../src/voxel/column';
import { states } from '../../../src/voxel/names';
import { ABSENT, fillState, type RunColumns, spanTop } from '../../../src/voxel/run-columns';
import { chunkNbt } from '../../support/chunks';
import { specOf, under } from '../../support/files';
import { find, openFirst, readerOf } from '../../support/read-world';
import { regionBytes } from '../../support/regions';
import { zipOf } from '../../support/zip';
import { databaseBytes, ground, logBytes, type RowPlan, rowValues, STONE, storeBytes, storeOfValues } from './writers';

const NAME = 'DistantHorizons.sqlite';
const GRASS = 'minecraft:grass_block[snowy=false]';
const SAND = 'minecraft:sand_STATE_';
const flat = (at: RowPlan['at'], y = 70, more: Partial<RowPlan> = {}): RowPlan => ({
  at,
  column: () => ground(y),
  ...more,
});
const open = (...plans: RowPlan[]) => openFirst({ [NAME]: storeBytes(plans) });
const plain = storeBytes([flat([0, 0, 0])]);
const lowDimension = (biome: string) =>
  storeBytes([
    {
      at: [0, 0, 0],
      biome,
      column: () => [
        ['AIR', 226],
        [STONE, 31],
      ],
    },
  ]);
const surface = ({ runs, starts, biomes }: RunColumns, x: number, z: number) =>
  biomes[z * 32 + x] === ABSENT
    ? null
    : [spanTop(runs[starts[z * 32 + x]]) - 1, states.name(fillState(runs[starts[z * 32 + x] + 1]))];

test.each([1, 2].flatMap((format) => [0, 1, 2, 3, 4].map((compression) => [format as 1 | 2, compression])))(
  'data format %i with compression mode %i',
  async (format: 1 | 2, compression) => {
    const opened = await open({ at: [0, -1, 2], column: (x, z) => ground(x + 2 * z), format, compression });
    for (const [x, z] of [
      [0, 0],
      [63, 0],
      [0, 63],
      [63, 63],
      [5, 0],
      [0, 7],
      [63, 9],
      [11, 63],
      [20, 40],
    ]) {
      expect(await opened.block(x - 64, x + 2 * z, z + 128)).toEqual({
        state: GRASS,
        biome: 'minecraft:forest',
        isApproximate: true,
      });
      expect(await opened.state(x - 64, x + 2 * z + 1, z + 128)).toBe('minecraft:air');
    }
    expect(await opened.state(-1, -64, 128)).toBe('minecraft:stone');
    expect(opened.problems).toEqual([]);
  },
);

test('filler is no terrain, and light is the stored light', async () => {
  const opened = await open({
    at: [0, 0, 0],
    column: (x) =>
      x < 16
        ? [
            ['AIR', 365, 15],
            [STONE, 4, 0x3f],
            ['AIR', 8],
            [STONE, 8, 0x90],
          ]
        : undefined,
  });
  const seen = [];
  await opened.reader.columns.read(await opened.chunks(), ({ x, sections }) => {
    const light = (y: number) =>
      [sections[y >> 4].skyLight, sections[y >> 4].blockLight].map((kind) => lightAt(kind, (y & 15) << 8));
    seen.push([x, light(8), light(12), light(20), light(21)]);
  });
  expect(seen).toEqual(Array(4).fill([0, [0, 9], [0, 0], [15, 3], [15, 0]]));
});

test('sky light fades with depth in water, though a run of it has one light', async () => {
  const opened = await open({
    at: [0, 0, 0],
    column: () => [
      ['AIR', 370, 15],
      ['minecraft:water_STATE_{level:0}', 10, 15],
      [STONE, 5, 5],
    ],
  });
  const levels = [];
  await opened.reader.columns.read([[0, 0]], ({ sections }) =>
    levels.push(...[15, 14, 5].map((y) => lightAt(sections[0].skyLight, y << 8))),
  );
  expect(levels).toEqual([15, 14, 5]);
});

describe('coarse levels', () => {
  test("a far tile is a quarter of the store's own row", async () => {
    const { reader } = await open(flat([0, -1, 0]), {
      at: [5, -1, 0],
      column: (x, z) => (x > 40 ? ground(x + z, SAND) : undefined),
    });
    const tile = await reader.coarse.read({ level: 5, x: -1, z: 1 });
    expect([surface(tile, 8, 0), surface(tile, 9, 2)]).toEqual([null, [41 + 34, 'minecraft:sand']]);
    expect(await reader.coarse.read({ level: 6, x: -1, z: 0 })).toBeNull();
  });

  test('a level that the mod has not brought up to date gives way to the finer rows', async () => {
    const { reader } = await open(
      flat([0, 1, 0], 90, { fields: { ApplyToParent: 1 } }),
      ...[1, 2, 5].map((level) => flat([level, 0, 0])),
    );
    const tile = await reader.coarse.read({ level: 2, x: 0, z: 0 });
    expect([surface(tile, 15, 0), surface(tile, 16, 0), surface(tile, 16, 16)]).toEqual([
      [70, GRASS],
      [90, GRASS],
      [70, GRASS],
    ]);
    expect(await reader.coarse.read({ level: 5, x: 0, z: 0 })).toBeNull();
  });

  test('terrain that is stored only coarsely is there from near too', async () => {
    const opened = await open({ at: [5, 0, 0], column: (x, z) => (x === 17 && z === 0 ? ground(80) : undefined) });
    expect(opened.dimension.regions).toMatchObject([{ x: 1, z: 0 }]);
    expect(await opened.chunks()).toEqual([
      [34, 0],
      [35, 0],
      [34, 1],
      [35, 1],
    ]);
    expect(await opened.state(17 * 32 + 31, 80, 31)).toBe(GRASS);
    expect(surface(await opened.reader.coarse.read({ level: 2, x: 4, z: 0 }), 8, 7)).toEqual([80, GRASS]);
  });
});

describe('folders', () => {
  const summary = async (files) =>
    (await find(files)).found.map(({ world }) => [
      world.name,
      ...world.dimensions.map(({ id }) => id.replace('minecraft:', '')),
    ]);
  const save = {
    'region/r.0.0.mca': regionBytes([
      { x: 0, z: 0, nbt: chunkNbt({ x: 0, z: 0, block: () => 'minecraft:gold_block' }) },
    ]),
  };

  test('each server is a world, and each of its stores a dimension', async () => {
    const files = under('Distant_Horizons_server_data/', {
      [`My+Server%2Enet/the_nether/${NAME}`]: plain,
      [`My+Server%2Enet/overworld/${NAME}`]: plain,
      [`My+Server%2Enet/the_end/${NAME}`]: storeBytes([]),
      [`Other/ab12@minecraft@@overworld/${NAME}`]: plain,
      [`Other/ab12@aether@@the_aether/${NAME}`]: plain,
      [`Other/cd34@minecraft@@overworld/${NAME}`]: plain,
    });
    const expected = [
      ['My Server.net', 'overworld', 'the_nether'],
      ['Other', 'overworld', 'aether:the_aether'],
      ['Other', 'overworld'],
    ];
    expect(await summary(files)).toEqual(expected);
    expect(await summary({ 'data.zip': zipOf(files) })).toEqual(expected);
  });

  test('a store by itself is known by its content, and its dimension by its biomes and height', async () => {
    const nether = await openFirst({ backup: lowDimension('minecraft:crimson_forest') });
    expect([nether.dimension.id, await nether.state(0, 30, 0), await nether.state(0, 31, 0)]).toEqual([
      'minecraft:the_nether',
      'minecraft:stone',
      'minecraft:air',
    ]);
    expect((await openFirst({ [NAME]: lowDimension('minecraft:plains') })).dimension).toMatchObject({
      id: 'minecraft:overworld',
      floor: 0,
    });
  });

  test.each([
    ['in it', under('world/', { ...save, [`data/${NAME}`]: plain })],
    ['dropped with it', { ...under('world/', save), [NAME]: plain }],
  ])('a store %s fills in where a save has no chunk', async (_, files) => {
    const { found } = await find(files);
    expect(found.map(({ world }) => world.format)).toEqual(['anvil']);
    const opened = await readerOf(found[0]);
    expect(await opened.block(0, 0, 0)).toEqual({ state: 'minecraft:gold_block', biome: 'minecraft:plains' });
    expect(await opened.block(16, 70, 0)).toMatchObject({ state: GRASS, isApproximate: true });
  });

  test("in a game's folder, a server's store is not put behind a save", async () => {
    const { found } = await find(
      under('.minecraft/', {
        ...under('saves/world/', save),
        [`Distant_Horizons_server_data/a/overworld/${NAME}`]: plain,
      }),
    );
    expect(found.map(({ world }) => [world.format, world.backdrop]).sort()).toEqual([
      ['anvil', undefined],
      ['distant-horizons', undefined],
    ]);
  });
});

describe('the database', () => {
  const after = storeBytes([flat([0, 0, 0]), flat([0, 9, 0], 80)]);

  test('rows in the write-ahead log are read, unless their transaction is torn', async () => {
    const log = logBytes(plain, after);
    expect(await (await openFirst({ [NAME]: plain, [`${NAME}-wal`]: log })).state(9 * 64, 80, 0)).toBe(GRASS);
    log[log.length - 1] ^= 1;
    const torn = await openFirst({ [NAME]: plain, [`${NAME}-wal`]: log });
    expect([torn.dimension.regions.length, await torn.state(0, 70, 0)]).toEqual([1, GRASS]);
  });

  test('a view reads its own rows and little else, however many there are', async () => {
    const values = rowValues(flat([0, 0, 0], 70, { compression: 1 }));
    const bytes = storeOfValues(
      Array.from({ length: 3000 }, (_, i) => ({ ...values, PosX: (i % 60) - 30, PosZ: Math.floor(i / 60) - 25 })),
    );
    let bytesRead = 0;
    const whole = await openTree(specOf({ [NAME]: bytes }));
    const tree = {
      list: () => whole.list(),
      async read(path, start, end) {
        const piece = await whole.read(path, start, end);
        bytesRead += piece.length;
        return piece;
      },
    };
    const [{ world }] = (await findWorlds(specOf({}), 'drop', async () => tree)).found;
    expect(world.dimensions[0].regions).toHaveLength(64);
    const { columns } = await openDimension(tree, world, world.dimensions[0], {
      showUnfinished: false,
      report: expect.unreachable,
    });
    const seen = [];
    await columns.read(
      [
        [-120, -100],
        [119, 99],
        [120, 0],
      ],
      ({ x, z }) => seen.push([x, z]),
    );
    expect(seen).toEqual([
      [-120, -100],
      [119, 99],
    ]);
    expect(bytesRead).toBeLessThan(bytes.length / 20);
  });

  test.each([
    [{ Data: Uint8Array.of(200) }, 'its columns end too soon'],
    [{ Mapping: Uint8Array.of(0, 0, 0, 0) }, 'its mapping lacks'],
    [{ DataFormatVersion: 3 }, 'data format 3 is not known'],
    [{ CompressionMode: 9 }, 'compression mode 9 is not known'],
    [{ CompressionMode: 3 }, 'XZ data'],
  ])('a damaged row is named, and the level above stands in for it', async (fields, cause) => {
    const opened = await open(flat([0, 0, 0]), flat([0, 1, 0], 70, { fields }), flat([1, 0, 0], 75));
    expect([await opened.state(0, 70, 0), await opened.state(64, 75, 0)]).toEqual([GRASS, GRASS]);
    expect(opened.problems).toMatchObject([
      { file: NAME, message: expect.stringMatching(`from x 64, z 0 .*${cause}`) },
    ]);
  });

  test('a file that is cut off shows the rows before the cut', async () => {
    const opened = await openFirst({ [NAME]: after.subarray(0, after.length - 9000) });
    expect([await opened.state(0, 70, 0), await opened.state(9 * 64, 80, 0)]).toEqual([GRASS, undefined]);
    expect(opened.problems[0].message).toContain('past the end of the file');
  });

  test.each([
    [storeBytes([]), 'with no terrain in it'],
    [databaseBytes('CREATE TABLE DhFullData (a)'), 'from Distant Horizons 2.0'],
    [databaseBytes('CREATE TABLE other (a)'), 'does not have the tables'],
    [plain.subarray(0, 5000), 'past the end of the file'],
  ])('one that cannot be shown says why', async (bytes, reason) => {
    expect(await find({ [NAME]: bytes })).toMatchObject({
      found: [],
      problems: [{ message: expect.stringMatching(`^${NAME} .*${reason}`) }],
    });
  });
});
