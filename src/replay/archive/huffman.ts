const FAST_BITS = 10;
const FAST_MASK = (1 << FAST_BITS) - 1;
const MAX_BITS = 15;

export class DeflateError extends Error {}

/** One of deflate's prefix codes. */
export class HuffmanCode {
  /** By the next bits of input: `symbol << 4 | length`, or 0 where the code is longer. */
  private readonly fast = new Uint16Array(1 << FAST_BITS);
  private readonly counts = new Uint16Array(MAX_BITS + 1);
  private readonly sorted = new Uint16Array(288);

  build(lengths: Uint8Array): void {
    const { fast, counts, sorted } = this;
    fast.fill(0);
    counts.fill(0);
    for (const length of lengths) counts[length]++;
    const places = [0, 0];
    const codes = [0, 0];
    for (let length = 1; length <= MAX_BITS; length++) {
      if (codes[length] + counts[length] > 1 << length) throw new DeflateError('a code is impossible');
      places.push(places[length] + counts[length]);
      codes.push((codes[length] + counts[length]) << 1);
    }
    for (let symbol = 0; symbol < lengths.length; symbol++) {
      const length = lengths[symbol];
      if (length === 0) continue;
      sorted[places[length]++] = symbol;
      const code = codes[length]++;
      if (length > FAST_BITS) continue;
      let reversed = 0;
      for (let bit = 0; bit < length; bit++) reversed = (reversed << 1) | ((code >> bit) & 1);
      for (let at = reversed; at <= FAST_MASK; at += 1 << length) fast[at] = (symbol << 4) | length;
    }
  }

  /** `symbol << 4 | length` of the code that `bits` begin with. */
  decode(bits: number): number {
    return this.fast[bits & FAST_MASK] || this.decodeLong(bits);
  }

  private decodeLong(bits: number): number {
    for (let length = 1, code = 0, place = 0; length <= MAX_BITS; length++) {
      code = (code << 1) | ((bits >> (length - 1)) & 1);
      if (code < this.counts[length]) return (this.sorted[place + code] << 4) | length;
      code -= this.counts[length];
      place += this.counts[length];
    }
    throw new DeflateError('a code is not in use');
  }
}
