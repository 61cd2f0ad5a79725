import type { FileTree } from '../../files/file-tree';
import type { ChunkPos } from '../../voxel/column';
import { messageOf, type ReportProblem } from '../../voxel/problem';
import { chunkInSlot, SLOTS } from '../../world/slots';
import { chunkRange, dimensionId, inKeyOrder, isVersionTag, parseChunkKey, TAG } from './keys';
import { Database, type Entry } from './leveldb/database';
import type { ReportDamage } from './leveldb/encoding';
import { damageReporter, databaseFolder } from './world';

/** All that the database has under one chunk's keys. */
export interface StoredChunk {
  x: number;
  z: number;
  dimension: number;
  /** Null if it has no version key, which is what makes a chunk. */
  version: number | null;
  /** By tag, sub-chunks apart. */
  values: Map<number, Entry>;
  subChunks: { index: number; entry: Entry }[];
}

/** The chunks of one dimension, undecoded. */
export class ChunkStore {
  private opened: Promise<Database> | null = null;
  private readonly reportDamage: ReportDamage;

  constructor(
    readonly tree: FileTree,
    readonly root: string,
    readonly dimension: number,
    private readonly report: ReportProblem,
  ) {
    this.reportDamage = damageReporter(report);
  }

  database(): Promise<Database> {
    this.opened ??= Database.open(this.tree, databaseFolder(this.root), this.reportDamage);
    return this.opened;
  }

  /** The game may have saved since the database was opened. */
  reopen(): void {
    this.opened = null;
  }

  /** Those of these chunks that have any key, a few at a time. Lent ones are valid until the next are asked for. */
  async *read(chunks: readonly ChunkPos[], isLent = true): AsyncIterable<StoredChunk[]> {
    const groups = inKeyOrder(chunks, this.dimension);
    const lists = groups.map((group) => group.map(({ prefix }) => chunkRange(prefix)));
    for await (const entries of (await this.database()).readEach(lists, isLent)) yield this.gather(entries);
  }

  /** The chunks of a region that exist, lent. */
  async *readRegion(x: number, z: number): AsyncIterable<StoredChunk> {
    const chunks = Array.from({ length: SLOTS }, (_, slot) => chunkInSlot({ x, z }, slot));
    for await (const group of this.read(chunks)) yield* group.filter(({ version }) => version !== null);
  }

  async readOne(chunk: ChunkPos): Promise<StoredChunk | undefined> {
    for await (const [stored] of this.read([chunk], false)) return stored;
  }

  /** `part` is like "the biomes". */
  reportChunk({ x, z }: Pick<StoredChunk, 'x' | 'z'>, part: string, file: string | undefined, error: unknown): void {
    const message = `In chunk ${x}, ${z} of ${file ?? databaseFolder(this.root)}, ${part} cannot be read: ${messageOf(error)}.`;
    this.report({ severity: 'error', message, file, chunk: [x, z], dimension: dimensionId(this.dimension) });
  }

  private gather(entries: readonly Entry[]): StoredChunk[] {
    const chunks: StoredChunk[] = [];
    let chunk: StoredChunk | undefined;
    for (const entry of entries) {
      const key = parseChunkKey(entry.key);
      if (key?.dimension !== this.dimension) continue;
      const { x, z, dimension, tag, index } = key;
      if (chunk?.x !== x || chunk.z !== z) {
        chunk = emptyChunk(x, z, dimension);
        chunks.push(chunk);
      }
      if (tag === TAG.subChunk) chunk.subChunks.push({ index, entry });
      else chunk.values.set(tag, entry);
      // The newer tag sorts first, and is the true one.
      if (isVersionTag(tag)) chunk.version ??= entry.value[0] ?? 0;
    }
    return chunks;
  }
}

export function emptyChunk(x: number, z: number, dimension: number): StoredChunk {
  return { x, z, dimension, version: null, values: new Map(), subChunks: [] };
}

export function entriesOf({ values, subChunks }: StoredChunk): Entry[] {
  return [...values.values(), ...subChunks.map(({ entry }) => entry)];
}
