import { withNamespace } from '../../voxel/state';
import type { Cell } from '../csv';
import { shortId } from '../search/matching';

export interface Pin {
  /** Null stands in whichever is shown. */
  dimension: string | null;
  x: number;
  /** Null stands on the ground. */
  y: number | null;
  z: number;
  label: string;
}

const WORLD_BORDER = 2 ** 25;
const MAX_LABEL = 80;

/** Rows with `x`, `y` and `z` are blocks. Without a `y` they are chunks, as in the table of those. */
export function pinsOf(columns: readonly string[], rows: readonly Cell[][]): (Pin | null)[] {
  const placeColumns = ['dimension', 'x', 'y', 'z'].map((name) =>
    columns.findIndex((column) => column.toLowerCase() === name),
  );
  const isChunk = placeColumns[2] < 0;
  const isCoordinate = (cell: Cell): cell is number => typeof cell === 'number' && Math.abs(cell) < WORLD_BORDER;
  return rows.map((row) => {
    const [dimension, x, y, z] = placeColumns.map((column) => row[column]);
    if (!isCoordinate(x) || !isCoordinate(z)) return null;
    const rest = row.filter((cell, column) => cell !== null && !placeColumns.includes(column)).slice(0, 4);
    const toBlock = (value: number): number => Math.floor(isChunk ? value * 16 + 8 : value);
    return {
      dimension: typeof dimension === 'string' ? withNamespace(dimension) : null,
      x: toBlock(x),
      y: isCoordinate(y) ? Math.floor(y) : null,
      z: toBlock(z),
      label: rest
        .map((cell) => shortId(String(cell).slice(0, MAX_LABEL)))
        .join(' · ')
        .slice(0, MAX_LABEL),
    };
  });
}
