import { ReadWatchdog } from '../tasks/watchdog';
import { FileChangedError, missingFile } from './errors';
import type { ByteRange, FileEntry, FileTree } from './file-tree';
import { lendRanges } from './lend-ranges';

/** Browsers raise these once a `File` no longer matches the disk. */
const STALE_FILE_ERRORS = ['NotReadableError', 'NotFoundError'];
const PATIENCE_SECONDS = 10;
/** A read shows no progress until it ends, so a large one is given the time that a slow drive would take. */
const SLOW_BYTES_A_SECOND = 1e6;

/** Files that were dropped, picked or downloaded. */
export class BlobTree implements FileTree {
  private readonly files: Map<string, File>;
  private readonly watchdog = new ReadWatchdog(PATIENCE_SECONDS);

  constructor(files: readonly { path: string; file: File }[]) {
    this.files = new Map(files.map(({ path, file }) => [path, file]));
  }

  async list(): Promise<FileEntry[]> {
    return Array.from(this.files, ([path, file]) => ({ path, size: file.size, modified: file.lastModified }));
  }

  async *lend(path: string, ranges: readonly ByteRange[]): AsyncIterable<Uint8Array> {
    const file = this.files.get(path);
    if (file) yield* lendRanges(file, ranges);
  }

  async read(path: string, start?: number, end?: number): Promise<Uint8Array> {
    const file = this.files.get(path);
    if (!file) throw missingFile(path);
    try {
      const size = Math.min(end ?? file.size, file.size) - (start ?? 0);
      const read = (): Promise<ArrayBuffer> => file.slice(start, end).arrayBuffer();
      return new Uint8Array(await this.watchdog.run(path, read, Math.max(0, size) / SLOW_BYTES_A_SECOND));
    } catch (error) {
      if (!STALE_FILE_ERRORS.includes((error as Error).name)) throw error;
      throw new FileChangedError(
        `${path} has changed on disk since it was opened. Drop it again to see it as it is now.`,
      );
    }
  }
}
