import type { BlockState } from '../voxel/state';
import type { Tint } from './look';
import { currentName } from './names';
import { fromRgb } from './texture';
import { WORDS } from './words';

const TINTS: readonly [RegExp, Tint][] = [
  [/^(cherry|pale_oak|.*azalea|.*poplar)_leaves$|seagrass|dry_grass/, null],
  [/^birch_leaves$/, 0x80a755],
  [/^spruce_leaves$/, 0x619961],
  [/lily_?pad$|water_?lily$/, 0x208030],
  [/^attached_.+_stem$/, 0xe0c71c],
  [/^leaf_litter$/, 'dryFoliage'],
  [/^(water|bubble_column)$|cauldron$/, 'water'],
  [WORDS.leaves, 'foliage'],
  [/(^|_)vine$/, 'foliage'],
  [/grass(_block)?$|fern$|^(bush|sugar_cane|pink_petals|wildflowers)$/, 'grass'],
];

/** What the game multiplies a block's tinted faces by. */
export function tintOf({ name: fullName, properties }: BlockState): Tint {
  const name = currentName(fullName.slice(fullName.indexOf(':') + 1));
  if (name === 'redstone_wire') {
    const power = (Number(properties.power) || 0) / 15;
    return fromRgb([power * 0.6 + (power > 0 ? 0.4 : 0.3), power * power * 0.7 - 0.5, 0].map((share) => share * 255));
  }
  if (name === 'melon_stem' || name === 'pumpkin_stem') {
    const age = Number(properties.age) || 0;
    return fromRgb([age * 32, 255 - age * 8, age * 4]);
  }
  if (name === 'lava_cauldron' || name === 'powder_snow_cauldron') return null;
  return TINTS.find(([pattern]) => pattern.test(name))?.[1] ?? null;
}
