import { viewOf } from '../../../files/data-view';
import type { FileTree } from '../../../files/file-tree';
import { ByteLoadCache } from '../../../tasks/lru-cache';
import { readLog, type WriteAheadLog } from './write-ahead-log';

const SIGNATURE = 'SQLite format 3\0';
const HEADER_BYTES = 100;
/** Of the pages of the trees. Those of blobs are not kept. */
const KEPT_BYTES = 4 * 2 ** 20;

/** The pages of an SQLite database, with the changes in its write-ahead log. They count from 1. */
export class Pages {
  private readonly kept = new ByteLoadCache<number>(KEPT_BYTES);

  private constructor(
    private readonly tree: FileTree,
    private readonly path: string,
    readonly size: number,
    /** The bytes of a page that hold its content. */
    readonly usable: number,
    private readonly log: WriteAheadLog,
  ) {}

  /** Null for a file that is no database. */
  static async open(tree: FileTree, path: string, hasLog: boolean): Promise<Pages | null> {
    const header = await tree.read(path, 0, HEADER_BYTES);
    if (header.length < HEADER_BYTES || String.fromCharCode(...header.subarray(0, 16)) !== SIGNATURE) return null;
    const stated = viewOf(header).getUint16(16);
    const size = stated === 1 ? 65_536 : stated;
    if (size < 512 || (size & (size - 1)) !== 0 || size - header[20] < 480) throw new Error('its header is damaged');
    // The game removes the log when it closes the database, which may have happened since the files were listed.
    const log = hasLog ? await readLog(tree, `${path}-wal`, size).catch(() => new Map()) : new Map();
    return new Pages(tree, path, size, size - header[20], log);
  }

  page(number: number): Promise<Uint8Array> {
    return this.kept.load(number, async () => new Uint8Array(await this.run(number, 1)));
  }

  /** Page `first`, and as many of the `count - 1` after it as lie beside it in the file. */
  async run(first: number, count: number): Promise<Uint8Array> {
    const { tree, path, size, log } = this;
    if (first < 1) throw new Error('it refers to a page 0');
    const logged = log.get(first);
    let length = 1;
    while (logged === undefined && length < count && !log.has(first + length)) length++;
    const start = logged ?? (first - 1) * size;
    const bytes = await tree.read(logged === undefined ? path : `${path}-wal`, start, start + length * size);
    if (bytes.length < size) throw new Error(`page ${first} is past the end of the file`);
    return bytes.subarray(0, bytes.length - (bytes.length % size));
  }
}
