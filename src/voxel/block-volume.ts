import { MAX_NAMES } from './names';

/** In place of a state: no chunk is here. */
export const VOID = MAX_NAMES;

/** A chunk's width of surroundings on each side of a tile: as far as light reaches. */
export const MARGIN = 16;
export const VOLUME_SIDE = 64;
export const Z_STEP = VOLUME_SIDE;
export const Y_STEP = VOLUME_SIDE * VOLUME_SIDE;
/** By face. */
export const FACE_STEPS = Int32Array.of(-Y_STEP, Y_STEP, -Z_STEP, Z_STEP, -1, 1);

export const FULL_SKY = 0xf0;

/** The blocks of one level-0 tile with their surroundings, indexed by `layer * Y_STEP + z * Z_STEP + x`. */
export interface BlockVolume {
  /** The Y of layer 0: one below the lowest section. */
  minY: number;
  /** Whole sections, and one layer each below and above. */
  layers: number;
  /** The tile's own blocks end below this layer. */
  topLayer: number;
  /** Filled for the tile and at least one block around it. */
  states: Uint16Array;
  /** Sky << 4 | block. */
  light: Uint8Array;
  /** For each x and z, the layer of the highest opaque block, or -1. */
  roof: Int16Array;
  /** Whether the Y cut took an opaque block off the one at this index. */
  isCutOpen(at: number): boolean;
  /** The biome of the 4 × 4 × 4 cell at these volume coordinates, or -1 where no chunk is. */
  biomeAt(x: number, layer: number, z: number): number;
}
