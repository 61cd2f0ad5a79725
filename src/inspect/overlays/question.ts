import type { Category } from './categories';

/** Pixels along a region on the minimap. */
export const MAP_SIDE = 256;

/** What an overlay asks of each region. */
export type OverlayQuestion =
  | { kind: 'biomes'; cutY: number | null }
  | { kind: 'slime'; seed: bigint }
  /** `now` is what ages are counted from, in Unix seconds. */
  | { kind: 'saved'; now: number }
  | { kind: 'inhabited' | 'size' | 'version' | 'entities' | 'damaged' };

export interface ClassifiedRegion {
  categories: Category[];
  /** Row by row from the north-west: 0 for nothing, else one more than a place in `categories`. */
  cells: Uint16Array;
}

/** A biome fills 4 × 4 blocks, and all else a chunk. */
export function cellsAlongRegion(kind: OverlayQuestion['kind']): number {
  return kind === 'biomes' ? 128 : 32;
}
