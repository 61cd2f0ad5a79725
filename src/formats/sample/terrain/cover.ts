import { AIR, ANDESITE, clear, DIRT, GRASS, GRAVEL, MOSS, SAND, SHORT_GRASS, STONE, solid, watery } from '../blocks';
import { WORLD_TOP } from '../chunk-volume';
import { grain, hash, noise } from '../noise';
import { BIOME_NAMES, Biome, type BiomeName } from './biomes';
import { SEA_LEVEL } from './places';

const SNOW = solid('snow_block');
const PODZOL = solid('podzol', { snowy: false });
const TUFF = solid('tuff');
const SEAGRASS = watery('seagrass');
const FERN = clear('fern');
const CORALS = ['tube', 'brain', 'horn', 'fire', 'bubble'].map((kind) => solid(`${kind}_coral_block`));
const PETALS = clear('pink_petals', { facing: 'north', flower_amount: 4 });
const flowers = (...names: string[]): number[] => names.map((name) => clear(name));
export const WILD_FLOWERS = flowers('poppy', 'dandelion', 'oxeye_daisy', 'cornflower');

/** The rock of a cliff at each height. */
export const STRATA = Uint8Array.from({ length: WORLD_TOP }, (_, y) => {
  const band = noise(y / 6.1, 0.37);
  return band > 0.5 ? TUFF : band < -0.25 ? ANDESITE : STONE;
});

interface Undergrowth {
  /** Out of 256 blocks. */
  tufts: number;
  blooms: number;
  tuft: number;
  flowers: number[];
}

const UNDERGROWTH_BY_NAME: Partial<Record<BiomeName, Partial<Undergrowth>>> = {
  plains: { tufts: 20, blooms: 4 },
  forest: { tufts: 8, blooms: 1 },
  birch_forest: { tufts: 10, blooms: 3, flowers: flowers('lily_of_the_valley') },
  flower_forest: {
    tufts: 6,
    blooms: 44,
    flowers: flowers('red_tulip', 'orange_tulip', 'dandelion', 'white_tulip', 'pink_tulip', 'allium', 'cornflower'),
  },
  cherry_grove: { tufts: 8, blooms: 36, flowers: [PETALS] },
  meadow: { tufts: 20, blooms: 20, flowers: flowers('azure_bluet', 'cornflower', 'allium', 'dandelion') },
  taiga: { tufts: 10, tuft: FERN },
};
const UNDERGROWTH: Undergrowth[] = BIOME_NAMES.map((name) => ({
  tufts: 0,
  blooms: 0,
  tuft: SHORT_GRASS,
  flowers: WILD_FLOWERS,
  ...UNDERGROWTH_BY_NAME[name],
}));

function seaBed(x: number, y: number, z: number, biome: number): number {
  if (biome === Biome.river) return y < SEA_LEVEL - 2 ? GRAVEL : SAND;
  if (y < 44) return GRAVEL;
  const isReef = y > 53 && y < 58 && grain(x, z) > 0.3 && grain(x >> 3, z >> 3) > 0.4;
  return isReef ? CORALS[hash(x >> 2, z >> 2) % CORALS.length] : SAND;
}

/** The top block of a column. */
export function surfaceBlock(x: number, y: number, z: number, biome: number, steepness: number): number {
  if (y < SEA_LEVEL) return steepness > 1 ? STONE : seaBed(x, y, z, biome);
  const speckle = grain(x + 19, z + 41);
  const rockiness = steepness + speckle * 0.5;
  if (biome >= Biome.grove) return rockiness > (biome === Biome.jagged_peaks ? 5.5 : 4.2) ? STRATA[y] : SNOW;
  if (rockiness > (y < 100 ? 1.7 : 3)) return STRATA[y];
  if (y === SEA_LEVEL || (biome <= Biome.beach && y < SEA_LEVEL + 3)) return SAND;
  if (rockiness > 0.3 && steepness > 0.16) return MOSS;
  return biome === Biome.taiga && speckle > 0.55 ? PODZOL : GRASS;
}

/** What lies just under a surface block. */
export function soilUnder(surface: number): number {
  return surface === GRASS || surface === PODZOL ? DIRT : surface;
}

/** What grows on a surface block, or air. */
export function plantOn(surface: number, x: number, y: number, z: number, biome: number): number {
  if (surface === SAND) return y < SEA_LEVEL - 2 && grain(x, z) < -0.6 && hash(x, z) & 1 ? SEAGRASS : AIR;
  if (surface !== GRASS) return AIR;
  const { tufts, blooms, tuft, flowers } = UNDERGROWTH[biome];
  const roll = hash(x, z) & 255;
  if (roll < tufts) return tuft;
  if (roll >= tufts + blooms) return AIR;
  // Flowers of one kind grow in drifts.
  return flowers[(((grain(x >> 2, z >> 2) + 2) * 4) % flowers.length) | 0];
}
