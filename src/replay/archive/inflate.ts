// Libraries cannot begin in the middle of a deflate stream, and seeking in a recording needs exactly that.
import { DeflateError, HuffmanCode } from './huffman';

const WINDOW_BYTES = 32768;
const MAX_MATCH = 258;
/** More than a block's header takes, so that a step that begins inside the input also ends inside it. */
export const INPUT_MARGIN = 640;

const END_OF_BLOCK = 256;
const LITERAL_CODES = 288;
const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const FIXED_LENGTHS = new Uint8Array(LITERAL_CODES + 32)
  .fill(8)
  .fill(9, 144, 256)
  .fill(7, 256, 280)
  .fill(5, LITERAL_CODES);

/** By symbol: `base << 4 | extra bits`. */
function ranges(count: number, first: number, group: number): Int32Array {
  let base = first;
  return Int32Array.from({ length: count }, (_, symbol) => {
    const extra = Math.max(0, Math.floor(symbol / group) - 1);
    base += 1 << extra;
    return ((base - (1 << extra)) << 4) | extra;
  });
}
const MATCH_LENGTHS = ranges(29, 3, 4).fill(MAX_MATCH << 4, 28);
const MATCH_DISTANCES = ranges(30, 1, 2);

/** All that is needed to go on from a place in a stream. */
export interface Checkpoint {
  /** How far into the compressed data, in bits. */
  bit: number;
  /** The output just before it. `inflateFrom` gives a part of its buffer, to be copied if it is kept. */
  window: Uint8Array;
  /** Inside a coded block its code lengths; inside a stored one the bytes left; between blocks 0. */
  block: Uint8Array | number;
  isLastBlock: boolean;
}

export const STREAM_START: Checkpoint = { bit: 0, window: new Uint8Array(), block: 0, isLastBlock: false };

export interface Inflated {
  bytes: Uint8Array;
  /** Null at the end of the stream, or at damage. */
  next: Checkpoint | null;
  damage: string | null;
}

const literals = new HuffmanCode();
const distances = new HuffmanCode();

class Inflation {
  bit: number;
  at: number;
  block: Checkpoint['block'];
  isLastBlock: boolean;
  private readonly from: DataView;
  private readonly bitLimit: number;
  private isStarved = false;

  constructor(
    start: Checkpoint,
    private readonly input: Uint8Array,
    private readonly output: Uint8Array,
    private readonly limit: number,
  ) {
    ({ block: this.block, isLastBlock: this.isLastBlock } = start);
    this.bit = start.bit % 8;
    this.at = start.window.length;
    this.from = new DataView(input.buffer, input.byteOffset, input.length);
    this.bitLimit = 8 * (input.length - INPUT_MARGIN);
    this.output.set(start.window);
    if (typeof start.block !== 'number') this.useCodes(start.block);
  }

  get isFinished(): boolean {
    return this.isLastBlock && this.block === 0;
  }

  run(): void {
    while (!this.isFinished && !this.isStarved && this.at < this.limit && this.bit < this.bitLimit) {
      if (this.block === 0) this.readHeader();
      else if (typeof this.block === 'number') this.copyStored(this.block);
      else this.decode();
    }
  }

  private peek(): number {
    return this.from.getInt32(this.bit >> 3, true) >> (this.bit & 7);
  }

  private take(count: number): number {
    const value = this.peek() & ((1 << count) - 1);
    this.bit += count;
    return value;
  }

  private readHeader(): void {
    this.isLastBlock = this.take(1) === 1;
    const kind = this.take(2);
    if (kind === 3) throw new DeflateError('a block is of no known kind');
    if (kind > 0) this.useCodes(kind === 1 ? FIXED_LENGTHS : this.readCodeLengths());
    else {
      this.bit = (this.bit + 7) & ~7;
      this.block = this.take(16);
      if ((this.block ^ this.take(16)) !== 0xffff) throw new DeflateError('a block has two lengths');
    }
  }

  private readCodeLengths(): Uint8Array {
    const [literalCount, distanceCount, listed] = [257 + this.take(5), 1 + this.take(5), 4 + this.take(4)];
    const lengthLengths = new Uint8Array(LENGTH_ORDER.length);
    for (let i = 0; i < listed; i++) lengthLengths[LENGTH_ORDER[i]] = this.take(3);
    literals.build(lengthLengths);
    const lengths = new Uint8Array(LITERAL_CODES + 32);
    for (let at = 0; at < literalCount + distanceCount; ) {
      const entry = literals.decode(this.peek());
      const symbol = entry >> 4;
      this.bit += entry & 15;
      const times =
        symbol < 16 ? 1 : symbol === 16 ? 3 + this.take(2) : symbol === 17 ? 3 + this.take(3) : 11 + this.take(7);
      lengths.fill(symbol < 16 ? symbol : symbol === 16 ? lengths[at - 1] : 0, at, at + times);
      at += times;
    }
    lengths.copyWithin(LITERAL_CODES, literalCount, literalCount + distanceCount);
    return lengths.fill(0, literalCount, LITERAL_CODES).fill(0, LITERAL_CODES + distanceCount);
  }

  private useCodes(lengths: Uint8Array): void {
    literals.build(lengths.subarray(0, LITERAL_CODES));
    distances.build(lengths.subarray(LITERAL_CODES));
    this.block = lengths;
  }

  private copyStored(left: number): void {
    const start = this.bit >> 3;
    const count = Math.min(left, this.limit - this.at, (this.bitLimit >> 3) - start);
    this.output.set(this.input.subarray(start, start + count), this.at);
    this.at += count;
    this.bit += 8 * count;
    this.block = left - count;
  }

  /** The hot loop. A symbol counts only once it is known to lie wholly inside the input. */
  private decode(): void {
    const { from, output, limit, bitLimit } = this;
    const to = new DataView(output.buffer);
    let { bit, at } = this;
    try {
      while (at < limit) {
        let bits = from.getInt32(bit >> 3, true) >> (bit & 7);
        const literal = literals.decode(bits);
        const symbol = literal >> 4;
        let next = bit + (literal & 15);
        if (next > bitLimit) break;
        if (symbol <= END_OF_BLOCK) {
          bit = next;
          if (symbol < END_OF_BLOCK) {
            output[at++] = symbol;
            continue;
          }
          this.block = 0;
          return;
        }
        if (symbol > 285) throw new DeflateError('a length is impossible');
        const lengths = MATCH_LENGTHS[symbol - 257];
        const end = at + (lengths >> 4) + ((bits >> (literal & 15)) & ((1 << (lengths & 15)) - 1));
        next += lengths & 15;
        const code = distances.decode(from.getInt32(next >> 3, true) >> (next & 7));
        next += code & 15;
        const reach = code >> 4 < 30 ? MATCH_DISTANCES[code >> 4] : 1 << 30;
        bits = from.getInt32(next >> 3, true) >> (next & 7);
        const distance = (reach >> 4) + (bits & ((1 << (reach & 15)) - 1));
        next += reach & 15;
        if (next > bitLimit) break;
        if (distance > at || distance > WINDOW_BYTES) throw new DeflateError('it refers to data before its start');
        if (distance >= 4) {
          for (; at < end; at += 8) {
            to.setInt32(at, to.getInt32(at - distance, true), true);
            to.setInt32(at + 4, to.getInt32(at + 4 - distance, true), true);
          }
        } else if (distance === 3) for (; at < end; at++) output[at] = output[at - 3];
        else {
          const word = Math.imul(output[at - distance] | (output[at - 1] << 8), 0x10001);
          for (; at < end; at += 8) {
            to.setInt32(at, word, true);
            to.setInt32(at + 4, word, true);
          }
        }
        at = end;
        bit = next;
      }
      this.isStarved = at < limit;
    } finally {
      this.bit = bit;
      this.at = at;
    }
  }
}

/** Copies go eight bytes at a time and may overshoot. */
const OVERSHOOT = MAX_MATCH + 8;

/** Room for inflating `size` bytes. */
export function inflateBuffer(size: number): Uint8Array {
  return new Uint8Array(WINDOW_BYTES + size + OVERSHOOT);
}

/**
 * Inflates from a checkpoint until the size that `output` was made for is out, or the input runs low.
 * `input` begins at the
 * checkpoint's byte; its last `INPUT_MARGIN` bytes are only looked ahead into, so at the end of a stream add as many.
 */
export function inflateFrom(start: Checkpoint, input: Uint8Array, output: Uint8Array): Inflated {
  const first = start.window.length;
  const inflation = new Inflation(start, input, output, first + output.length - WINDOW_BYTES - OVERSHOOT);
  let damage: string | null = null;
  try {
    inflation.run();
  } catch (error) {
    if (!(error instanceof DeflateError)) throw error;
    damage = error.message;
  }
  const { at, bit, block, isLastBlock, isFinished } = inflation;
  const bytes = output.subarray(first, at);
  if (isFinished || damage) return { bytes, next: null, damage };
  const window = output.subarray(Math.max(0, at - WINDOW_BYTES), at);
  return { bytes, next: { bit: start.bit - (start.bit % 8) + bit, window, block, isLastBlock }, damage };
}
