import type { RegionPos } from '../../lod/region-map';
import type { ChunkPos } from '../../voxel/column';
import type { Tile } from '../../voxel/tile';

export const KEPT_CHUNK_BYTES = 32 * 2 ** 20;

/** Fetches one dimension from a server or a built site. Tiles and chunks come as the entries of `format/bundle.ts`. */
export interface TerrainClient {
  readonly regions: readonly RegionPos[];
  /** False for a tile that the server has yet to build, which is sooner merged here from its children. */
  has(tile: Tile): boolean;
  tile(tile: Tile): Promise<Uint8Array>;
  chunk(x: number, z: number): Promise<Uint8Array>;
  chunksIn(regionX: number, regionZ: number): Promise<ChunkPos[]>;
  close(): void;
}
