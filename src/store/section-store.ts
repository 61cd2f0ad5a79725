import type { ChunkPos } from '../voxel/column';
import type { Problem } from '../voxel/problem';
import type { Tile } from '../voxel/tile';

/** A tile in the form of `lod/tile-codec.ts`, or null for one that holds nothing. */
export type TileBytes = Uint8Array | null;

/** A tile as a server or a site sent it. Only a worker unpacks it, and cuts it at `cutY`. */
export interface ServedTile {
  entry: Uint8Array;
  cutY: number | null;
}

/** A tile's voxels, in either form that the page holds them in. */
export type PackedTile = TileBytes | ServedTile;

export interface StoredTile<Packed extends PackedTile = PackedTile> {
  bytes: Packed;
  /** Its chunks that have changed since, which are read again. A tile larger than a region must have none. */
  changed: ChunkPos[];
}

/** Finished tiles of one dimension, of level 1 and up, in the browser or on a server. Asked before any chunk is read. */
export interface SectionStore {
  /** True if it has a tile's new voxels before the change is announced, so that the page need not patch its own copy. */
  readonly followsChanges?: boolean;
  /** Whether `get` is worth a try. It is called very often, and may be wrong either way. */
  has(tile: Tile): boolean;
  /** On null, the tile is made from its children or its chunks. A rejection is reported, and leaves a hole. */
  get(tile: Tile): Promise<StoredTile | null>;
  /** Tiles of level 2 and up that were just made, and what went wrong in that worker since its last job. */
  put?(tiles: { tile: Tile; bytes: TileBytes }[], problems: readonly Problem[]): void;
  /** These chunks changed while the store was in use. No tile that was begun before is `put` afterwards. */
  markChanged?(chunks: readonly ChunkPos[]): void;
}
