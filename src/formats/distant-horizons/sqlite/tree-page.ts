import { viewOf } from '../../../files/data-view';
import { VarIntReader } from './record';

const INDEX_INTERIOR = 2;
const TABLE_INTERIOR = 5;
const INDEX_LEAF = 10;
const TABLE_LEAF = 13;
const FILE_HEADER_BYTES = 100;

export interface Cell {
  /** In a table's tree. */
  rowId: number;
  /** The start of its record, and the length of the whole. */
  local: Uint8Array;
  length: number;
  /** The first of the chain of pages with the rest. */
  overflow: number;
}

/** One page of the B-tree of a table or an index. */
export class TreePage {
  readonly isLeaf: boolean;
  readonly isTable: boolean;
  readonly count: number;
  private readonly view: DataView;
  private readonly start: number;

  constructor(
    private readonly bytes: Uint8Array,
    number: number,
    private readonly usable: number,
  ) {
    this.view = viewOf(bytes);
    this.start = number === 1 ? FILE_HEADER_BYTES : 0;
    const type = bytes[this.start];
    this.isLeaf = type === INDEX_LEAF || type === TABLE_LEAF;
    this.isTable = type === TABLE_INTERIOR || type === TABLE_LEAF;
    this.count = this.view.getUint16(this.start + 3);
    const isKnown = this.isLeaf || this.isTable || type === INDEX_INTERIOR;
    if (!isKnown || this.start + 12 + this.count * 2 > usable) throw new Error(`page ${number} is damaged`);
  }

  /** The page with what sorts before cell `index`, or after all cells where that is `count`. */
  child(index: number): number {
    return this.view.getUint32(index === this.count ? this.start + 8 : this.cellStart(index));
  }

  cell(index: number): Cell {
    const { bytes, usable, isLeaf, isTable } = this;
    const numbers = new VarIntReader(bytes, this.cellStart(index) + (isLeaf ? 0 : 4));
    const length = isTable && !isLeaf ? 0 : numbers.next();
    const rowId = isTable ? numbers.next() : 0;
    // The file format's own sums for how much of a long record stays in its page.
    const most = isTable ? usable - 35 : Math.floor(((usable - 12) * 64) / 255) - 23;
    const least = Math.floor(((usable - 12) * 32) / 255) - 23;
    const fitting = least + ((length - least) % (usable - 4));
    const end = numbers.at + (length <= most ? length : fitting <= most ? fitting : least);
    if (end + (length > most ? 4 : 0) > usable) throw new Error('a record runs past the end of its page');
    return {
      rowId,
      local: bytes.subarray(numbers.at, end),
      length,
      overflow: length > most ? this.view.getUint32(end) : 0,
    };
  }

  /** The first cell that does not sort before what is sought, or `count`. */
  firstNotBefore(isBefore: (cell: Cell) => boolean): number {
    let [low, high] = [0, this.count];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (isBefore(this.cell(middle))) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private cellStart(index: number): number {
    const start = this.view.getUint16(this.start + (this.isLeaf ? 8 : 12) + index * 2);
    if (start + 4 > this.usable) throw new Error('a record starts past the end of its page');
    return start;
  }
}
