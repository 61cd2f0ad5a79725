import type { BlockTable } from '../blocks/block-table';
import { type UnpackedChunk, unpackChunk } from '../lod/unpacked-chunk';
import { LoadCache } from '../tasks/lru-cache';
import type { ChunkPos, Column, ColumnSource } from '../voxel/column';

/** About 25 MB of ordinary chunks. */
const KEPT_CHUNKS = 192;

const keyOf = (x: number, z: number): string => `${x},${z}`;

/** Reads columns, adds their blocks to the table, and caches the unpacked chunks that level 0 is meshed from. */
export class ColumnReader {
  /** Decoded since it was last set to 0. */
  chunksRead = 0;
  private readonly kept = new LoadCache<string, UnpackedChunk | null>(KEPT_CHUNKS);

  constructor(
    private readonly source: ColumnSource,
    private readonly table: BlockTable,
  ) {}

  /** A column is valid only during its visit, so one that must wait for a pack's models is read again afterwards. */
  async read(chunks: readonly ChunkPos[], visit: (column: Column) => void, isFar = false): Promise<void> {
    for (let pending = chunks; pending.length > 0; ) {
      const deferred: ChunkPos[] = [];
      await this.source.read(
        pending,
        (column) => {
          this.chunksRead++;
          if (this.table.prepare()) {
            deferred.push([column.x, column.z]);
            return;
          }
          this.table.learnColumn(column);
          visit(column);
        },
        isFar,
      );
      await this.prepared();
      pending = deferred;
    }
  }

  async prepared(): Promise<void> {
    for (let loading = this.table.prepare(); loading; loading = this.table.prepare()) await loading;
  }

  unpacked(chunks: readonly ChunkPos[]): Promise<(UnpackedChunk | null)[]> {
    const fresh = new Map<string, UnpackedChunk>();
    const reading = this.read(
      chunks.filter(([x, z]) => !this.kept.peek(keyOf(x, z))),
      (column) => fresh.set(keyOf(column.x, column.z), unpackChunk(column, this.table)),
    );
    // All are taken before any is kept, since keeping one may push another out.
    const keys = chunks.map(([x, z]) => keyOf(x, z));
    const all = keys.map((key) => this.kept.peek(key) ?? reading.then(() => fresh.get(key) ?? null));
    return Promise.all(keys.map((key, i) => this.kept.load(key, () => all[i])));
  }

  forget(chunks: readonly ChunkPos[]): void {
    for (const [x, z] of chunks) this.kept.delete(keyOf(x, z));
  }
}
