import type { MippedTexture } from '../mesh/mipmaps';
import type { TileMesh } from '../mesh/quad-format';
import type { PackedTile, TileBytes } from '../store/section-store';
import type { ChunkPos } from '../voxel/column';
import type { Problem } from '../voxel/problem';
import type { Tile } from '../voxel/tile';

/** Where a tile of level 1 or more gets its voxels. */
export type VoxelOrigin =
  | { kind: 'stored'; bytes: PackedTile }
  | { kind: 'chunks' }
  /** The format's own coarse levels. The job has no result where they lack the tile. */
  | { kind: 'coarse' }
  | { kind: 'patch'; bytes: PackedTile; changed: ChunkPos[] }
  | { kind: 'children'; children: PackedTile[] }
  | { kind: 'samples' };

export type Job =
  | { kind: 'blocks'; tile: Tile; isNear: boolean; knownHashes: Record<number, number> | null }
  | { kind: 'voxels'; tile: Tile; origin: VoxelOrigin; wantsMesh: boolean };

export interface JobResult {
  mesh: TileMesh | null;
  /** For the cache: the tile asked for, and finer ones that were made on the way. */
  voxels: { tile: Tile; bytes: TileBytes }[];
  /** Only the textures that this worker has not sent before. */
  textures: MippedTexture[];
  problems: Problem[];
  /** Problems with blocks and packs, not with the save. They are cleared when the look changes. */
  lookProblems: Problem[];
  chunksRead: number;
}

/** Finer tiles are few chunks each, and quicker to read again than to keep. */
export const LOWEST_KEPT_LEVEL = 2;

export function buffersOf({ mesh, voxels }: JobResult): ArrayBuffer[] {
  const arrays = [
    ...(mesh ? [mesh.ground, ...mesh.sections.flatMap(({ words, offsets }) => [words, offsets])] : []),
    ...voxels.flatMap(({ bytes }) => (bytes ? [bytes] : [])),
  ];
  return arrays.map((array) => array.buffer as ArrayBuffer);
}
