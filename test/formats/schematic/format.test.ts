import { gzipSync } from 'node:zlib';
import { Byte, encode, Int, Short } from 'nbt-ts';
import { describe, expect, test } from 'vitest';
import { unpack } from '../../../src/formats/schematic/unpack';
import { packColumn, unpackColumn } from '../../../src/store/format/column-format';
import { chunkNbt } from '../../support/chunks';
import { under } from '../../support/files';
import { find, openFirst } from '../../support/read-world';
import { regionBytes } from '../../support/regions';
import { zipOf } from '../../support/zip';
import { mcStructure } from './mcstructure';
import {
  AIR,
  type Build,
  gzipped,
  ints,
  litematic,
  litematicRegion,
  mcEdit,
  sponge,
  structure,
  varInts,
  WRITERS,
} from './writers';

const STONE = 'minecraft:stone';
const CHEST = 'minecraft:chest[facing=east,type=single,waterlogged=false]';
const hut: Build = {
  size: [19, 3, 18],
  block: (x, y, z) => (y === 0 ? STONE : x === 17 && y === 1 && z === 2 ? CHEST : undefined),
  blockEntities: [
    { at: [17, 1, 2], id: 'minecraft:chest', fields: { Items: [{ id: 'minecraft:apple', Count: new Byte(3) }] } },
  ],
  entities: [
    {
      at: [3.5, 1, 16.5],
      id: 'minecraft:pig',
      fields: { Passengers: [{ id: 'minecraft:zombie', Pos: [900, 65, 900] }] },
    },
  ],
};
const cube = (state: string, side = 2): Build => ({ size: [side, side, side], block: () => state });
const row = (...blocks: string[]): Build => ({ size: [blocks.length, 1, 1], block: (x) => blocks[x] });
const open = (root) => openFirst({ 'build.schem': gzipped(root) });
const refusalOf = async (bytes: Uint8Array, name = 'build.schem') => {
  const { found, problems } = await find({ [name]: bytes });
  expect(found).toEqual([]);
  return problems[0].message;
};

test.each(Object.keys(WRITERS))('%s has its blocks, block entities and entities in place', async (kind) => {
  const opened = await open(WRITERS[kind](hut));
  expect(opened.world).toMatchObject({ format: 'schematic', name: 'build' });
  expect(opened.dimension.bounds).toEqual({ min: [0, 0, 0], max: [18, 2, 17] });
  expect(await opened.counts()).toEqual({ [STONE]: 19 * 18, 'minecraft:chest': 1 });
  expect(await opened.state(17, 1, 2)).toBe(CHEST);
  const { blockEntities, entities } = await opened.records();
  expect(blockEntities).toMatchObject([{ id: 'minecraft:chest', x: 17, y: 1, z: 2, nbt: { Items: [{ Count: 3 }] } }]);
  expect(entities).toMatchObject(['pig', 'zombie'].map((id) => ({ id: `minecraft:${id}`, x: 3.5, y: 1, z: 16.5 })));
  expect(opened.problems).toEqual([]);
});

test('its shade is kept when it is served or built', async () => {
  const shades = [];
  await (await open(sponge(hut, 2))).reader.columns.read([[0, 0]], (column) => {
    shades.push(column.leastSkyLight, unpackColumn(packColumn(column), 0, 0).leastSkyLight);
  });
  expect(shades).toEqual([11, 11]);
});

describe('finding', () => {
  const file = gzipped(sponge(hut, 2));
  const save = { 'region/r.0.0.mca': regionBytes([{ x: 0, z: 0, nbt: chunkNbt({ x: 0, z: 0, block: () => STONE }) }]) };
  const formatsIn = async (files) => (await find(files)).found.map(({ world }) => world.format);

  test.each([
    ['the wrong extension', 'a.litematic', file],
    ['no extension', 'download', file],
    ['no compression', 'a.schem', encode('Schematic', sponge(hut, 2))],
    ['gzip twice', 'a.schem', gzipSync(file)],
    ['bytes after the gzip', 'a.schem', Buffer.concat([file, Buffer.alloc(100)])],
  ])('goes by content, with %s', async (_, name, bytes) => {
    const opened = await openFirst({ [name]: bytes });
    expect(await opened.state(17, 1, 2)).toBe(CHEST);
    expect(opened.problems).toEqual([]);
  });

  test('offers each schematic of a folder or a zip, and names the one that is broken', async () => {
    const files = {
      'b.schem': file,
      'a.nbt': gzipped(structure(hut)),
      'bad.litematic': 'text',
      'other.nbt': gzipped({}),
    };
    for (const input of [under('builds/', files), { 'builds.zip': zipOf(files) }]) {
      const { found, problems } = await find(input);
      expect(found.map(({ world }) => world.name)).toEqual(['a', 'b']);
      expect(problems).toMatchObject([
        { message: expect.stringMatching(/bad.litematic is not a schematic or structure: it is not NBT/) },
      ]);
    }
  });

  test("leaves out a save's and a server's own, but not one dropped beside a save", async () => {
    const server = under('server/', {
      ...under('world/', { ...save, 'generated/a.nbt': file }),
      'plugins/WorldEdit/b.schem': file,
    });
    expect(await formatsIn(server)).toEqual(['anvil']);
    expect((await formatsIn({ ...under('world/', save), 'b.schem': file })).sort()).toEqual(['anvil', 'schematic']);
  });

  test('keeps the whole NBT within reach', async () => {
    const { records } = (await open(sponge(hut, 3))).reader;
    expect(await records.documents()).toMatchObject([{ path: 'build.schem' }]);
    expect([...(await records.document('build.schem')).keys()]).toEqual(['Schematic']);
  });
});

describe('Litematica', () => {
  test("regions lie round the origin, and one's air does not erase another's blocks", async () => {
    const glass = { ...cube('', 3), block: (x: number) => (x === 0 ? 'minecraft:glass' : undefined) };
    const opened = await open(
      litematic({ a: litematicRegion(cube(STONE), [-1, -20, -1]), b: litematicRegion(glass, [-1, -20, -1], true) }),
    );
    expect(opened.dimension.regions).toHaveLength(4);
    expect(await opened.counts()).toEqual({ [STONE]: 4, 'minecraft:glass': 9 });
    expect([await opened.state(-1, -20, -1), await opened.state(0, -19, 0)]).toEqual(['minecraft:glass', STONE]);
  });

  test('a damaged region costs only itself', async () => {
    const opened = await open(
      litematic({ roof: { ...litematicRegion(hut), Size: 'big' }, wall: litematicRegion(cube(STONE)) }),
    );
    expect(await opened.counts()).toEqual({ [STONE]: 8 });
    expect(opened.problems).toMatchObject([
      { file: 'build.schem', message: expect.stringContaining('Region "roof" is left out') },
    ]);
  });

  test('version 4 has the names of 1.12', async () => {
    const Regions = { a: litematicRegion(row('minecraft:wool[color=silver]')) };
    const opened = await open({ Version: new Int(4), Regions });
    expect(await opened.block(0, 0, 0)).toMatchObject({
      state: 'minecraft:light_gray_wool',
      stored: 'minecraft:wool[color=silver]',
    });
  });
});

describe('Sponge', () => {
  test.each([2, 3] as const)('version %i has biomes', async (version) => {
    const Palette = { 'minecraft:desert': new Int(0), 'minecraft:swamp': new Int(1) };
    const Data = varInts(Array.from({ length: 19 * 18 * (version === 3 ? 3 : 1) }, (_, i) => Number(i % 19 === 17)));
    const opened = await open(
      sponge(hut, version, version === 3 ? { Biomes: { Palette, Data } } : { BiomePalette: Palette, BiomeData: Data }),
    );
    expect([(await opened.block(16, 2, 17)).biome, (await opened.block(17, 2, 17)).biome]).toEqual(
      Object.keys(Palette),
    );
  });

  test("WorldEdit's entities are brought back from where they stood in the world", async () => {
    const build = {
      ...cube(STONE),
      entities: [{ at: [101.5, 65, -199.5] as [number, number, number], id: 'minecraft:pig' }],
    };
    const opened = await open(sponge(build, 2, { Offset: Int32Array.of(100, 64, -200) }));
    expect((await opened.records()).entities).toMatchObject([{ x: 1.5, y: 1, z: 0.5 }]);
  });

  test('a side may be longer than a signed short', async () => {
    const root = {
      ...sponge({ size: [1, 1, 1], block: () => STONE }, 2),
      Width: new Short(40_000 - 65_536),
      BlockData: new Int8Array(40_000),
    };
    expect(await (await open(root)).state(39_999, 0, 0)).toBe(STONE);
  });

  test('without a data version, the names tell 1.12 from 1.13', async () => {
    expect(await (await open(sponge(row('minecraft:grass[snowy=false]'), 1))).state(0, 0, 0)).toBe(
      'minecraft:grass_block[snowy=false]',
    );
    expect(await (await open(sponge(row('minecraft:snow[layers=2]'), 1))).state(0, 0, 0)).toBe(
      'minecraft:snow[layers=2]',
    );
  });
});

describe('MCEdit', () => {
  test('fences join across a chunk border, and a bed takes its colour from its block entity', async () => {
    const blocks = Object.assign(Array(18).fill('0:0'), { 0: '26:0', 1: '251:14', 15: '85:0', 16: '85:0' });
    const opened = await open(
      mcEdit({
        ...row(...blocks),
        blockEntities: [{ at: [0, 0, 0], id: 'minecraft:bed', fields: { color: new Int(11) } }],
      }),
    );
    expect(await opened.state(0, 0, 0)).toMatch(/^minecraft:blue_bed/);
    expect(await opened.block(1, 0, 0)).toMatchObject({ state: 'minecraft:red_concrete', stored: '251:14' });
    expect(await opened.state(15, 0, 0)).toMatch(/oak_fence\[east=true.*west=false/);
    expect(await opened.state(16, 0, 0)).toMatch(/oak_fence\[east=false.*west=true/);
  });

  test("a mod's ids take their high bits in the writer's order, and their names from the mapping", async () => {
    const fields = { SchematicaMapping: { 'mod:ore': new Short(0x201) } };
    const byWorldEdit = { ...fields, AddBlocks: Int8Array.of(0x02), WEOriginX: new Int(0) };
    for (const extra of [{ ...fields, AddBlocks: Int8Array.of(0x20) }, byWorldEdit]) {
      const opened = await open(mcEdit(row('1:0', '1:0'), extra));
      expect([await opened.state(0, 0, 0), await opened.state(1, 0, 0)]).toEqual(['mod:ore', STONE]);
    }
  });

  test("Classic's ids are refused", async () => {
    expect(await refusalOf(gzipped(mcEdit(row('1:0'), { Materials: 'Classic' })))).toContain('"Classic"');
  });
});

test('a structure with several palettes takes the first, and a cell that it does not list is air', async () => {
  const palettes = [[{ Name: STONE }], [{ Name: 'minecraft:dirt' }]];
  const opened = await open({ size: ints([2, 1, 1]), palettes, blocks: [{ pos: ints([1, 0, 0]), state: new Int(0) }] });
  expect([await opened.state(0, 0, 0), await opened.state(1, 0, 0)]).toEqual([AIR, STONE]);
});

test('a Bedrock structure is drawn as its Java twins, with water, shapes and block entities', async () => {
  const opened = await openFirst({ download: mcStructure() });
  expect(await opened.block(0, 1, 0)).toMatchObject({
    state: 'minecraft:granite',
    stored: 'minecraft:stone[stone_type=granite]',
  });
  expect(await opened.state(0, 1, 1)).toBe(
    'minecraft:oak_fence[east=false,north=true,south=false,waterlogged=true,west=false]',
  );
  expect([await opened.state(0, 0, 0), await opened.state(1, 0, 0)]).toEqual([
    expect.stringContaining('type=left'),
    expect.stringContaining('type=right'),
  ]);
  expect(await opened.state(1, 1, 1)).toBe(AIR);
  const { blockEntities, entities } = await opened.records();
  expect(blockEntities).toMatchObject([0, 1].map((x) => ({ id: 'minecraft:chest', x, y: 0, z: 0 })));
  expect(entities).toMatchObject([{ id: 'minecraft:pig', x: 1.5, y: 1, z: 0.5 }]);
});

describe('damage and limits', () => {
  test('a download that was cut off shows the layers that arrived', async () => {
    const whole = gzipSync(encode('', sponge(cube(STONE, 16), 2)), { level: 0 });
    const opened = await openFirst({ 'cut.schem': whole.subarray(0, whole.length - 2048) });
    expect([await opened.state(0, 6, 0), await opened.state(0, 9, 0)]).toEqual([STONE, AIR]);
    expect(opened.problems.map(({ message }) => message).join()).toMatch(/it is cut short.*of its 4,096 cells/);
  });

  test('an index outside the palette is air, and is reported', async () => {
    const opened = await open({ ...sponge(row(STONE, STONE), 2), BlockData: Int8Array.of(0, 9) });
    expect(await opened.counts()).toEqual({ [STONE]: 1 });
    expect(opened.problems[0].message).toContain('palette does not list');
  });

  test.each([
    [
      'cells',
      { ...sponge(hut, 2), Width: new Short(30_000), Length: new Short(30_000) },
      /2,700,000,000 cells, more than the limit/,
    ],
    ['height', { ...sponge(hut, 2), Height: new Short(3000) }, /3,000 layers .* limit of 2,032/],
    ['palette', { ...sponge(hut, 2), Palette: { [STONE]: new Int(2 ** 30) } }, /palette, more than the limit/],
    ['laid out cells', { ...structure(cube(STONE)), size: ints([1000, 200, 1000]) }, /limit of 134,217,728/],
    ['no size', { ...sponge(hut, 2), Height: new Short(0) }, /its size is 19 × 0 × 18/],
  ])('%s', async (_, root, message) => {
    expect(await refusalOf(gzipped(root))).toMatch(message);
  });

  test('a gzip bomb is refused', () => {
    expect(() => unpack(gzipSync(Buffer.alloc(2 ** 20 + 1)), 2 ** 20)).toThrow('more than the limit of 1 MB');
  });

  test('other NBT and an empty file are named as such', async () => {
    expect(await refusalOf(gzipped({ a: 'b' }), 'hotbar.schem')).toBe(
      'hotbar.schem is not a schematic or structure: it is NBT of another kind.',
    );
    expect(await refusalOf(new Uint8Array(0))).toContain('empty');
  });
});
