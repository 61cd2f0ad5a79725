import type { BiomeColours } from '../look';
import { fromRgb, toRgb } from '../texture';
import { type Climate, colourMapPosition } from './climate';
import { CLIMATE_COLOURS } from './generated/climate-colours';

const MAPPED_TINTS = ['grass', 'foliage', 'dryFoliage'] as const;
export type MappedTint = (typeof MAPPED_TINTS)[number];
/** A pack's colour at a place in one of its 256 by 256 maps, or undefined when it has no such map. */
export type ColourMaps = (tint: MappedTint, x: number, y: number) => number | undefined;

const DEFAULT_WATER = 0x3f76e4;
const SWAMP_GRASS = 0x6a7039;
const DARK_FOREST_GRASS = 0x28340a;

/** Exact at the game's own climates, and a blend of the nearest ones between them. */
function blendKnownClimates(tint: MappedTint, x: number, y: number): number {
  const sums = [0, 0, 0];
  let total = 0;
  for (const [knownX, knownY, ...colours] of CLIMATE_COLOURS) {
    const weight = 1 / (Math.hypot(knownX - x, knownY - y) ** 3 + 1e-6);
    toRgb(colours[MAPPED_TINTS.indexOf(tint)]).forEach((value, channel) => {
      sums[channel] += value * weight;
    });
    total += weight;
  }
  return fromRgb(sums.map((sum) => sum / total));
}

export function coloursOfClimate(climate: Climate, maps?: ColourMaps): BiomeColours {
  const [x, y] = colourMapPosition(climate);
  const [plain, foliage, dryFoliage] = MAPPED_TINTS.map(
    (tint) => climate[tint] ?? maps?.(tint, x, y) ?? blendKnownClimates(tint, x, y),
  );
  const modified = { swamp: SWAMP_GRASS, dark_forest: ((plain & 0xfefefe) + DARK_FOREST_GRASS) >> 1 };
  const grass = climate.modifier ? modified[climate.modifier] : plain;
  return { grass, foliage, dryFoliage, water: climate.water ?? DEFAULT_WATER };
}
