import { END, NETHER, OVERWORLD } from '../../voxel/game';
import { biomes } from '../../voxel/names';
import { ancestorTile, childTiles, MAX_LEVEL, type Tile, tileKey } from '../../voxel/tile';
import type { Region } from '../../world/world';
import { ROW_COLUMNS, ROW_SIDE, type RowPos } from './row';
import type { Store } from './store';

/** What must be known of a store before it is drawn. */
export interface Survey {
  regions: Region[];
  /** Of the dimension, in blocks. */
  height: number;
  /** What its biomes say that it is. */
  likelyDimension: string;
  /** The keys of the tiles whose own level lags behind the finer ones. */
  staleTiles: string[];
}

/** The level at which a row is one region. */
const REGION_ROW_LEVEL = 3;
/** The mod's highest, at which a column is one region. */
export const TOP_LEVEL = 9;
/** 512,000 blocks each way. */
const MAX_REGIONS = 1_000_000;
const MAX_UNAPPLIED = 2000;
const MAX_SAMPLES = 32;

const NETHER_BIOME = /:(nether_wastes|soul_sand_valley|crimson_forest|warped_forest|basalt_deltas)$/;
const END_BIOME = /:(the_end|end_(highlands|midlands|barrens)|small_end_islands)$/;

/** Reads the index and a few rows. Null for a store with no terrain. */
export async function surveyStore(
  store: Store,
  bytes: number,
  onDamage: (error: unknown) => void,
): Promise<Survey | null> {
  const regions = new Map<number, Region>();
  const addRegion = (x: number, z: number): void => {
    const key = x * 2 ** 18 + z;
    const region = regions.get(key) ?? { x, z, size: 0 };
    region.size++;
    if (regions.size <= MAX_REGIONS) regions.set(key, region);
  };
  const samples: RowPos[] = [];
  const wide = new Map<string, RowPos>();
  await store.eachPosition((position) => {
    const shift = REGION_ROW_LEVEL - position.level;
    if (shift >= 0) addRegion(position.x >> shift, position.z >> shift);
    if (shift <= 0 && position.level <= TOP_LEVEL && wide.size < 2 * MAX_REGIONS) wide.set(tileKey(position), position);
    if (samples.length < MAX_SAMPLES) samples.push(position);
  }, onDamage);

  const orNull = (error: unknown): null => {
    onDamage(error);
    return null;
  };
  // A server may send far terrain at a coarse level only. It lies in the quarters of a row that have no row under them.
  for (const position of wide.values()) {
    const bare = childTiles(position).map((child) => position.level > REGION_ROW_LEVEL && !wide.has(tileKey(child)));
    const steps = bare.includes(true) ? await store.steps(position).catch(orNull) : null;
    const shift = TOP_LEVEL - position.level;
    for (let column = 0; steps && column < ROW_COLUMNS; column++) {
      const x = column >> 6;
      const z = column & 63;
      if (steps[column] === 0 || !bare[(x >> 5) + 2 * (z >> 5)]) continue;
      addRegion((position.x * ROW_SIDE + x) >> shift, (position.z * ROW_SIDE + z) >> shift);
    }
  }
  if (regions.size > MAX_REGIONS)
    throw new Error(`it covers more than the limit of ${MAX_REGIONS.toLocaleString('en')} regions`);

  for (const position of [...samples, ...[...wide.values()].slice(0, MAX_SAMPLES)]) {
    const row = await store.read(position).catch(orNull);
    const columns = Array.from({ length: ROW_COLUMNS }, (_, column) => column).filter((column) =>
      row?.isGenerated(column),
    );
    if (!row || columns.length === 0 || regions.size === 0) continue;
    const rows = [...regions.values()].reduce((sum, { size }) => sum + size, 0);
    return {
      regions: Array.from(regions.values(), (region) => ({ ...region, size: Math.ceil((region.size / rows) * bytes) })),
      // The air on top reaches a block too high, and one more with each level.
      height: Math.max(...columns.map((column) => row.topOf(row.starts[column]))) & ~15,
      likelyDimension: dimensionOfBiome(biomes.name(row.biomeOf(columns[0]))),
      staleTiles: staleTilesOver(await store.unapplied(MAX_UNAPPLIED).catch(() => [])),
    };
  }
  return null;
}

function dimensionOfBiome(name: string): string {
  return NETHER_BIOME.test(name) ? NETHER : END_BIOME.test(name) ? END : OVERWORLD;
}

/** A row covers the same ground as the tile of the next level at its position. */
function staleTilesOver(unapplied: readonly RowPos[]): string[] {
  const keys = new Set<string>();
  for (const row of unapplied) {
    const tile: Tile = { ...row, level: row.level + 1 };
    for (let { level } = tile; level <= MAX_LEVEL; level++) keys.add(tileKey(ancestorTile(tile, level)));
  }
  return [...keys];
}
