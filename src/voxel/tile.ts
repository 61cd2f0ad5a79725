import type { ChunkPos } from './column';

/** Voxels along each edge of a section, at every level. */
export const TILE_VOXELS = 32;
export const TILE_COLUMNS = TILE_VOXELS * TILE_VOXELS;
/** The level at which a tile is one region file and a voxel is one chunk wide. */
export const REGION_LEVEL = 4;
export const REGION_BLOCKS = TILE_VOXELS << REGION_LEVEL;
/** A tile this coarse is as wide as the longest view, from end to end. */
export const MAX_LEVEL = 12;

/** A stack of sections: 32 × 32 voxel columns, each `2 ** level` blocks wide, over the whole height of the world. */
export interface Tile {
  level: number;
  x: number;
  z: number;
}

export function tileKey({ level, x, z }: Tile): string {
  return `${level}/${x}/${z}`;
}

/** In blocks. */
export function tileWidth(level: number): number {
  return TILE_VOXELS << level;
}

/** Voxels stop growing taller at 32 blocks, so that a quad can still end at any block's height. */
export function sectionHeight(level: number): number {
  return TILE_VOXELS << Math.min(level, 5);
}

/** In the order north-west, north-east, south-west, south-east. */
export function childTiles({ level, x, z }: Tile): Tile[] {
  return [0, 1, 2, 3].map((i) => ({ level: level - 1, x: x * 2 + (i & 1), z: z * 2 + (i >> 1) }));
}

export function ancestorTile(tile: Tile, level: number): Tile {
  return { level, x: tile.x >> (level - tile.level), z: tile.z >> (level - tile.level) };
}

export function tileOfChunk([x, z]: ChunkPos, level: number): Tile {
  return { level, x: x >> (level + 1), z: z >> (level + 1) };
}

/** The tile's chunks, and those up to `margin` chunks around it. */
export function chunksOfTile({ level, x, z }: Tile, margin = 0): ChunkPos[] {
  const side = 2 << level;
  const chunks: ChunkPos[] = [];
  for (let dz = -margin; dz < side + margin; dz++) {
    for (let dx = -margin; dx < side + margin; dx++) chunks.push([x * side + dx, z * side + dz]);
  }
  return chunks;
}

/** Of one level. */
export function distinctTiles(tiles: readonly Tile[]): Tile[] {
  return [...new Map(tiles.map((tile) => [tile.x * 2 ** 26 + tile.z, tile])).values()];
}

/** Every tile from `lowestLevel` up that holds one of these chunks, each once. */
export function tilesOver(chunks: readonly ChunkPos[], lowestLevel: number): Tile[] {
  const levels = [distinctTiles(chunks.map((chunk) => tileOfChunk(chunk, lowestLevel)))];
  for (let level = lowestLevel + 1; level <= MAX_LEVEL; level++) {
    levels.push(distinctTiles(levels[levels.length - 1].map((tile) => ancestorTile(tile, level))));
  }
  return levels.flat();
}
