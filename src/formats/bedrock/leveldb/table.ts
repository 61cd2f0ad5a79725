import { causeOf } from '../../../files/errors';
import type { FileEntry, FileTree } from '../../../files/file-tree';
import { LoadCache } from '../../../tasks/lru-cache';
import { Block, MAX_BLOCK_BYTES, TRAILER_BYTES } from './block';
import { FieldReader, firstFrom, type Key, type KeyRange, keyOf, type ReportDamage, type Write } from './encoding';
import type { Loan } from './loan';

const FOOTER_BYTES = 48;
const MAGIC = '\x57\xfb\x80\x8b\x24\x75\x47\xdb';
/** Read with the footer, because it usually holds the index too. */
const TAIL_BYTES = 32 << 10;
/** Blocks with no more than this between them are fetched in one read. */
const GAP_BYTES = 128 << 10;
const KEPT_BLOCK_BYTES = 32 << 20;
const KEPT_INDEX_BYTES = 16 << 20;

/** Where a block is in its file, trailer included. */
interface Extent {
  start: number;
  end: number;
}

function readExtent(reader: FieldReader): Extent {
  const start = reader.varint();
  const size = reader.varint();
  if (size > MAX_BLOCK_BYTES) throw new Error(`a block is over the limit of ${MAX_BLOCK_BYTES >> 20} MB`);
  return { start, end: start + size + TRAILER_BYTES };
}

const extentAt = (index: Block, i: number): Extent => readExtent(new FieldReader(index.valueAt(i)));

export async function endsLikeTable(tree: FileTree, { path, size }: FileEntry): Promise<boolean> {
  return keyOf(await tree.read(path, Math.max(0, size - MAGIC.length), size)) === MAGIC;
}

/** Reads the table files of one database, and keeps the blocks that were used last. Damage is reported and skipped. */
export class TableReader {
  private readonly indexes = new LoadCache<string, Block>(KEPT_INDEX_BYTES, (block) => block.heldBytes);
  private readonly blocks = new LoadCache<string, Block>(KEPT_BLOCK_BYTES, (block) => block.heldBytes);

  constructor(
    private readonly tree: FileTree,
    private readonly report: ReportDamage,
  ) {}

  /** The table's writes in these ranges, which must be sorted. With a loan, they may be valid only until it ends. */
  async writesIn(table: FileEntry, ranges: readonly KeyRange[], loan?: Loan): Promise<Write[]> {
    const index = await this.indexOf(table);
    if (!index) return [];
    // An index key is at or after the last key of its block, and no later than the first of the next.
    const spans = ranges.map(([from, to]) => [
      firstFrom(index.keys, from),
      Math.min(index.keys.length - 1, firstFrom(index.keys, to)),
    ]);
    const wanted = new Set<number>();
    for (const [first, last] of spans) for (let i = first; i <= last; i++) wanted.add(i);
    // A table that is sparse here has one block for many reads, so that is kept.
    const blocks = await this.blocksAt(table.path, index, [...wanted], wanted.size > 2 ? loan : undefined);
    const writes: Write[] = [];
    spans.forEach(([first, last], range) => {
      for (let i = first; i <= last; i++) blocks.get(i)?.collect(ranges[range], writes);
    });
    return writes;
  }

  /** Keys that cut the table into parts of at least `bytes`, from its index alone. Some are shortened. */
  async keysEvery(table: FileEntry, bytes: number): Promise<{ key: Key; bytes: number }[]> {
    const index = await this.indexOf(table);
    let last = 0;
    return (index?.keys ?? []).flatMap((key, i) => {
      const size = extentAt(index as Block, i).end - last;
      if (size < bytes) return [];
      last += size;
      return { key, bytes: size };
    });
  }

  private indexOf(table: FileEntry): Promise<Block | null> {
    return this.indexes
      .load(table.path, () => this.readIndex(table))
      .catch((error) => {
        this.report(table.path, `cannot be read: ${causeOf(error)}`);
        return null;
      });
  }

  private async readIndex({ path, size }: FileEntry): Promise<Block> {
    const tailStart = Math.max(0, size - TAIL_BYTES);
    const tail = await this.tree.read(path, tailStart, size);
    if (tail.length < FOOTER_BYTES || keyOf(tail.subarray(-MAGIC.length)) !== MAGIC) {
      throw new Error('it does not end as a table does, so it is cut off or encrypted');
    }
    const footer = new FieldReader(tail.subarray(-FOOTER_BYTES));
    readExtent(footer); // Of the filters.
    const { start, end } = readExtent(footer);
    if (end > size) throw new Error('its index lies outside it');
    const stored = start < tailStart ? await this.tree.read(path, start, end) : tail.subarray(start - tailStart);
    const index = await Block.decode(whole(stored, end - start), path);
    for (let i = 0, last = 0; i < index.keys.length; i++) {
      const extent = extentAt(index, i);
      if (extent.start < last || extent.end > start) throw new Error('its index is malformed');
      last = extent.end;
    }
    return index;
  }

  private async blocksAt(
    path: string,
    index: Block,
    numbers: number[],
    loan?: Loan,
  ): Promise<Map<number, Block | null>> {
    let run: (Extent & { bytes?: Promise<Uint8Array> }) | undefined;
    const load = async ({ start, end }: Extent): Promise<Block> => {
      if (!run || start - run.end > GAP_BYTES) run = { start, end };
      const own = Object.assign(run, { end });
      // The blocks after this one lengthen the run before it is read.
      await null;
      own.bytes ??= this.tree.read(path, own.start, own.end);
      return Block.decode(whole((await own.bytes).subarray(start - own.start), end - start), path, loan);
    };
    const loads = numbers.map((number) => {
      const extent = extentAt(index, number);
      const key = `${extent.start}/${path}`;
      return (loan ? (this.blocks.peek(key) ?? load(extent)) : this.blocks.load(key, () => load(extent))).catch(
        (error) => {
          this.report(path, `is damaged at byte ${extent.start}: ${causeOf(error)}`);
          return null;
        },
      );
    });
    return new Map((await Promise.all(loads)).map((block, i) => [numbers[i], block]));
  }
}

function whole(bytes: Uint8Array, length: number): Uint8Array {
  if (bytes.length < length) throw new Error('it ends too soon');
  return bytes.subarray(0, length);
}
