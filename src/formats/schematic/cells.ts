import { checkCount, MAX_LAID_OUT_CELLS } from './limits';
import { NO_CELL, type ReadCells, type ReportDamage } from './schematic';

/** In a `Uint16Array` of cells. No palette is this long. */
export const EMPTY_CELL = 0xffff;

export function plainCells(cells: Uint8Array | Uint16Array): ReadCells {
  return (start, count, out) => {
    for (let i = 0; i < count; i++) {
      const cell = start + i < cells.length ? cells[start + i] : EMPTY_CELL;
      out[i] = cell === EMPTY_CELL ? NO_CELL : cell;
    }
  };
}

/** Values of up to 16 bits in big-endian longs, from the low end of each. A value may span two longs. */
export function spanningCells(longs: Uint8Array, bits: number): ReadCells {
  const length = longs.length & ~7;
  const mask = (1 << bits) - 1;
  return (start, count, out) => {
    // Flipping the low three bits of a byte's place reverses each long.
    let at = Math.floor((start * bits) / 8);
    const skipped = start * bits - at * 8;
    let held = at < length ? 8 - skipped : 0;
    let pending = held ? longs[at++ ^ 7] >> skipped : 0;
    for (let i = 0; i < count; i++) {
      for (; held < bits && at < length; held += 8) pending |= longs[at++ ^ 7] << held;
      out[i] = held < bits ? NO_CELL : pending & mask;
      pending >>>= bits;
      held -= bits;
    }
  };
}

/** One VarInt a cell. Most files have fewer than 129 states, and their bytes serve as they are. */
export function varIntCells(bytes: Uint8Array, volume: number, report: ReportDamage): ReadCells {
  let length = 0;
  for (let i = 0; i < bytes.length; i++) length += (bytes[i] >> 7) ^ 1;
  checkLength(length, volume, report);
  if (length === bytes.length) return plainCells(bytes);
  checkCount(volume, MAX_LAID_OUT_CELLS, 'cells');
  const cells = new Uint16Array(Math.min(length, volume));
  for (let i = 0, at = 0; i < cells.length; i++) {
    let value = bytes[at] & 0x7f;
    for (let weight = 128; bytes[at++] & 0x80; weight *= 128) value += (bytes[at] & 0x7f) * weight;
    cells[i] = value < EMPTY_CELL ? value : EMPTY_CELL - 1;
  }
  return plainCells(cells);
}

export function checkLength(stored: number, volume: number, report: ReportDamage): void {
  if (stored >= volume) return;
  report(
    `It holds only ${stored.toLocaleString('en')} of its ${volume.toLocaleString('en')} cells. The rest are shown as air.`,
  );
}
