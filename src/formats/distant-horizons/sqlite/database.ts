import { viewOf } from '../../../files/data-view';
import type { Pages } from './pages';
import { decodeRecord, type Value } from './record';
import { type Cell, TreePage } from './tree-page';

/** A table or an index. */
export interface SchemaEntry {
  root: number;
  /** Empty for the index of a primary key. */
  sql: string;
}

const SCHEMA_ROOT = 1;
/** SQLite's own limit. A deeper tree has a loop in it. */
const MAX_DEPTH = 20;
const MAX_RECORD_BYTES = 64 * 2 ** 20;
/** A blob's pages mostly follow one another, so this much is read on the chance that they do. */
const READ_AHEAD_BYTES = 1 << 17;
const PAGES_AT_ONCE = 16;

/**
 * Reads rows out of an SQLite file by key, a few pages at a time. SQLite itself cannot wait for a read, so it could
 * not read from a zip or a URL without loading the whole file.
 */
export class Database {
  constructor(private readonly pages: Pages) {}

  async schema(): Promise<Map<string, SchemaEntry>> {
    const cells: Cell[] = [];
    await this.scan(SCHEMA_ROOT, (cell) => cells.push(cell));
    const text = (value: Value): string => (value instanceof Uint8Array ? new TextDecoder().decode(value) : '');
    const entries = new Map<string, SchemaEntry>();
    for (const cell of cells) {
      const [, name, , root, sql] = await this.record(cell);
      entries.set(text(name), { root: Number(root), sql: text(sql) });
    }
    return entries;
  }

  /** Visits every cell with a record, in no order. With `onDamage`, a damaged page costs only what is under it. */
  async scan(root: number, visit: (cell: Cell) => void, onDamage?: (error: unknown) => void): Promise<void> {
    const seen = new Set([root]);
    const waiting = [root];
    const take = async (number: number): Promise<void> => {
      const page = await this.treePage(number);
      for (let i = 0; !page.isLeaf && i <= page.count; i++) {
        if (seen.has(page.child(i))) throw new Error(`page ${number} is damaged`);
        seen.add(page.child(i));
        waiting.push(page.child(i));
      }
      if (page.isLeaf || !page.isTable) for (let i = 0; i < page.count; i++) visit(page.cell(i));
    };
    while (waiting.length > 0)
      await Promise.all(waiting.splice(-PAGES_AT_ONCE).map((number) => take(number).catch(onDamage)));
  }

  async isEmpty(root: number): Promise<boolean> {
    const page = await this.treePage(root);
    return page.isLeaf && page.count === 0;
  }

  /** The row id that an index of numbers gives for this key. */
  async find(root: number, key: readonly number[]): Promise<number | undefined> {
    const compare = ({ local }: Cell): number => {
      const values = decodeRecord(local);
      const differing = key.findIndex((part, i) => part !== values[i]);
      return differing < 0 ? 0 : Number(values[differing]) - key[differing];
    };
    const cell = await this.seek(root, compare);
    return cell && Number(decodeRecord(cell.local)[key.length]);
  }

  async row(root: number, rowId: number): Promise<Cell> {
    const cell = await this.seek(root, (other) => other.rowId - rowId);
    if (!cell) throw new Error('its index lists a row that is missing');
    return cell;
  }

  async record({ local, length, overflow }: Cell): Promise<Value[]> {
    if (length > MAX_RECORD_BYTES)
      throw new Error(`a row is larger than the limit of ${MAX_RECORD_BYTES / 2 ** 20} MB`);
    const { size, usable } = this.pages;
    const bytes = new Uint8Array(length);
    bytes.set(local);
    for (let filled = local.length, next = overflow; filled < length; ) {
      const first = next;
      const run = await this.pages.run(
        first,
        Math.min(Math.ceil((length - filled) / (usable - 4)), READ_AHEAD_BYTES / size),
      );
      for (let at = 0; at < run.length && filled < length && next === first + at / size; at += size) {
        const piece = run.subarray(at + 4, at + Math.min(usable, 4 + length - filled));
        bytes.set(piece, filled);
        filled += piece.length;
        next = viewOf(run).getUint32(at);
      }
    }
    return decodeRecord(bytes);
  }

  private async seek(root: number, compare: (cell: Cell) => number): Promise<Cell | undefined> {
    for (let depth = 0, number = root; depth < MAX_DEPTH; depth++) {
      const page = await this.treePage(number);
      const index = page.firstNotBefore((cell) => compare(cell) < 0);
      const holdsRecords = page.isLeaf || !page.isTable;
      if (holdsRecords && index < page.count && compare(page.cell(index)) === 0) return page.cell(index);
      if (page.isLeaf) return undefined;
      number = page.child(index);
    }
    throw new Error('its pages refer to each other in a loop');
  }

  private async treePage(number: number): Promise<TreePage> {
    return new TreePage(await this.pages.page(number), number, this.pages.usable);
  }
}

/** The names in a `CREATE TABLE`, in the order of a row's values, and those of its `PRIMARY KEY (…)`. */
export function columnsOf(sql: string): { names: string[]; key: string[] } {
  const plain = sql.replace(/--[^\n]*|["`[\]]/g, '');
  const firstWords = (list: string): string[] => list.split(',').map((item) => item.trim().split(/\s/)[0]);
  const body = plain.slice(plain.indexOf('(') + 1, plain.lastIndexOf(')')).replace(/\([^()]*\)/g, '');
  return { names: firstWords(body), key: firstWords(/PRIMARY KEY\s*\(([^()]*)\)/i.exec(plain)?.[1] ?? '') };
}
