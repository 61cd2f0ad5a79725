import type { Vec3 } from '../voxel/camera';
import { REGION_LEVEL, TILE_VOXELS, type Tile, tileWidth } from '../voxel/tile';
import type { Bounds } from '../world/world';

export type ModelFormat = 'glb' | 'stl';

export interface ModelRequest {
  box: Bounds;
  format: ModelFormat;
  /** 0 is full detail, and each level halves it. */
  level: number;
}

/** The coarsest level that is made straight from chunks. */
export const MAX_MODEL_LEVEL = REGION_LEVEL;
/** A model covers at most the area of a square of this many cells. */
const MAX_SIDE = 512;
/** Either makes a file of about 500 MB. */
export const MAX_TRIANGLES = { glb: 9_000_000, stl: 10_000_000 };
const WORLD_BORDER = 30_000_000;

/** The width of a model's smallest part, in blocks. An STL starts at half a block, so that it has slabs and stairs. */
export function cellSize(format: ModelFormat, level: number): number {
  return 2 ** (format === 'stl' ? level - 1 : level);
}

/** The box with these opposite corners, which may come from a script. */
export function boxBetween(from: Vec3, to: Vec3): Bounds {
  for (const corner of [from, to]) {
    const isWithin = (value: unknown): boolean => typeof value === 'number' && Math.abs(value) <= WORLD_BORDER;
    if (Array.isArray(corner) && corner.length === 3 && corner.every(isWithin)) continue;
    throw new TypeError(`A corner must be three numbers within ±30,000,000, not ${String(corner)}.`);
  }
  const ends = (pick: typeof Math.min): Vec3 => {
    const [x, y, z] = from.map((value, axis) => Math.floor(pick(value, to[axis])));
    return [x, y, z];
  };
  return { min: ends(Math.min), max: ends(Math.max) };
}

export function sizeOf({ min, max }: Bounds): Vec3 {
  return [max[0] - min[0] + 1, max[1] - min[1] + 1, max[2] - min[2] + 1];
}

/** The finest level at which the box is within the limit, or null if there is none. */
export function finestLevel(box: Bounds, format: ModelFormat): number | null {
  const [width, , depth] = sizeOf(box);
  for (let level = 0; level <= MAX_MODEL_LEVEL; level++) {
    // A narrow strip costs as much to read as one that is a tile wide.
    const cells = (blocks: number): number => Math.max(TILE_VOXELS, blocks / cellSize(format, level));
    if (cells(width) * cells(depth) <= MAX_SIDE ** 2) return level;
  }
  return null;
}

/** Why the box is too large for its level, or null if it fits. */
export function refusalOf({ box, format, level }: ModelRequest): string | null {
  const finest = finestLevel(box, format);
  if (finest !== null && finest <= level) return null;
  const [width, , depth] = sizeOf(box).map((blocks) => blocks.toLocaleString('en'));
  const limitAt = (at: number): string => {
    const side = (MAX_SIDE * cellSize(format, at)).toLocaleString('en');
    return `${side} × ${side}`;
  };
  const advice =
    finest === null
      ? `No level would fit: the coarsest, level ${MAX_MODEL_LEVEL}, holds ${limitAt(MAX_MODEL_LEVEL)}.`
      : `It would fit at level ${finest}.`;
  return `A box of ${width} × ${depth} blocks is too large for level ${level}, whose limit is ${limitAt(level)}. ${advice}`;
}

/** Row by row. */
export function tilesOf({ box: { min, max }, level }: ModelRequest): Tile[] {
  const tileAt = (block: number): number => Math.floor(block / tileWidth(level));
  const tiles: Tile[] = [];
  for (let z = tileAt(min[2]); z <= tileAt(max[2]); z++) {
    for (let x = tileAt(min[0]); x <= tileAt(max[0]); x++) tiles.push({ level, x, z });
  }
  return tiles;
}
