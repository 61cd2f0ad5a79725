// A chunk's height map and biomes.
import { viewOf } from '../../../files/data-view';
import { NbtCursor } from '../../../nbt/cursor';
import { type Indices, SECTION_BLOCKS } from '../../../voxel/column';
import { numericBiome } from '../../../voxel/legacy/biomes';
import { biomes } from '../../../voxel/names';
import type { StoredChunk } from '../chunk-store';
import { TAG } from '../keys';
import { type Paletted, readPaletted } from './cells';
import { countsFromBottom } from './sub-chunk';

const COLUMNS = 256;
const HEIGHTS_BYTES = 2 * COLUMNS;
const SAME_AS_BELOW = 0xff;
const MAX_SECTIONS = 128;
/** Where the biomes are in a chunk from before 1.0, each before three bytes of its grass colour. */
const TALL_BIOMES_START = 82176;

/** By the first id of each run. The ids that are not here are Java Edition's. */
const OWN_BIOMES: Record<number, string> = {
  40: `warm_ocean warm_ocean lukewarm_ocean deep_lukewarm_ocean cold_ocean deep_cold_ocean frozen_ocean
    deep_frozen_ocean bamboo_jungle bamboo_jungle`,
  178: `soul_sand_valley crimson_forest warped_forest basalt_deltas jagged_peaks frozen_peaks snowy_slopes grove meadow
    lush_caves dripstone_caves stony_peaks deep_dark mangrove_swamp cherry_grove pale_garden sulfur_caves
    dappled_forest`,
};

const known = new Map<number, number>();
for (const [first, names] of Object.entries(OWN_BIOMES)) {
  for (const [i, name] of names.split(/\s+/).entries()) known.set(Number(first) + i, biomes.id(`minecraft:${name}`));
}

/** The id in `biomes`. An add-on's is like `legacy:biome_30000`. */
export function biomeOf(id: number): number {
  if (!known.has(id)) known.set(id, numericBiome(id, true));
  return known.get(id) as number;
}

export interface ChunkBiomes {
  /** The section Y of the first. The first and the last hold beyond their ends. */
  minSection: number;
  sections: Paletted<number>[];
}

/** The section Y that heights and biomes count from. */
function bottomOf(chunk: StoredChunk): number {
  return (chunk.dimension === 0 && chunk.values.has(TAG.data3d)) || countsFromBottom(chunk) ? -4 : 0;
}

/** Plains, the Nether or the End. */
export function usualBiomes({ dimension }: StoredChunk): ChunkBiomes {
  return { minSection: 0, sections: [{ palette: [biomeOf([1, 8, 9][dimension] ?? 1)], cells: null }] };
}

/** Null if it stores none. Throws if they are damaged. */
export function readBiomes(chunk: StoredChunk): ChunkBiomes | null {
  const [solid, flat, tall] = [TAG.data3d, TAG.data2d, TAG.legacyTerrain].map((tag) => chunk.values.get(tag)?.value);
  if (!solid) return flat ? byColumn(flat, HEIGHTS_BYTES, 1) : tall ? byColumn(tall, TALL_BIOMES_START, 4) : null;
  const cursor = new NbtCursor(solid);
  cursor.take(HEIGHTS_BYTES);
  const sections: Paletted<number>[] = [];
  let stated = 0;
  while (cursor.pos < solid.length && sections.length < MAX_SECTIONS) {
    if (solid[cursor.pos] !== SAME_AS_BELOW) stated = sections.push(readPaletted(cursor, readBiome));
    else {
      cursor.take(1);
      sections.push(sections.at(-1) ?? usualBiomes(chunk).sections[0]);
    }
  }
  return stated === 0 ? null : { minSection: bottomOf(chunk), sections: sections.slice(0, stated) };
}

const readBiome = (cursor: NbtCursor): number => biomeOf(cursor.view.getInt32(cursor.take(4), true));

function byColumn(bytes: Uint8Array, start: number, step: number): ChunkBiomes {
  if (bytes.length < start + COLUMNS * step) throw new Error('it ends too soon');
  const ids: number[] = [];
  const columns = new Uint8Array(COLUMNS);
  for (let i = 0; i < COLUMNS; i++) {
    const id = bytes[start + i * step];
    const index = ids.indexOf(id);
    columns[i] = index < 0 ? ids.push(id) - 1 : index;
  }
  const cells: Indices = {
    at: (index) => columns[index % COLUMNS],
    unpack(lookup, out) {
      for (let i = 0; i < SECTION_BLOCKS; i++) out[i] = lookup[columns[i % COLUMNS]];
    },
  };
  return { minSection: 0, sections: [{ palette: ids.map(biomeOf), cells: ids.length > 1 ? cells : null }] };
}

/** The y just above the top block at an index of `z << 4 | x`, or the least of all. Undefined without a height map. */
export function surfaceHeight(chunk: StoredChunk, column?: number): number | undefined {
  const bytes = (chunk.values.get(TAG.data3d) ?? chunk.values.get(TAG.data2d))?.value;
  if (!bytes || bytes.length < HEIGHTS_BYTES) return undefined;
  const view = viewOf(bytes);
  let least = Number.POSITIVE_INFINITY;
  for (let i = column ?? 0; i <= (column ?? COLUMNS - 1); i++) least = Math.min(least, view.getInt16(2 * i, true));
  return bottomOf(chunk) * 16 + least;
}
