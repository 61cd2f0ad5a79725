import { viewOf } from '../../files/data-view';
import { ROW_COLUMNS, ROW_SIDE, type Row } from './row';

/** Columns from the first x and z up to but not including the last. */
type Area = [minX: number, maxX: number, minZ: number, maxZ: number];

/** Data format 2 keeps a row's rim apart, so that the game can read a neighbour's edge alone. */
export const AREAS_BY_BLOB: Record<string, Area> = {
  Data: [1, ROW_SIDE - 1, 1, ROW_SIDE - 1],
  NorthAdjData: [0, ROW_SIDE, 0, 1],
  SouthAdjData: [0, ROW_SIDE, ROW_SIDE - 1, ROW_SIDE],
  WestAdjData: [0, 1, 0, ROW_SIDE],
  EastAdjData: [ROW_SIDE - 1, ROW_SIDE, 0, ROW_SIDE],
};

const IS_LIT = 2;
const JUMPS = 1;

const endsTooSoon = (): Error => new Error('its columns end too soon');

/** Data format 1: for each column a count, and that many longs. */
export function decodeLongs(bytes: Uint8Array, row: Row): void {
  const view = viewOf(bytes);
  let run = row.reserve(Math.max(0, (bytes.length - 2 * ROW_COLUMNS) >> 3));
  const { ids, heights, bottoms, lights } = row;
  for (let column = 0, at = 0; column < ROW_COLUMNS; column++) {
    const end = at + 2 > bytes.length ? Infinity : at + 2 + view.getUint16(at) * 8;
    if (end + 2 * (ROW_COLUMNS - 1 - column) > bytes.length) throw endsTooSoon();
    row.starts[column] = run;
    for (at += 2; at < end; at += 8, run++) {
      const high = view.getInt32(at);
      ids[run] = view.getInt32(at + 4);
      heights[run] = high & 0xfff;
      bottoms[run] = (high >> 12) & 0xfff;
      lights[run] = high >>> 24;
    }
    row.ends[column] = run;
  }
}

/** Data format 2: five passes over the columns of an area, each with one field of every run. */
export function decodeVarInts(bytes: Uint8Array, [minX, maxX, minZ, maxZ]: Area, row: Row): void {
  let at = 0;
  const next = (): number => {
    let value = 0;
    for (let shift = 0; shift < 35 && at < bytes.length; shift += 7) {
      const byte = bytes[at++];
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value >>> 0;
    }
    throw endsTooSoon();
  };

  const first = row.reserve(0);
  let end = first;
  for (let x = minX; x < maxX; x++) {
    for (let column = x * ROW_SIDE + minZ; column < x * ROW_SIDE + maxZ; column++) {
      row.starts[column] = end;
      end += next();
      row.ends[column] = end;
    }
  }
  if (2 * (end - first) > bytes.length) throw endsTooSoon();
  row.reserve(end - first);
  const { ids, heights, bottoms, lights } = row;
  for (let run = first; run < end; run++) ids[run] = next();
  for (let run = first; run < end; run++) heights[run] = next();
  // A run lies right under the one before, in whichever column, unless it states a jump.
  for (let run = first, bottom = 0; run < end; run++) {
    const zigzag = ids[run] & JUMPS ? next() : 0;
    bottom += ((zigzag >>> 1) ^ -(zigzag & 1)) - heights[run];
    bottoms[run] = bottom;
  }
  for (let run = first; run < end; run++) {
    if (ids[run] & IS_LIT) lights[run] = bytes[at++];
    ids[run] >>>= 2;
  }
  if (at > bytes.length) throw endsTooSoon();
}
