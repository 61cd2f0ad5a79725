import type { FileEntry, FileTree, OpenTree, TreeSpec } from '../files/file-tree';
import type { DimensionReader } from './format';
import { checksum, checksumOfText, NO_CHUNK, type Revisions, stampOf } from './revisions';
import { SLOTS, slotOf } from './slots';

/** A region's header and its first chunks. */
const LEAST_HEAD_BYTES = 16 << 10;
/** Shared among a dimension's files, so a small world is told from another by all of its bytes. */
const ALL_HEADS_BYTES = 8 << 20;
/** Where a zip lists the checksums of its files. */
const ZIP_TAIL_BYTES = 64 << 10;
/** Of a world's other files, only the size and the time count. */
const NEWEST_FILES_READ = 16;

/** A file without a time may have changed whenever it is met. */
const timeOf = ({ modified }: FileEntry): number => modified || Math.random();

/** Short texts that stay equal while files are unchanged, made without reading much of them. */
export class Fingerprints {
  private listing: Promise<{ tree: FileTree; zip: string | null; entries: Map<string, FileEntry> }> | undefined;
  private all: Promise<string> | undefined;

  constructor(
    private readonly files: TreeSpec,
    private readonly open: OpenTree,
  ) {}

  /** `fileCount` is how many files share the budget for reading. */
  async ofFile(path: string, fileCount: number): Promise<string> {
    const { tree, zip, entries } = await this.list();
    if (zip) return `${zip}|${path}`;
    const entry = entries.get(path) as FileEntry;
    // In powers of two, so that one more region seldom changes every fingerprint.
    const share = this.files.kind === 'files' ? ALL_HEADS_BYTES >> (32 - Math.clz32(fileCount - 1)) : 0;
    const head = await tree.read(path, 0, Math.min(entry.size, Math.max(LEAST_HEAD_BYTES, share)));
    return [path, entry.size, timeOf(entry), checksum(head)].join('|');
  }

  ofAllFiles(): Promise<string> {
    this.all ??= this.list().then(async ({ zip, entries }) => {
      const files = [...entries.values()].sort(
        (a, b) => (b.modified ?? 0) - (a.modified ?? 0) || (a.path < b.path ? -1 : 1),
      );
      const read = Math.min(files.length, NEWEST_FILES_READ);
      const parts = files.map((file, i) =>
        zip || i < read ? this.ofFile(file.path, read) : [file.path, file.size, timeOf(file)].join('|'),
      );
      const text = (await Promise.all(parts)).join();
      return `${files.length}|${text.length}|${checksumOfText(text)}`;
    });
    return this.all;
  }

  private list(): NonNullable<typeof this.listing> {
    this.listing ??= this.open(this.files).then(async (tree) => {
      const [zip, entries] = await Promise.all([this.ofZip(this.files), tree.list()]);
      return { tree, zip, entries: new Map(entries.map((entry) => [entry.path, entry])) };
    });
    return this.listing;
  }

  /** Of the outermost zip, since the times within one are coarse and often made up. */
  private async ofZip(spec: TreeSpec): Promise<string | null> {
    if (!('parent' in spec)) return null;
    const outer = await this.ofZip(spec.parent);
    if (outer || spec.kind !== 'zip') return outer;
    const tree = await this.open(spec.parent);
    const entry = (await tree.list()).find(({ path }) => path === spec.path) as FileEntry;
    const tail = await tree.read(spec.path, Math.max(0, entry.size - ZIP_TAIL_BYTES), entry.size);
    return [spec.path, entry.size, timeOf(entry), checksum(tail)].join('|');
  }
}

/** The reader's own, or else revisions by which every chunk changes whenever any of the world's files does. */
export function revisionsOf({ revisions, columns }: DimensionReader, fingerprints: Fingerprints): Revisions {
  return (
    revisions ?? {
      async scan(region) {
        const stamp = stampOf(new TextEncoder().encode(await fingerprints.ofAllFiles()));
        const stamps = new Uint32Array(SLOTS).fill(NO_CHUNK);
        for (const [x, z] of await columns.chunksIn(region.x, region.z)) stamps[slotOf(x, z)] = stamp;
        return { stamps };
      },
    }
  );
}
