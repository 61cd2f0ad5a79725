import { LoadCache } from '../../tasks/lru-cache';
import { messageOf, type ReportProblem } from '../../voxel/problem';
import { ancestorTile, tileKey } from '../../voxel/tile';
import { ROW_SIDE, type Row, type RowPos } from './row';
import type { Store } from './store';
import { TOP_LEVEL } from './survey';

/** About twenty ordinary rows. */
const KEPT_BYTES = 12 * 2 ** 20;

/** A row with its position, so that its columns can be found by block. */
export class PlacedRow {
  constructor(
    readonly row: Row,
    readonly level: number,
  ) {}

  /** The column over a block that lies within the row. */
  columnAt(x: number, z: number): number {
    return ((x >> this.level) & (ROW_SIDE - 1)) * ROW_SIDE + ((z >> this.level) & (ROW_SIDE - 1));
  }
}

/** The rows of a store, of which the last few are kept. A damaged one is reported, and counts as missing. */
export class Rows {
  private readonly kept = new LoadCache<string, PlacedRow | null>(
    KEPT_BYTES,
    (placed) => 200 + (placed?.row.byteLength ?? 0),
  );

  constructor(
    private readonly store: Store,
    private readonly report: ReportProblem,
  ) {}

  has(position: RowPos): Promise<boolean> {
    return this.store.has(position).catch(() => false);
  }

  at(position: RowPos): Promise<PlacedRow | null> {
    return this.kept.load(tileKey(position), async () => {
      const { level, x, z } = position;
      try {
        const row = await this.store.read(position);
        return row && new PlacedRow(row, level);
      } catch (error) {
        const width = ROW_SIDE << level;
        const where = `${width} × ${width} blocks from x ${x * width}, z ${z * width}`;
        this.report({ severity: 'warning', message: `The row for the ${where} cannot be read: ${messageOf(error)}.` });
        return null;
      }
    });
  }

  /** That row, or else the finest of the coarser ones over it. */
  async covering(position: RowPos): Promise<PlacedRow | null> {
    for (let { level } = position; level <= TOP_LEVEL; level++) {
      const found = await this.at(ancestorTile(position, level));
      if (found) return found;
    }
    return null;
  }
}
