import type { FileTree } from '../../../files/file-tree';
import { folderOf } from '../../../files/paths';
import { AFTER_ALL_KEYS, exactly, type Key, type KeyRange, type ReportDamage, type Write } from './encoding';
import { Loan } from './loan';
import { findLiveFiles, type TableFile } from './manifest';
import { TableReader } from './table';
import { WriteLog } from './write-log';

/** A key that is in the database, with its newest value. The value must not be changed. */
export interface Entry extends Write {
  value: Uint8Array;
}

/** Of each table, when all of a database is read in parts. */
const PART_BYTES = 256 << 10;
const READS_AHEAD = 3;

/** A LevelDB database as its files were when it was opened, read in place and never written. */
export class Database {
  private constructor(
    readonly tables: readonly TableFile[],
    readonly log: WriteLog,
    readonly reader: TableReader,
  ) {}

  /** `folder` ends in a slash. Damage is reported when it is met, and costs the keys that were stored there. */
  static async open(tree: FileTree, folder: string, report: ReportDamage): Promise<Database> {
    const files = (await tree.list()).filter(({ path }) => folderOf(path) === folder);
    const { tables, logs } = await findLiveFiles(tree, folder, files, report);
    return new Database(tables, await WriteLog.read(tree, logs, report), new TableReader(tree, report));
  }

  get tableBytes(): number {
    return this.tables.reduce((sum, { size }) => sum + size, 0);
  }

  get storedBytes(): number {
    return this.tableBytes + this.log.valueBytes;
  }

  async get(key: Key): Promise<Entry | undefined> {
    return (await this.read([exactly(key)]))[0];
  }

  /** The entries in these ranges, in order of key. The ranges must be sorted and must not overlap. */
  async read(ranges: readonly KeyRange[], loan?: Loan): Promise<Entry[]> {
    if (ranges.length === 0) return [];
    const [first, last] = [ranges[0][0], ranges[ranges.length - 1][1]];
    const reads = this.tables.flatMap((table) => {
      if (table.largest < first || table.smallest >= last) return [];
      const within = ranges.filter(([from, to]) => from <= table.largest && to > table.smallest);
      return within.length === 0 ? [] : this.reader.writesIn(table, within, loan);
    });
    const sources = [...(await Promise.all(reads)), ranges.flatMap((range) => this.log.writesIn(range))];
    const writes = ([] as Write[]).concat(...sources);
    writes.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : b.sequence - a.sequence));
    return writes.filter((write, i): write is Entry => write.value !== null && write.key !== writes[i - 1]?.key);
  }

  /** Reads each list of ranges in turn, a few ahead of the caller. Lent values are valid until the next are asked for. */
  async *readEach(lists: readonly (readonly KeyRange[])[], isLent: boolean): AsyncIterable<Entry[]> {
    const ahead: { entries: Promise<Entry[]>; loan?: Loan }[] = [];
    for (let next = 0; next < lists.length || ahead.length > 0; ahead.shift()?.loan?.end()) {
      while (next < lists.length && ahead.length < READS_AHEAD) {
        const loan = isLent ? new Loan() : undefined;
        ahead.push({ entries: this.read(lists[next++], loan), loan });
      }
      yield await ahead[0].entries;
    }
  }

  /** Every entry in a range, in order of key, lent in parts that are small whatever the database's size. */
  async *readAll([from, to]: KeyRange = ['', AFTER_ALL_KEYS]): AsyncIterable<Entry[]> {
    const cuts = new Set([from, to]);
    for (const table of this.tables.filter(({ smallest, largest }) => largest >= from && smallest < to)) {
      const keys = (await this.reader.keysEvery(table, PART_BYTES)).map(({ key }) => key);
      for (const key of [table.smallest, ...keys]) if (key > from && key < to) cuts.add(key);
    }
    const sorted = [...cuts].sort();
    yield* this.readEach(
      sorted.slice(1).map((end, i) => [[sorted[i], end]]),
      true,
    );
  }
}
