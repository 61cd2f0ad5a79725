import type { BlockState } from '../voxel/state';

const MAX_NAME_LENGTH = 80;
const FLUID = /(^|_)(water|lava|oil|fluid|liquid|molten|blood|honey|acid|sludge|juice|fuel|essence)($|_)/;

/** Applied in turn, these bring a mod's name into the game's form: the material first and the shape last. */
const REWRITES: readonly [RegExp, string][] = [
  [/[^a-z0-9]+/g, '_'],
  [/^(tile|block)_(?=[a-z])/, ''],
  [/(?<=[a-z]{3})(?<!block)_?\d$/, ''],
  [/^(.*?)_?double_?slab(.*)$/, 'double_$1$2_slab'],
  [/^(.+)_slab_double$/, 'double_$1_slab'],
  [/^(fence|wall|door|log|planks|leaves|sapling|ore|flower|plant)_(?!.*(torch|sign|gate|pot|box))(.+)$/, '$3_$1'],
  [/^(.*?)_?(stairs|slab)_(.+)$/, '$1_$3_$2'],
  [/^_/, ''],
  [/_(banister|railing|post)$/, '_fence'],
  [/(?<!pressure)_plate$/, '_pressure_plate'],
  [/(stone|rock|piston|drill)_head$/, '$1'],
  [/^.*_grass_block$|^(.*_)?grassy_dirt$/, 'grass_block'],
  [/^.+_(barrel|crafting_table|(?<!blast_)furnace)$/, '$1'],
  // These are invisible only when they are the game's own.
  [/^((cave_|void_)?air|barrier|light|structure_void|moving_piston)$/, '$1_block'],
];

/** Before 1.13 a state was a number, and mods mostly copied its meaning from the game's block of the same shape. */
function propertiesOfData(name: string, data: number): Record<string, string> {
  if (name.endsWith('_slab')) return { type: data & 8 ? 'top' : 'bottom' };
  if (name.endsWith('_log')) return { axis: 'yxzy'[(data >> 2) & 3] };
  if (name.endsWith('_door')) return { half: data & 8 ? 'upper' : 'lower' };
  if (!name.endsWith('_stairs')) return {};
  return { facing: ['east', 'west', 'south', 'north'][data & 3], half: data & 4 ? 'top' : 'bottom' };
}

/** A mod's block as the game would have named it, without a namespace: `blockStairsAsh` is `ash_stairs`. */
export function inGameTerms(path: string, properties: BlockState['properties']): BlockState {
  const words = path.slice(-MAX_NAME_LENGTH).replace(/([a-z])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3_$2$4');
  const name = REWRITES.reduce((text, rewrite) => text.replace(...rewrite), words.toLowerCase());
  const keys = Object.keys(properties).join();
  if (keys === 'level' && FLUID.test(name) && !name.endsWith('cauldron')) {
    return { name: /lava|molten/.test(name) ? 'lava' : 'water', properties };
  }
  return { name, properties: keys === 'data' ? propertiesOfData(name, Number(properties.data)) : properties };
}
