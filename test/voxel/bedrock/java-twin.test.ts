import { describe, expect, test } from 'vitest';
import { builtInAppearance } from '../../../src/blocks/built-in';
import { withBlockEntity } from '../../../src/voxel/bedrock/block-entities';
import { bedrockBlockOf, javaTwin, numberedBlock, storedText, waterlogged } from '../../../src/voxel/bedrock/java-twin';
import { states } from '../../../src/voxel/names';
import { parseState } from '../../../src/voxel/state';

function twinOf(text: string): number {
  const { name, properties } = parseState(text);
  return javaTwin(bedrockBlockOf(properties.val ? { name, val: +properties.val } : { name, states: properties }));
}
const textOf = (state: number) => states.name(state).replace('minecraft:', '');

describe('javaTwin', () => {
  test.each([
    ['stone[stone_type=granite_smooth]', 'polished_granite'],
    ['stone', 'stone'],
    ['grass', 'grass_block[snowy=false]'],
    ['snow', 'snow_block'],
    ['snow_layer[covered_bit=1,height=1]', 'snow[layers=2]'],
    ['pumpkin[direction=2]', 'pumpkin'],
    ['water[liquid_depth=5]', 'water[level=5]'],
    ['flowing_lava[liquid_depth=0]', 'lava[level=0]'],
    ['conduit', 'conduit[waterlogged=false]'],
    ['torch[torch_facing_direction=unknown]', 'torch'],
    ['torch[torch_facing_direction=west]', 'wall_torch[facing=east]'],
    ['tallgrass[tall_grass_type=default]', 'short_grass'],
    ['tallgrass[tall_grass_type=fern]', 'fern'],
    ['beetroot[growth=5]', 'beetroots[age=2]'],
    ['cauldron[cauldron_liquid=water,fill_level=0]', 'cauldron'],
    ['cauldron[cauldron_liquid=water,fill_level=5]', 'water_cauldron[level=2]'],
    ['lava_cauldron[cauldron_liquid=lava,fill_level=6]', 'lava_cauldron'],
    ['furnace[facing_direction=4]', 'furnace[facing=west,lit=false]'],
    ['lit_furnace[minecraft:cardinal_direction=west]', 'furnace[facing=west,lit=true]'],
    [
      'stone_stairs[upside_down_bit=1,weirdo_direction=2]',
      'cobblestone_stairs[facing=south,half=top,shape=straight,waterlogged=false]',
    ],
    [
      'brown_mushroom_block[huge_mushroom_bits=10]',
      'mushroom_stem[down=false,east=true,north=true,south=true,up=false,west=true]',
    ],
    ['hard_red_stained_glass', 'red_stained_glass'],
    ['frame[facing_direction=5,item_frame_map_bit=0]', 'frame[facing=east]'],
    // Newer than the table.
    ['poplar_double_slab[minecraft:vertical_half=bottom]', 'poplar_slab[type=double,waterlogged=false]'],
    ['poplar_standing_sign[ground_sign_direction=3]', 'poplar_sign[rotation=3,waterlogged=false]'],
    // Data values.
    ['concretePowder[val=4]', 'yellow_concrete_powder'],
    ['double_plant[val=10]', 'tall_grass[half=upper]'],
    ['log[val=6]', 'birch_log[axis=x]'],
    ['log2[val=13]', 'dark_oak_wood[axis=y]'],
    ['stripped_oak_log[val=2]', 'stripped_oak_log[axis=z]'],
    ['melon_stem[val=4]', 'melon_stem[age=4]'],
    ['frame[val=6]', 'frame[facing=south]'],
    ['spruce_trapdoor[val=11]', 'spruce_trapdoor[facing=north,half=bottom,open=true,powered=false,waterlogged=false]'],
    ['castles:Turret_slab[castles:size=2]', 'castles:Turret_slab[castles:size=2]'],
  ])('%s is %s', (stored, java) => expect(textOf(twinOf(stored))).toBe(java));

  test('knows the numbers of the oldest sub-chunks', () => {
    expect(textOf(javaTwin(numberedBlock(35, 8)))).toBe('light_gray_wool');
    expect(textOf(javaTwin(numberedBlock(243, 0)))).toBe('podzol[snowy=false]');
    expect(storedText(numberedBlock(1, 3))).toBe('minecraft:stone[val=3]');
  });

  test('floods only what can hold water', () => {
    expect(textOf(waterlogged(twinOf('conduit')))).toBe('conduit[waterlogged=true]');
    expect(textOf(waterlogged(twinOf('stone')))).toBe('stone');
  });

  test('an item frame has a look of its own', () => {
    expect(builtInAppearance('minecraft:glow_frame[facing=east]').guessed).toBe(false);
  });
});

test.each([
  ['bed[direction=0]', { color: 11 }, 'blue_bed[facing=south,occupied=false,part=foot]'],
  ['wall_banner[facing_direction=3]', { Base: 1 }, 'red_wall_banner[facing=south]'],
  ['skull[facing_direction=1]', { SkullType: 4, Rotation: -90 }, 'creeper_head[powered=false,rotation=12]'],
  ['skull[facing_direction=4]', { SkullType: 1 }, 'wither_skeleton_wall_skull[facing=west,powered=false]'],
  ['zombie_head[facing_direction=1]', { SkullType: -1, Rotation: 45 }, 'zombie_head[powered=false,rotation=2]'],
  ['flower_pot', { PlantBlock: { name: 'red_flower', states: { flower_type: 'orchid' } } }, 'potted_blue_orchid'],
  ['flower_pot', { item: 6, mData: 1 }, 'potted_spruce_sapling'],
  ['flower_pot', {}, 'flower_pot'],
  ['chest[facing_direction=2]', { x: 0, z: 0, pairx: 1, pairz: 0 }, 'chest[facing=north,type=left,waterlogged=false]'],
  ['chest[facing_direction=2]', { x: 1, z: 0, pairx: 0, pairz: 0 }, 'chest[facing=north,type=right,waterlogged=false]'],
  ['chest[facing_direction=2]', { x: 1, z: 0 }, 'chest[facing=north,type=single,waterlogged=false]'],
  ['piston[facing_direction=1]', { State: 2 }, 'piston[extended=true,facing=up]'],
])('%s with %j is %s', (stored, entity, java) => {
  expect(textOf(withBlockEntity(twinOf(stored), entity))).toBe(java);
});
