import type { ChunkPos } from '../voxel/column';
import { REGION_LEVEL, type Tile, tileKey, tileOfChunk, tilesOver } from '../voxel/tile';
import { LOWEST_KEPT_LEVEL, type TileBytes } from './jobs';

interface CachedTile {
  bytes: TileBytes;
  /** Chunks that have changed since, by their text. */
  changed: Map<string, ChunkPos>;
}

const ENTRY_OVERHEAD = 200;
const sizeOf = ({ bytes }: CachedTile): number => (bytes?.length ?? 0) + ENTRY_OVERHEAD;

/** Least recently used first. */
interface Shelf {
  tiles: Map<string, CachedTile>;
  bytes: number;
}

/**
 * Encoded tiles of level 2 and up, so that zooming reads no chunk twice. Fine and coarse tiles have half the budget
 * each: the many fine ones must not push out the few that took a whole region to make.
 */
export class VoxelCache {
  budget = 0;
  private readonly fine: Shelf = { tiles: new Map(), bytes: 0 };
  private readonly coarse: Shelf = { tiles: new Map(), bytes: 0 };

  get bytes(): number {
    return this.fine.bytes + this.coarse.bytes;
  }

  peek(tile: Tile): CachedTile | undefined {
    return this.shelfOf(tile).tiles.get(tileKey(tile));
  }

  /** Counts as a use. */
  take(tile: Tile): CachedTile | undefined {
    const cached = this.peek(tile);
    const { tiles } = this.shelfOf(tile);
    if (cached && tiles.delete(tileKey(tile))) tiles.set(tileKey(tile), cached);
    return cached;
  }

  put(tile: Tile, bytes: TileBytes): void {
    const shelf = this.shelfOf(tile);
    const cached: CachedTile = { bytes, changed: new Map() };
    this.drop(shelf, tileKey(tile));
    shelf.tiles.set(tileKey(tile), cached);
    shelf.bytes += sizeOf(cached);
    for (const key of shelf.tiles.keys()) {
      if (shelf.bytes <= this.budget / 2) break;
      this.drop(shelf, key);
    }
  }

  /** A tile within one region can be patched chunk by chunk; a larger one is merged again from its children. */
  markChanged(chunks: readonly ChunkPos[]): void {
    for (const chunk of chunks) {
      for (let level = LOWEST_KEPT_LEVEL; level <= REGION_LEVEL; level++) {
        this.peek(tileOfChunk(chunk, level))?.changed.set(String(chunk), chunk);
      }
    }
    for (const tile of tilesOver(chunks, REGION_LEVEL + 1)) this.drop(this.coarse, tileKey(tile));
  }

  clear(): void {
    for (const shelf of [this.fine, this.coarse]) {
      shelf.tiles.clear();
      shelf.bytes = 0;
    }
  }

  private shelfOf({ level }: Tile): Shelf {
    return level < REGION_LEVEL ? this.fine : this.coarse;
  }

  private drop(shelf: Shelf, key: string): void {
    const cached = shelf.tiles.get(key);
    if (cached && shelf.tiles.delete(key)) shelf.bytes -= sizeOf(cached);
  }
}
