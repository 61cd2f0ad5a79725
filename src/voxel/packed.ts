import { type Indices, PlainIndices } from './column';
import { FastPacked } from './packed-fast';

const fast = FastPacked.create();

/** How many longs hold `count` values. Before 1.16 a value may span two longs; since then each long ends in padding. */
export function packedLongs(count: number, bits: number, spanning: boolean): number {
  return Math.ceil(spanning ? (count * bits) / 64 : count / Math.floor(64 / bits));
}

/**
 * Palette indices of 1 to 16 bits in big-endian longs, as in NBT and in packets. The result may borrow `view`.
 * Throws when there are too few longs or an index is outside the palette.
 */
export function packedIndices(
  view: DataView,
  start: number,
  longs: number,
  count: number,
  bits: number,
  paletteSize: number,
  spanning = false,
): Indices {
  if (bits < 1 || bits > 16 || longs < packedLongs(count, bits, spanning) || start + longs * 8 > view.byteLength) {
    throw new Error(`${longs} longs do not hold ${count} values of ${bits} bits`);
  }
  if (spanning && 64 % bits !== 0) {
    const indices = new PlainIndices(unpackSpanning(view, start, count, bits));
    checkEach(indices, count, paletteSize);
    return indices;
  }
  const bytes = new Uint8Array(view.buffer, view.byteOffset + start, packedLongs(count, bits, false) * 8);
  const indices = new PaddedIndices(bytes, count, bits, paletteSize);
  indices.check();
  return indices;
}

/** Writes the greatest of each 2 × 2 values in each layer of a section over its first quarter, in y, z, x order. */
export function halveLayers(values: Uint16Array): void {
  if (fast) {
    fast.halveLayers(values);
    return;
  }
  for (let to = 0; to < values.length / 4; to++) {
    const at = ((to >> 3) << 5) | ((to & 7) << 1);
    values[to] = Math.max(values[at], values[at + 1], values[at + 16], values[at + 17]);
  }
}

function checkEach(indices: Indices, count: number, paletteSize: number): void {
  for (let i = 0; i < count; i++) {
    const value = indices.at(i);
    if (value >= paletteSize) throw new Error(`index ${value} is outside a palette of ${paletteSize}`);
  }
}

function unpackSpanning(view: DataView, start: number, count: number, bits: number): Uint16Array {
  const values = new Uint16Array(count);
  const mask = (1 << bits) - 1;
  for (let i = 0, half = 0, held = 0, pending = 0; i < count; i++) {
    if (held < bits) {
      // The lowest 16 bits of a long are its last two bytes.
      pending |= view.getUint16(start + ((half++ ^ 3) << 1)) << held;
      held += 16;
    }
    values[i] = pending & mask;
    pending >>>= bits;
    held -= bits;
  }
  return values;
}

class PaddedIndices implements Indices {
  private readonly perLong: number;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly count: number,
    private readonly bits: number,
    private readonly paletteSize: number,
  ) {
    this.perLong = (64 / bits) | 0;
  }

  at(index: number): number {
    const { bytes, bits, perLong } = this;
    const long = (index / perLong) | 0;
    const shift = (index - long * perLong) * bits;
    // A value lies in at most three bytes, which run backwards from its lowest. Any beyond it are masked off.
    const lowest = long * 8 + 7 - (shift >> 3);
    const window = bytes[lowest] | (bytes[Math.max(0, lowest - 1)] << 8) | (bytes[Math.max(0, lowest - 2)] << 16);
    return (window >> (shift & 7)) & ((1 << bits) - 1);
  }

  check(): void {
    const { bytes, count, bits, paletteSize } = this;
    if (paletteSize >= 1 << bits) return;
    const isSurelyInside =
      fast && count <= fast.maxCount && paletteSize > 0 && !fast.mayExceed(bytes, bits, paletteSize);
    if (!isSurelyInside) checkEach(this, count, paletteSize);
  }

  unpack(lookup: ArrayLike<number>, out: Uint16Array): void {
    const { bytes, count, bits, paletteSize } = this;
    if (fast && count <= fast.maxCount) fast.unpack(bytes, bits, count, lookup, Math.min(paletteSize, 1 << bits), out);
    else for (let i = 0; i < count; i++) out[i] = lookup[this.at(i)];
  }
}
