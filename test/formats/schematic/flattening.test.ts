import { expect, test } from 'vitest';
import { flatten } from '../../../src/formats/schematic/flattening';
import { formatState, parseState } from '../../../src/voxel/state';

test.each([
  ['stone[variant=smooth_granite]', 'polished_granite'],
  ['log2[axis=x,variant=dark_oak]', 'dark_oak_log[axis=x]'],
  ['log[axis=none,variant=birch]', 'birch_wood[axis=y]'],
  ['leaves[check_decay=false,decayable=false,variant=oak]', 'oak_leaves[persistent=true]'],
  ['sapling[stage=1,type=acacia]', 'acacia_sapling[stage=1]'],
  ['stone_slab[half=top,variant=stone]', 'smooth_stone_slab[type=top]'],
  ['double_wooden_slab[variant=jungle]', 'jungle_slab[type=double]'],
  ['stone_slab2[half=bottom,variant=red_sandstone]', 'red_sandstone_slab[type=bottom]'],
  ['purpur_double_slab[variant=default]', 'purpur_slab[type=double]'],
  ['stained_hardened_clay[color=silver]', 'light_gray_terracotta'],
  ['stone_stairs[facing=west,half=top,shape=straight]', 'cobblestone_stairs[facing=west,half=top,shape=straight]'],
  ['torch[facing=up]', 'torch'],
  ['unlit_redstone_torch[facing=east]', 'redstone_wall_torch[facing=east,lit=false]'],
  ['lever[facing=up_x,powered=true]', 'lever[face=floor,facing=west,powered=true]'],
  ['wooden_button[facing=south,powered=false]', 'oak_button[face=wall,facing=south,powered=false]'],
  ['powered_repeater[delay=2,facing=east,locked=false]', 'repeater[delay=2,facing=east,locked=false,powered=true]'],
  ['quartz_block[variant=lines_z]', 'quartz_pillar[axis=z]'],
  ['double_plant[facing=north,half=lower,variant=double_rose]', 'rose_bush[half=lower]'],
  ['tallgrass[type=tall_grass]', 'short_grass'],
  ['cobblestone_wall[east=true,up=false,variant=mossy_cobblestone]', 'mossy_cobblestone_wall'],
  ['monster_egg[variant=chiseled_brick]', 'infested_chiseled_stone_bricks'],
  ['snow', 'snow_block'],
  ['snow_layer[layers=3]', 'snow[layers=3]'],
  ['anvil[damage=2,facing=east]', 'damaged_anvil[facing=east]'],
  ['mod:log[variant=fir]', 'mod:log[variant=fir]'],
])('%s is now %s', (old, today) => {
  const { name, properties } = flatten(parseState(old));
  expect(formatState(name, properties)).toBe(today.includes(':') ? today : `minecraft:${today}`);
});
