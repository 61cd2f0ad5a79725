/**
 * The source tables say what to send a Bedrock client for each Java state. So they lack the states that Java never
 * needs, and hold a few tricks that are not true the other way round.
 */
import type { TwinRule } from '../../src/voxel/bedrock/java-twin';

/** Replaces a block's rules for one key. With only a key, it removes them. */
type Correction = [names: RegExp, rule: TwinRule | [key: string]];

function casesUpTo(count: number, outcome: (value: number) => unknown): Record<string, string> {
  return Object.fromEntries(Array.from({ length: count }, (_, value) => [value, String(outcome(value))]));
}

const BIT = { 0: 'false', 1: 'true' };
const byGrowth = (steps: string): Record<string, string> => casesUpTo(8, (growth) => steps[growth]);

/** By side, the values of `huge_mushroom_bits` that have skin there. */
const MUSHROOM_SKIN = {
  up: [1, 2, 3, 4, 5, 6, 7, 8, 9, 14, 15],
  down: [14, 15],
  north: [1, 2, 3, 10, 14, 15],
  south: [7, 8, 9, 10, 14, 15],
  west: [1, 4, 7, 10, 14, 15],
  east: [3, 6, 9, 10, 14, 15],
};
const MUSHROOMS = /_mushroom_block$|^mushroom_stem$/;

const CAULDRONS = Object.fromEntries(
  ['water', 'lava', 'powder_snow'].flatMap((liquid) =>
    [1, 2, 3, 4, 5, 6].map((level) => [`${liquid},${level}`, `${liquid}_cauldron`]),
  ),
);

const LEVER_FACINGS = {
  down_east_west: 'west',
  down_north_south: 'north',
  up_east_west: 'west',
  up_north_south: 'north',
  north: 'north',
  south: 'south',
  east: 'east',
  west: 'west',
};

export const CORRECTIONS: Correction[] = [
  // Water is in a layer of its own.
  [/./, ['waterlogged']],
  [/^(flowing_)?(water|lava)$/, ['level', 'liquid_depth', casesUpTo(16, String)]],
  [/^leaves$/, ['distance']],
  [/^leaves$/, ['persistent', 'persistent_bit', BIT]],
  [/tnt$/, ['unstable', 'explode_bit', BIT]],
  [/^scaffolding$/, ['bottom']],
  [/^sculk_sensor$/, ['power']],
  [/^lever$/, ['facing', 'lever_direction', LEVER_FACINGS]],
  [/^lever$/, ['powered', 'open_bit', BIT]],
  [/(?<!weighted)_pressure_plate$/, ['powered', 'redstone_signal', casesUpTo(16, (signal) => signal > 0)]],
  [/^beetroot$/, ['age', 'growth', byGrowth('00012223')]],
  [/^sweet_berry_bush$/, ['age', 'growth', byGrowth('01233333')]],
  [/^torchflower_crop$/, ['age', 'growth', byGrowth('00001111')]],
  [/^pitcher_crop$/, ['age', 'growth', byGrowth('01122334')]],
  [/^kelp$/, ['age', 'kelp_age', casesUpTo(26, String)]],
  [/^cauldron$/, ['name', 'cauldron_liquid,fill_level', CAULDRONS]],
  [/^cauldron$/, ['level', 'fill_level', casesUpTo(7, (level) => '1111223'[level])]],
  [
    /^tallgrass$/,
    ['name', 'tall_grass_type', { default: 'short_grass', tall: 'short_grass', fern: 'fern', snow: 'fern' }],
  ],
  [/^grindstone$/, ['face', 'attachment', { hanging: 'ceiling', side: 'wall', multiple: 'wall', standing: 'floor' }]],
  [/^mangrove_wood$/, ['name', 'stripped_bit', { 1: 'stripped_mangrove_wood' }]],
  [/^cherry_wood$/, ['name', 'stripped_bit', { 1: 'stripped_cherry_wood' }]],
  [/_mushroom_block$/, ['name', 'huge_mushroom_bits', { 10: 'mushroom_stem', 15: 'mushroom_stem' }]],
  ...Object.entries(MUSHROOM_SKIN).map(
    ([side, values]): Correction => [
      MUSHROOMS,
      [side, 'huge_mushroom_bits', casesUpTo(16, (bits) => values.includes(bits))],
    ],
  ),
];
