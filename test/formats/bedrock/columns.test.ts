import { Byte, Int } from 'nbt-ts';
import { describe, expect, test } from 'vitest';
import { BlockTable } from '../../../src/blocks/block-table';
import { builtInLook } from '../../../src/blocks/built-in';
import { buriedBelow } from '../../../src/lod/underground';
import { stateAt } from '../../../src/voxel/column';
import { states } from '../../../src/voxel/names';
import { NO_CHUNK } from '../../../src/world/revisions';
import { bedrockWorld, blockEntity, chunkKey, chunkPuts, heights, paletted, subChunk } from '../../support/bedrock';
import type { Put } from '../../support/leveldb';
import { openWorld } from './open';

const open = (...puts: Put[]) => openWorld(bedrockWorld({ tables: [puts] }));
const key = (...tag: number[]) => chunkKey(0, 0, 0, ...tag);
const version = (number: number): Put => [key(44), Buffer.of(number)];
const only = (blocks: Record<string, string>) => (x: number, y: number, z: number) => blocks[`${x} ${y} ${z}`] ?? 'air';

describe('sub-chunks', () => {
  const layer = paletted(only({ '1 2 3': 'stone[val=1]' }));
  const numbered = Buffer.alloc(1 + 4096 + 2048);
  numbered[1 + 0x132] = 1;
  numbered[1 + 4096 + (0x132 >> 1)] = 1;
  test.each([
    [0, numbered],
    [1, Buffer.concat([Buffer.of(1), layer])],
    [7, Buffer.concat([Buffer.of(7), numbered.subarray(1)])],
    [8, Buffer.concat([Buffer.of(8, 1), layer])],
    [9, Buffer.concat([Buffer.of(9, 1, 4), layer])],
  ])('of version %i', async (_, bytes) => {
    const { block, state } = await open([key(118), Buffer.of(7)], [key(47, 4), bytes]);
    expect(await block(1, 66, 3)).toEqual({
      state: 'minecraft:granite',
      stored: 'minecraft:stone[val=1]',
      biome: 'minecraft:plains',
    });
    expect([await state(3, 66, 1), await state(1, 2, 3)]).toEqual(['air', 'air']);
  });

  test('a column from before 1.0', async () => {
    const tall = Buffer.alloc(83200);
    const at = (1 << 11) | (3 << 7) | 101;
    tall[at] = 35;
    tall[32768 + (at >> 1)] = 14 << 4;
    tall[82176 + 4 * (3 * 16 + 1)] = 2;
    const { block } = await open([key(118), Buffer.of(2)], [key(48), tall]);
    expect(await block(1, 101, 3)).toMatchObject({ state: 'minecraft:red_wool', biome: 'minecraft:desert' });
  });

  test('chunk version 25 counts from y = -64, whatever the older version tag says', async () => {
    const { state } = await open(version(25), [key(118), Buffer.of(19)], [key(47, 0), subChunk(0, () => 'stone')]);
    expect([await state(0, -64, 0), await state(0, 0, 0)]).toEqual(['stone', 'air']);
  });

  test('only water in the second layer floods a block', async () => {
    const second = only({ '0 0 0': 'water[liquid_depth=0]', '1 0 0': 'tallgrass' });
    const { state } = await open(version(41), [key(47, 0), subChunk(0, () => 'conduit', second)]);
    expect([await state(0, 0, 0), await state(1, 0, 0)]).toEqual([
      'conduit[waterlogged=true]',
      'conduit[waterlogged=false]',
    ]);
  });

  test('a damaged one costs only itself', async () => {
    const broken = subChunk(1, (x) => ['stone', 'dirt', 'sand'][x % 3]).fill(255, 10, 14);
    const { state, problems } = await open(...chunkPuts(0, 0, () => 'stone'), [key(47, 1), broken]);
    expect([await state(0, 15, 0), await state(0, 16, 0)]).toEqual(['stone', 'air']);
    expect(problems[0]).toMatchObject({ file: 'db/000010.ldb', chunk: [0, 0], dimension: 'minecraft:overworld' });
    expect(problems[0].message).toMatch(/from y = 16 to 31 cannot be read: index 3 is outside a palette of 3/);
  });
});

describe('biomes', () => {
  const flat = Buffer.concat([heights(0), Buffer.alloc(256, 44).fill(178, 16, 17)]);

  test("by column, in Bedrock's own numbers", async () => {
    const { block } = await open(version(21), [key(45), flat]);
    expect((await block(0, 200, 1)).biome).toBe('minecraft:soul_sand_valley');
    expect((await block(1, 0, 0)).biome).toBe('minecraft:cold_ocean');
  });

  test('by block from y = -64, in preference to those by column', async () => {
    const stores = [paletted((x, y) => (x === 2 && y === 5 ? 190 : 187)), Buffer.of(255), paletted(() => 30001)];
    const { block } = await open(version(41), [key(45), flat], [key(43), Buffer.concat([heights(0), ...stores])]);
    const found = await Promise.all([-59, -58, -43, -32, 300].map(async (y) => (await block(2, y, 0)).biome));
    expect(found.map((name) => name.split(':')[1])).toEqual([
      'deep_dark',
      'lush_caves',
      'deep_dark',
      'biome_30001',
      'biome_30001',
    ]);
  });
});

test('neighbours give shapes, across the edge of a chunk too', async () => {
  const blocks = only({
    '15 0 0': 'oak_fence',
    '16 0 0': 'deepslate_tiles',
    '2 0 2': 'wooden_door[direction=1,door_hinge_bit=0,open_bit=1,upper_block_bit=0]',
    '2 1 2': 'wooden_door[direction=0,door_hinge_bit=1,open_bit=0,upper_block_bit=1]',
    '4 0 4': 'grass_block',
    '4 1 4': 'snow_layer[height=0]',
    '6 0 6': 'kelp[kelp_age=3]',
    '6 1 6': 'kelp[kelp_age=4]',
    '8 0 8': 'oak_stairs[upside_down_bit=0,weirdo_direction=0]',
    '9 0 8': 'oak_stairs[upside_down_bit=0,weirdo_direction=2]',
    '0 0 10': 'cobblestone_wall[val=0]',
    '0 0 11': 'glass_pane',
    '0 0 9': 'stone',
  });
  const { state } = await open(...chunkPuts(0, 0, blocks), ...chunkPuts(1, 0, blocks));
  expect(await state(15, 0, 0)).toBe('oak_fence[east=true,north=false,south=false,waterlogged=false,west=false]');
  expect(await state(2, 0, 2)).toBe('oak_door[facing=south,half=lower,hinge=right,open=true,powered=false]');
  expect(await state(2, 1, 2)).toBe('oak_door[facing=south,half=upper,hinge=right,open=true,powered=false]');
  expect(await state(4, 0, 4)).toBe('grass_block[snowy=true]');
  expect([await state(6, 0, 6), await state(6, 1, 6)]).toEqual(['kelp_plant', 'kelp[age=4]']);
  expect(await state(8, 0, 8)).toContain('shape=outer_right');
  expect(await state(0, 0, 10)).toContain('north=low');
  expect(await state(0, 0, 11)).toContain('north=true');
});

test('block entities complete their blocks', async () => {
  const entities = [
    blockEntity('Bed', 1, 0, 0, { color: new Byte(4) }),
    blockEntity('Chest', 2, 0, 0, { pairx: new Int(3), pairz: new Int(0) }),
  ];
  const blocks = only({ '1 0 0': 'bed[direction=0]', '2 0 0': 'chest[facing_direction=2]' });
  const { state, reader } = await open(...chunkPuts(0, 0, blocks), [key(49), Buffer.concat(entities)]);
  expect(await state(1, 0, 0)).toMatch(/^yellow_bed/);
  expect(await state(2, 0, 0)).toContain('type=left');
  const fromAfar = [];
  await reader.columns.read([[0, 0]], (column) => fromAfar.push(states.name(stateAt(column, 1, 0, 0))), true);
  expect(fromAfar).toEqual([expect.stringContaining('yellow_bed')]);
});

test('only a version key makes a chunk, in its own dimension', async () => {
  const puts = [...chunkPuts(-1, 2, () => 'stone'), ...chunkPuts(-2, 2, () => 'netherrack', { dimension: 1 })];
  const files = bedrockWorld({ tables: [[...puts, chunkPuts(-3, 2, () => 'stone')[1]]] });
  const [overworld, nether] = [await openWorld(files, 0), await openWorld(files, 1)];
  expect(await overworld.reader.columns.chunksIn(-1, 0)).toEqual([[-1, 2]]);
  expect(await nether.reader.columns.chunksIn(-1, 0)).toEqual([[-2, 2]]);
  expect(await nether.block(-32, 0, 32)).toMatchObject({
    state: 'minecraft:netherrack',
    biome: 'minecraft:nether_wastes',
  });
  expect(await overworld.block(-48, 0, 32)).toBeNull();
});

test('caves count as hidden only well under the height map', async () => {
  const rock = chunkPuts(0, 0, () => 'stone', { sections: [0, 1, 2, 3] });
  const buriedIn = async (...more: Put[]) => {
    let y: number;
    await (await open(...rock, ...more)).reader.columns.read([[0, 0]], (column) => {
      const table = new BlockTable(builtInLook);
      table.learnColumn(column);
      y = buriedBelow(column, table);
    });
    return y;
  };
  expect(
    await buriedIn([key(45), Buffer.concat([heights(64).fill(Buffer.of(40, 0), 20, 22), Buffer.alloc(256)])]),
  ).toBe(32);
  expect(await buriedIn()).toBeLessThan(-2048);
});

test('after a save, only the changed chunk has another stamp, and is read afresh', async () => {
  const tables = [[...chunkPuts(0, 0, () => 'stone'), ...chunkPuts(1, 0, () => 'stone')]];
  const files = bedrockWorld({ tables });
  const { reader, state } = await openWorld(files);
  const scan = async () => [...(await reader.revisions.scan({ x: 0, z: 0, size: 1 }, null)).stamps.subarray(0, 3)];
  const before = await scan();
  Object.assign(files, bedrockWorld({ tables, log: chunkPuts(1, 0, () => 'dirt') }));
  reader.columns.forget([[1, 0]]);
  const after = await scan();
  expect(after.map((stamp, i) => stamp === before[i])).toEqual([true, false, true]);
  expect(await state(16, 0, 0)).toBe('dirt');

  const heard: number[] = [];
  reader.revisions.listen((x, _, stamp) => {
    heard[x] = stamp;
  });
  await reader.columns.read(
    [
      [0, 0],
      [1, 0],
      [2, 0],
    ],
    () => {},
  );
  expect(heard).toEqual([after[0], after[1], NO_CHUNK]);
});

test('a far read, whose memory is lent, gives the blocks of a near one', async () => {
  const KINDS = ['stone', 'dirt', 'sand', 'gravel', 'clay'];
  const chunks = Array.from({ length: 48 }, (_, i): [number, number] => [i >> 3, i & 7]);
  const puts = chunks.flatMap(([x, z], i) => chunkPuts(x, z, (x, y) => KINDS[(x + y * i) % 5]));
  const { reader } = await openWorld(bedrockWorld({ tables: [puts], blockSize: 1000 }));
  const read = async (isFar: boolean) => {
    const rows = {};
    const visit = (column) => {
      rows[`${column.x},${column.z}`] = Array.from({ length: 16 }, (_, y) => stateAt(column, 3, y, 5));
    };
    await reader.columns.read(chunks, visit, isFar);
    return rows;
  };
  const far = await read(true);
  expect(Object.keys(far)).toHaveLength(48);
  expect(far).toEqual(await read(false));
});
