import type { ChunkPos } from '../voxel/column';
import type { Problem } from '../voxel/problem';
import type { Tile } from '../voxel/tile';
import type { JobResult, TileBytes } from './jobs';

export interface StoredTile {
  bytes: TileBytes;
  /** Its chunks that have changed since, which are read again. A tile larger than a region must have none. */
  changed: ChunkPos[];
}

/** Finished tiles of one dimension, of level 1 and up, that outlast the page's memory. It is asked before any chunk is read. */
export interface SectionStore {
  /** It holds a tile's new voxels by the time that a change is announced, so the page need not patch its own copy. */
  readonly followsChanges?: boolean;
  /** Whether `get` is worth a try. It is called very often, and may be wrong either way. */
  has(tile: Tile): boolean;
  /** After null the tile is made from its children or its chunks. A rejection is reported, and leaves a hole. */
  get(tile: Tile): Promise<StoredTile | null>;
  /** Tiles of level 2 and up that were just made, and what went wrong in that worker since its last job. */
  put?(tiles: JobResult['voxels'], problems: readonly Problem[]): void;
  /** These chunks changed while the store was in use. No tile that was begun before is `put` afterwards. */
  markChanged?(chunks: readonly ChunkPos[]): void;
}
