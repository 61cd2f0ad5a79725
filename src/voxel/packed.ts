import { type Indices, PlainIndices } from './column';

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
  const indices = new PaddedIndices(view, start, count, bits, paletteSize);
  // The unused end of the last long may hold anything, so the quick test can raise a false alarm.
  if (indices.mayExceedPalette()) checkEach(indices, count, paletteSize);
  return indices;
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

/** Scratch for `unpack`: the lookup as one kind of array, and for every two neighbouring indices at once. */
const singles = new Uint16Array(1 << 16);
const pairs = new Int32Array(1 << 10);
let lastOut: Uint16Array | null = null;
let lastOutPairs: Int32Array = new Int32Array(0);

/** `out` as 32-bit elements, each two values with the first in its low half. */
function asPairs(out: Uint16Array): Int32Array {
  if (out !== lastOut) {
    lastOut = out;
    lastOutPairs = new Int32Array(out.buffer, out.byteOffset, out.length >> 1);
  }
  return lastOutPairs;
}

class PaddedIndices implements Indices {
  private readonly perLong: number;

  constructor(
    private readonly view: DataView,
    private readonly start: number,
    private readonly count: number,
    private readonly bits: number,
    private readonly paletteSize: number,
  ) {
    this.perLong = (64 / bits) | 0;
  }

  at(index: number): number {
    const { view, bits, perLong } = this;
    const long = (index / perLong) | 0;
    const shift = (index - long * perLong) * bits;
    const high = view.getInt32(this.start + long * 8);
    if (shift >= 32) return (high >>> (shift - 32)) & ((1 << bits) - 1);
    const low = view.getInt32(this.start + long * 8 + 4);
    return ((low >>> shift) | ((high << 1) << (31 - shift))) & ((1 << bits) - 1);
  }

  /** Adds `2^bits - paletteSize` to all the values of a long at once. One that is too large carries out of its field. */
  mayExceedPalette(): boolean {
    const { view, bits, perLong } = this;
    const slack = (1 << bits) - this.paletteSize;
    if (slack <= 0) return false;
    if (this.paletteSize === 0) return true;
    let addLow = 0;
    let addHigh = 0;
    let topsLow = 0;
    let topsHigh = 0;
    for (let shift = 0; shift < perLong * bits; shift += bits) {
      if (shift >= 32) addHigh |= slack << (shift - 32);
      else {
        addLow |= slack << shift;
        addHigh |= (slack >>> 1) >>> (31 - shift);
      }
      if (shift + bits > 32) topsHigh |= 1 << (shift + bits - 33);
      else topsLow |= 1 << (shift + bits - 1);
    }
    let carriesLow = 0;
    let carriesHigh = 0;
    const end = this.start + Math.ceil(this.count / perLong) * 8;
    for (let at = this.start; at < end; at += 8) {
      const high = view.getInt32(at);
      const low = view.getInt32(at + 4);
      const carries = (low & addLow) | ((low | addLow) & ~(low + addLow));
      carriesLow |= carries;
      carriesHigh |= (high & addHigh) | ((high | addHigh) & ~(high + addHigh + (carries >>> 31)));
    }
    return ((carriesLow & topsLow) | (carriesHigh & topsHigh)) !== 0;
  }

  unpack(lookup: ArrayLike<number>, out: Uint16Array): void {
    const { view, start, bits, perLong, count } = this;
    const size = Math.min(this.paletteSize, 1 << bits);
    for (let i = 0; i < size; i++) singles[i] = lookup[i];
    const longs = (count / perLong) | 0;
    if ((bits === 4 || bits === 5) && count > 64 && out.byteOffset % 4 === 0) {
      for (let second = 0; second < size; second++) {
        const high = singles[second] << 16;
        for (let first = 0; first < size; first++) pairs[(second << bits) | first] = high | singles[first];
      }
      if (bits === 4) unpackFours(view, start, longs, asPairs(out));
      else unpackFives(view, start, longs, asPairs(out));
    } else unpackAny(view, start, longs, bits, out);
    for (let i = longs * perLong; i < count; i++) out[i] = singles[this.at(i)];
  }
}

function unpackFours(view: DataView, start: number, longs: number, out: Int32Array): void {
  const table = pairs;
  for (let at = start, to = 0; to < longs * 8; at += 8, to += 8) {
    const high = view.getInt32(at);
    const low = view.getInt32(at + 4);
    out[to] = table[low & 255];
    out[to + 1] = table[(low >>> 8) & 255];
    out[to + 2] = table[(low >>> 16) & 255];
    out[to + 3] = table[low >>> 24];
    out[to + 4] = table[high & 255];
    out[to + 5] = table[(high >>> 8) & 255];
    out[to + 6] = table[(high >>> 16) & 255];
    out[to + 7] = table[high >>> 24];
  }
}

function unpackFives(view: DataView, start: number, longs: number, out: Int32Array): void {
  const table = pairs;
  for (let at = start, to = 0; to < longs * 6; at += 8, to += 6) {
    const high = view.getInt32(at);
    const low = view.getInt32(at + 4);
    out[to] = table[low & 1023];
    out[to + 1] = table[(low >>> 10) & 1023];
    out[to + 2] = table[(low >>> 20) & 1023];
    out[to + 3] = table[((low >>> 30) | (high << 2)) & 1023];
    out[to + 4] = table[(high >>> 8) & 1023];
    out[to + 5] = table[(high >>> 18) & 1023];
  }
}

function unpackAny(view: DataView, start: number, longs: number, bits: number, out: Uint16Array): void {
  const table = singles;
  const mask = (1 << bits) - 1;
  const perLong = (64 / bits) | 0;
  for (let at = start, to = 0; to < longs * perLong; at += 8) {
    let high = view.getInt32(at);
    let low = view.getInt32(at + 4);
    for (const end = to + perLong; to < end; to++) {
      out[to] = table[low & mask];
      low = (low >>> bits) | (high << (32 - bits));
      high >>>= bits;
    }
  }
}
