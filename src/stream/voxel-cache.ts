import type { PackedTile } from '../store/section-store';
import { LruCache } from '../tasks/lru-cache';
import type { ChunkPos } from '../voxel/column';
import { REGION_LEVEL, type Tile, tileKey, tileOfChunk, tilesOver } from '../voxel/tile';
import { LOWEST_KEPT_LEVEL } from './jobs';

interface CachedTile {
  bytes: PackedTile;
  /** Chunks that have changed since, by `x,z`. */
  changed: Map<string, ChunkPos>;
}

const ENTRY_OVERHEAD = 200;

/**
 * Encoded tiles of level 2 and up, so that zooming reads no chunk twice. Fine and coarse tiles have half the budget
 * each: the many fine ones must not push out the few that took a whole region to make.
 */
export class VoxelCache {
  private readonly fine = new LruCache<string, CachedTile>(0);
  private readonly coarse = new LruCache<string, CachedTile>(0);

  setBudget(bytes: number): void {
    this.fine.capacity = this.coarse.capacity = bytes / 2;
  }

  peek(tile: Tile): CachedTile | undefined {
    return this.halfOf(tile).peek(tileKey(tile));
  }

  /** Counts as a use. */
  take(tile: Tile): CachedTile | undefined {
    return this.halfOf(tile).get(tileKey(tile));
  }

  put(tile: Tile, bytes: PackedTile): void {
    const size = (bytes && 'entry' in bytes ? bytes.entry : bytes)?.length ?? 0;
    this.halfOf(tile).set(tileKey(tile), { bytes, changed: new Map() }, size + ENTRY_OVERHEAD);
  }

  /** A tile within one region can be patched chunk by chunk; a larger one is merged again from its children. */
  markChanged(chunks: readonly ChunkPos[]): void {
    for (const chunk of chunks) {
      for (let level = LOWEST_KEPT_LEVEL; level <= REGION_LEVEL; level++) {
        this.peek(tileOfChunk(chunk, level))?.changed.set(String(chunk), chunk);
      }
    }
    for (const tile of tilesOver(chunks, REGION_LEVEL + 1)) this.coarse.delete(tileKey(tile));
  }

  clear(): void {
    this.fine.clear();
    this.coarse.clear();
  }

  private halfOf({ level }: Tile): LruCache<string, CachedTile> {
    return level < REGION_LEVEL ? this.fine : this.coarse;
  }
}
