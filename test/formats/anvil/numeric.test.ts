import { Byte, Int } from 'nbt-ts';
import { expect, test } from 'vitest';
import { biomeAt, stateAt } from '../../../src/voxel/column';
import { NumericBlocks } from '../../../src/voxel/legacy/blocks';
import { biomes, states } from '../../../src/voxel/names';
import { numericChunkNbt } from '../../support/chunks';
import { readAll, regionBytes, sourceOf, worldFiles } from '../../support/regions';

/** Makes the chunks that hold these blocks, given by `x,y,z`, and returns a reader of one block at a time. */
function worldOf(blocks, fields) {
  const places = Object.keys(blocks).map((key) => key.split(',').map(Number));
  const chunks = new Map(places.map(([x, , z]) => [`${x >> 4},${z >> 4}`, { x: x >> 4, z: z >> 4 }]));
  const block = (x, y, z) => blocks[`${x},${y},${z}`];
  const entries = [...chunks.values()].map((at) => ({
    ...at,
    nbt: numericChunkNbt({ ...at, block, height: 2, fields }),
  }));
  const { source } = sourceOf(worldFiles(entries));
  return async (x, y, z) => {
    let text = '';
    await source.read([[x >> 4, z >> 4]], (column) => {
      text = states.name(stateAt(column, x, y, z));
    });
    return text;
  };
}

test.each([
  [1, 3, 'minecraft:diorite'],
  [1, 15, 'minecraft:stone'],
  [17, 6, 'minecraft:birch_log[axis=x]'],
  [31, 1, 'minecraft:short_grass'],
  [44, 8, 'minecraft:smooth_stone_slab[type=top,waterlogged=false]'],
  [50, 0, 'minecraft:torch'],
  [53, 6, 'minecraft:oak_stairs[facing=south,half=top,shape=straight,waterlogged=false]'],
  [54, 0, 'minecraft:chest[facing=north,type=single,waterlogged=false]'],
  [68, 4, 'minecraft:oak_wall_sign[facing=west,waterlogged=false]'],
  [118, 2, 'minecraft:water_cauldron[level=2]'],
  [208, 0, 'minecraft:dirt_path'],
  [200, 2, 'oldmod:ore[data=2]'],
  [3000, 0, 'mod:log'],
  [3001, 0, 'legacy:block_3001'],
])('%i:%i is %s', (id, data, text) => {
  const blocks = new NumericBlocks({ 1: 'minecraft:stone', 200: 'oldmod:ore', 3000: 'mod:log' });
  expect(states.name(blocks.state((id << 4) | data))).toBe(text);
});

test('fences and panes join across the borders of chunks and regions', async () => {
  const at = worldOf({
    '0,1,0': [85, 0],
    '-1,1,0': [188, 0],
    '0,1,-1': [1, 0],
    '1,1,0': [113, 0],
    '0,1,1': [18, 0],
    '15,1,5': [102, 0],
    '16,1,5': [101, 0],
  });
  expect(await at(0, 1, 0)).toBe('minecraft:oak_fence[east=false,north=true,south=false,waterlogged=false,west=true]');
  expect(await at(15, 1, 5)).toContain('east=true,north=false');
});

test('stairs turn corners', async () => {
  const at = worldOf({
    '5,1,5': [53, 0],
    '6,1,5': [67, 3],
    '15,1,9': [53, 1],
    '16,1,9': [53, 3],
    '5,3,5': [53, 0],
    '6,3,5': [53, 7],
  });
  expect(await at(5, 1, 5)).toContain('shape=outer_left');
  expect(await at(15, 1, 9)).toContain('shape=inner_right');
  expect(await at(5, 3, 5)).toContain('shape=straight');
});

test('the halves of doors and tall plants complete each other, across sections', async () => {
  const at = worldOf({
    '1,15,1': [64, 5],
    '1,16,1': [64, 8],
    '3,15,3': [175, 4],
    '3,16,3': [175, 10],
    '5,15,5': [2, 0],
    '5,16,5': [78, 0],
  });
  expect(await at(1, 15, 1)).toBe('minecraft:oak_door[facing=south,half=lower,hinge=left,open=true,powered=false]');
  expect(await at(1, 16, 1)).toBe('minecraft:oak_door[facing=south,half=upper,hinge=left,open=true,powered=false]');
  expect(await at(3, 16, 3)).toBe('minecraft:rose_bush[half=upper]');
  expect(await at(5, 15, 5)).toBe('minecraft:grass_block[snowy=true]');
});

test('chests, walls, wire and stems follow their neighbours', async () => {
  const at = worldOf({
    ...{ '1,1,1': [54, 2], '2,1,1': [54, 2], '1,1,4': [139, 0], '2,1,4': [139, 0], '3,1,4': [107, 0] },
    ...{ '1,1,8': [55, 0], '2,1,8': [1, 0], '2,2,8': [55, 0], '8,1,8': [105, 7], '8,1,9': [103, 0] },
  });
  expect([await at(1, 1, 1), await at(2, 1, 1)]).toEqual([
    expect.stringContaining('left'),
    expect.stringContaining('right'),
  ]);
  expect(await at(2, 1, 4)).toContain('east=low,north=none,south=none,up=false,waterlogged=false,west=low');
  expect(await at(3, 1, 4)).toContain('in_wall=true');
  expect(await at(1, 1, 8)).toBe('minecraft:redstone_wire[east=up,north=none,power=0,south=none,west=side]');
  expect(await at(8, 1, 8)).toBe('minecraft:attached_melon_stem[facing=south]');
});

test('block entities give colours, skulls and potted plants', async () => {
  const TileEntities = [
    { color: new Int(11) },
    { Base: new Int(1) },
    { SkullType: new Byte(4), Rot: new Byte(6) },
    { Item: 'minecraft:red_flower', Data: new Int(2) },
  ].map((fields, x) => ({ x: new Int(x), y: new Int(0), z: new Int(0), ...fields }));
  const at = worldOf({ '0,0,0': [26, 0], '1,0,0': [177, 3], '2,0,0': [144, 1], '3,0,0': [140, 0] }, { TileEntities });
  expect(await Promise.all([0, 1, 2, 3].map((x) => at(x, 0, 0)))).toEqual([
    'minecraft:blue_bed[facing=south,occupied=false,part=foot]',
    'minecraft:red_wall_banner[facing=south]',
    'minecraft:creeper_head[powered=false,rotation=6]',
    'minecraft:potted_allium',
  ]);
});

test('a column that waited for its neighbours keeps its own light', async () => {
  const lit = (x, level) => {
    const section = {
      Y: new Byte(0),
      Blocks: new Int8Array(4096).with(0, 85),
      BlockLight: new Int8Array(2048).fill(level),
    };
    return { x, z: 0, nbt: numericChunkNbt({ x, z: 0, block: () => undefined, fields: { Sections: [section] } }) };
  };
  const { source } = sourceOf({ 'r.0.0.mca': regionBytes([lit(0, 3), lit(1, 7)]) });
  expect(await readAll(source, (column) => column.sections[0].blockLight[0])).toEqual({ '0,0': 3, '1,0': 7 });
});

test('biome bytes are unsigned, and 255 means not chosen yet', async () => {
  const Biomes = new Int8Array(256).fill(140).with(1, 255).with(2, 42);
  const nbt = numericChunkNbt({ x: 0, z: 0, block: () => [1, 0], fields: { Biomes } });
  const { source } = sourceOf({ 'r.0.0.mca': regionBytes([{ x: 0, z: 0, nbt }]) });
  const seen = await readAll(source, (column) => [0, 1, 2].map((x) => biomes.name(biomeAt(column, x, 99, 0))));
  expect(seen['0,0']).toEqual(['minecraft:ice_spikes', 'minecraft:plains', 'legacy:biome_42']);
});
