import { MAX_CHECKPOINTS } from '../archive/segments';
import type { Payload } from '../history/chunk-history';
import { checkPacketSize } from '../protocol/reader';
import { causeOf } from '../recording';
import { takeTurns } from '../take-turns';
import { type CursorSources, FileCursor } from './file-cursor';

const CHUNKS_PER_FILE = 10_000;
/** Before Flashback 0.7 all chunks were in this one file. */
const SINGLE_FILE = 'level_chunk_cache';
/** Of a record: its packet id, then the chunk's x and z. */
const POSITION_BYTES = 9;

export interface CachedChunk {
  x: number;
  z: number;
  payload: Payload;
}

interface CacheFile {
  name: string;
  /** Null for a record that is no chunk packet. */
  chunks: (CachedChunk | null)[];
  /** Null once the file has ended or proved damaged. */
  cursor: FileCursor | null;
}

/**
 * Flashback stores each distinct chunk packet once, in files of their own, and actions refer to them by number. The
 * files have no table of offsets, so each is scanned as far as the actions have needed it.
 */
export class ChunkCache {
  private readonly opened = new Map<number, CacheFile>();
  private readonly perFile: number;
  private readonly maxCheckpoints: number;

  constructor(
    private readonly sources: CursorSources,
    private readonly chunkPacketId: number,
  ) {
    let count = 1;
    while (sources.files.has(fileName(count))) count++;
    this.perFile = sources.files.has(SINGLE_FILE) ? Number.POSITIVE_INFINITY : CHUNKS_PER_FILE;
    this.maxCheckpoints = Math.max(64, MAX_CHECKPOINTS / count);
  }

  /** Null if it is missing or damaged. */
  async find(index: number): Promise<CachedChunk | null> {
    const file = index < 0 ? null : await this.file(Math.floor(index / this.perFile));
    if (file) await this.scan(file, index % this.perFile);
    return file?.chunks[index % this.perFile] ?? null;
  }

  /** Reads the files that were used to their ends, where their checksums are compared. */
  async finish(): Promise<void> {
    for (const file of this.opened.values()) await this.scan(file, Number.POSITIVE_INFINITY);
  }

  private async file(number: number): Promise<CacheFile | null> {
    const name = this.perFile === CHUNKS_PER_FILE ? fileName(number) : SINGLE_FILE;
    if (!this.opened.has(number) && this.sources.files.has(name)) {
      const cursor = await FileCursor.open(this.sources, name, this.maxCheckpoints).catch((error) => {
        this.sources.warn(`Its ${name} cannot be read: ${causeOf(error)}.`);
        return null;
      });
      this.opened.set(number, { name, chunks: [], cursor });
    }
    return this.opened.get(number) ?? null;
  }

  private async scan(file: CacheFile, index: number): Promise<void> {
    try {
      while (file.cursor && file.chunks.length <= index) {
        await file.cursor.fill(1);
        if (file.cursor.reader.remaining === 0) file.cursor = null;
        else file.chunks.push(await this.readRecord(file.cursor));
        await takeTurns();
      }
    } catch (error) {
      file.cursor = null;
      const count = file.chunks.length.toLocaleString('en');
      this.sources.warn(`Its ${file.name} cannot be read past chunk ${count}: ${causeOf(error)}.`);
    }
  }

  private async readRecord(cursor: FileCursor): Promise<CachedChunk | null> {
    const { reader } = cursor;
    await cursor.require(4);
    const size = reader.i32() >>> 0;
    checkPacketSize(size);
    if (size === 0) throw new Error('a record is empty');
    await cursor.require(size);
    const start = reader.take(size);
    if (size <= POSITION_BYTES || reader.bytes[start] !== this.chunkPacketId) return null;
    const offset = cursor.base + start + POSITION_BYTES;
    return {
      x: reader.view.getInt32(start + 1),
      z: reader.view.getInt32(start + 5),
      payload: { kind: 'chunk', offset, length: size - POSITION_BYTES, mask: 0 },
    };
  }
}

function fileName(number: number): string {
  return `level_chunk_caches/${number}`;
}
