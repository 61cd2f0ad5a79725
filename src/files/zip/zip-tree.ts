import { LruCache } from '../../tasks/lru-cache';
import { missingFile } from '../errors';
import type { FileEntry, FileTree } from '../file-tree';
import { crc32 } from './crc32';
import { readDirectory, STORED, type ZipEntry } from './directory';
import type { Archive } from './locate-directory';
import { checkFitsInMemory, DamagedEntryError, dataOffset, unpack } from './unpack';
import { UnpackedEntry } from './unpacked-entry';

const CACHE_BYTES = 96 << 20;

/**
 * A zip, read where it lies. A whole or streamed file is checked against its checksum. A range cannot be, which lets
 * the intact chunks of a damaged region through to their own checks.
 */
export class ZipTree implements FileTree {
  private readonly dataOffsets = new Map<ZipEntry, number>();

  private constructor(
    private readonly archive: Archive,
    private readonly entries: Map<string, ZipEntry>,
    private readonly cache: LruCache<ZipEntry, UnpackedEntry>,
  ) {}

  static async open(parent: FileTree, path: string, cacheBytes = CACHE_BYTES): Promise<ZipTree> {
    const file = (await parent.list()).find((entry) => entry.path === path);
    if (!file) throw missingFile(path);
    const archive: Archive = { path, size: file.size, read: (start, end) => parent.read(path, start, end) };
    return new ZipTree(archive, await readDirectory(archive), new LruCache(cacheBytes));
  }

  async list(): Promise<FileEntry[]> {
    return Array.from(this.entries.values(), ({ path, size, modified }) => ({ path, size, modified }));
  }

  async read(path: string, start = 0, end?: number): Promise<Uint8Array> {
    const entry = this.entry(path);
    if (start === 0 && end === undefined) return this.readWhole(entry);
    const limit = Math.min(end ?? entry.size, entry.size);
    if (start >= limit) return new Uint8Array(0);
    return entry.method === STORED ? this.readStored(entry, start, limit) : this.readCompressed(entry, start, limit);
  }

  async *stream(path: string): AsyncIterable<Uint8Array> {
    const entry = this.entry(path);
    let crc = 0;
    for await (const piece of unpack(this.archive, entry)) {
      crc = crc32(piece, crc);
      yield piece;
    }
    if (crc !== entry.crc >>> 0) throw new DamagedEntryError(this.archive, entry, 'its checksum is wrong');
  }

  private entry(path: string): ZipEntry {
    const entry = this.entries.get(path);
    if (!entry) throw missingFile(`${path} in ${this.archive.path}`);
    return entry;
  }

  private async readWhole(entry: ZipEntry): Promise<Uint8Array> {
    checkFitsInMemory(this.archive, entry);
    const pieces: Uint8Array[] = [];
    for await (const piece of this.stream(entry.path)) pieces.push(piece);
    const whole = new Uint8Array(entry.size);
    let offset = 0;
    for (const piece of pieces) {
      whole.set(piece, offset);
      offset += piece.length;
    }
    return whole;
  }

  private async readStored(entry: ZipEntry, start: number, end: number): Promise<Uint8Array> {
    const offset = this.dataOffsets.get(entry) ?? (await dataOffset(this.archive, entry));
    this.dataOffsets.set(entry, offset);
    return this.archive.read(offset + start, offset + end);
  }

  private async readCompressed(entry: ZipEntry, start: number, end: number): Promise<Uint8Array> {
    checkFitsInMemory(this.archive, entry);
    const unpacked =
      this.cache.get(entry) ?? this.cache.set(entry, new UnpackedEntry(unpack(this.archive, entry), entry.size));
    try {
      return await unpacked.read(start, end);
    } catch (error) {
      // A failed download may work the next time.
      if (!(error instanceof DamagedEntryError)) this.cache.delete(entry);
      throw error;
    } finally {
      // It grows as it is read.
      if (this.cache.peek(entry) === unpacked) this.cache.set(entry, unpacked, unpacked.heldBytes);
    }
  }
}
