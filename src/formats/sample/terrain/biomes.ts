import { length, noise, ramp } from '../noise';
import { distanceToVillage, SEA_LEVEL } from './places';

export const BIOME_NAMES = [
  'deep_ocean',
  'ocean',
  'lukewarm_ocean',
  'warm_ocean',
  'river',
  'beach',
  'plains',
  'flower_forest',
  'forest',
  'birch_forest',
  'cherry_grove',
  'meadow',
  'taiga',
  'grove',
  'snowy_slopes',
  'jagged_peaks',
] as const;

export type BiomeName = (typeof BIOME_NAMES)[number];
export const Biome = Object.fromEntries(BIOME_NAMES.map((name, id) => [name, id])) as Record<BiomeName, number>;

/** Snow lies above this height, which varies from place to place. */
function snowLine(x: number, z: number): number {
  return 164 + 16 * noise(x / 70 + 9, z / 70) + Math.min(0, z) * 0.04;
}

function waterBiome(height: number, coast: number): number {
  if (coast > 0) return Biome.river;
  if (height < 40) return Biome.deep_ocean;
  if (height < 47) return Biome.ocean;
  return height < 55 ? Biome.lukewarm_ocean : Biome.warm_ocean;
}

function lowlandBiome(x: number, z: number): number {
  const fray = noise(x / 23, z / 23 + 50);
  if (distanceToVillage(x, z) < 12 + 10 * fray) return Biome.plains;
  // One grove is fixed where the first view has it behind the village.
  if (length(x - 35, z - 228) < 56 + 16 * fray) return Biome.cherry_grove;
  const kind = noise(x / 230 + 20.5, z / 230 + 8.2) + 0.1 * fray;
  const openness = noise(x / 140 + 44, z / 140 + 3) * ramp(distanceToVillage(x, z), 20, 260) + 0.2 * fray;
  if (openness > 0.38) return Biome.plains;
  if (openness > 0.14) return Biome.flower_forest;
  if (kind > 0.52) return Biome.cherry_grove;
  return kind < -0.2 && distanceToVillage(x, z) > 200 + 30 * fray ? Biome.birch_forest : Biome.forest;
}

export function chooseBiome(x: number, z: number, height: number, coast: number): number {
  if (height < SEA_LEVEL) return waterBiome(height, coast);
  if (height < SEA_LEVEL + 3.2 && coast < 24) return Biome.beach;
  const belowSnow = snowLine(x, z) - height;
  if (belowSnow < -45) return Biome.jagged_peaks;
  if (belowSnow < -10) return Biome.snowy_slopes;
  if (belowSnow < 4) return Biome.grove;
  if (belowSnow < 58) return noise(x / 90, z / 90 + 33) > 0.4 ? Biome.meadow : Biome.taiga;
  return lowlandBiome(x, z);
}
