import type { BlockTable } from '../blocks/block-table';
import { type UnpackedChunk, unpackChunk } from '../lod/unpacked-chunk';
import { Recent } from '../tasks/recent';
import type { ChunkPos, Column, ColumnSource } from '../voxel/column';

/** About 25 MB of ordinary chunks. */
const KEPT_CHUNKS = 192;

const keyOf = (x: number, z: number): string => `${x},${z}`;

/** Reads columns whose blocks the table knows, and keeps the latest that level 0 used. */
export class ColumnReader {
  /** Decoded since it was last set to 0. */
  chunksRead = 0;
  private readonly kept = new Recent<string>(KEPT_CHUNKS);

  constructor(
    private readonly source: ColumnSource,
    private readonly table: BlockTable,
  ) {}

  /** A column is only borrowed, so one that has to wait for a pack's models is read again once they are there. */
  async read(chunks: readonly ChunkPos[], visit: (column: Column) => void): Promise<void> {
    for (let pending = chunks; pending.length > 0; ) {
      const deferred: ChunkPos[] = [];
      await this.source.read(pending, (column) => {
        this.chunksRead++;
        if (this.table.prepare()) {
          deferred.push([column.x, column.z]);
          return;
        }
        this.table.learnColumn(column);
        visit(column);
      });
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
    const all = keys.map(
      (key) => this.kept.peek<UnpackedChunk | null>(key) ?? reading.then(() => fresh.get(key) ?? null),
    );
    return Promise.all(keys.map((key, i) => this.kept.get(key, () => all[i])));
  }

  forget(chunks: readonly ChunkPos[]): void {
    for (const [x, z] of chunks) this.kept.delete(keyOf(x, z));
  }
}
