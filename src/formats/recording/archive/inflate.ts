// Libraries cannot begin in the middle of a deflate stream, and seeking in a recording needs exactly that.
import { instantiate } from '../../../voxel/wasm';
import { WASM } from './generated/symbols-wasm';
import { buildTable, DeflateError, DISTANCE_MEANINGS, LITERAL_CODES, LITERAL_MEANINGS, TABLE_SIZE } from './huffman';

const WINDOW_BYTES = 32768;
/** A match may run this far past the size asked for. */
const OVERSHOOT = 258;
/** More than a block's header takes, so that a step that begins inside the input also ends inside it. */
export const INPUT_MARGIN = 640;
/** What one step has room for in the module's memory. */
const STEP = { input: 96 << 10, output: 256 << 10 };

const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const FIXED_LENGTHS = new Uint8Array(LITERAL_CODES + 32)
  .fill(8)
  .fill(9, 144, 256)
  .fill(7, 256, 280)
  .fill(5, LITERAL_CODES);
const [STARVED, BLOCK_ENDED, DAMAGED] = [1, 2, 3];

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

interface Inflated {
  bytes: Uint8Array;
  /** Null at the end of the stream, or at damage. */
  next: Checkpoint | null;
  damage: string | null;
}

type Exports = Record<'LITERAL_TABLE' | 'DISTANCE_TABLE' | 'INPUT' | 'OUTPUT' | 'bit' | 'at', WebAssembly.Global> & {
  memory: WebAssembly.Memory;
  decode(bit: number, bitLimit: number, at: number, limit: number): number;
};

/** Reads the headers of blocks, and leaves their symbols to the module. It keeps nothing from one call to the next. */
class Inflater {
  private bit = 0;
  private at = 0;
  private block: Checkpoint['block'] = 0;
  private isLastBlock = false;
  private readonly literals: Int32Array;
  private readonly distances: Int32Array;
  private readonly input: Uint8Array;
  private readonly output: Uint8Array;

  constructor(private readonly wasm: Exports) {
    const { buffer } = wasm.memory;
    this.literals = new Int32Array(buffer, wasm.LITERAL_TABLE.value, TABLE_SIZE);
    this.distances = new Int32Array(buffer, wasm.DISTANCE_TABLE.value, TABLE_SIZE);
    this.input = new Uint8Array(buffer, wasm.INPUT.value);
    this.output = new Uint8Array(buffer, wasm.OUTPUT.value);
  }

  /** The result lies in the module's memory. */
  step(start: Checkpoint, input: Uint8Array, size: number): Inflated {
    const first = start.window.length;
    this.input.set(input);
    this.output.set(start.window);
    this.bit = start.bit % 8;
    this.at = first;
    this.block = start.block;
    this.isLastBlock = start.isLastBlock;
    let damage: string | null = null;
    try {
      this.run(8 * (input.length - INPUT_MARGIN), first + size);
    } catch (error) {
      if (!(error instanceof DeflateError)) throw error;
      damage = error.message;
    }
    const { output, at, bit, block, isLastBlock } = this;
    const bytes = output.subarray(first, at);
    if (damage || this.isFinished) return { bytes, next: null, damage };
    const window = output.subarray(Math.max(0, at - WINDOW_BYTES), at);
    return { bytes, next: { bit: start.bit - (start.bit % 8) + bit, window, block, isLastBlock }, damage };
  }

  private get isFinished(): boolean {
    return this.isLastBlock && this.block === 0;
  }

  private run(bitLimit: number, limit: number): void {
    while (!this.isFinished && this.at < limit && this.bit < bitLimit) {
      if (this.block === 0) this.readHeader();
      else if (typeof this.block === 'number')
        this.copyStored(Math.min(this.block, limit - this.at, (bitLimit - this.bit) >> 3), this.block);
      else if (this.decode(this.block, bitLimit, limit) === STARVED) return;
    }
  }

  private peek(count: number): number {
    const { input, bit } = this;
    const at = bit >> 3;
    return ((input[at] | (input[at + 1] << 8) | (input[at + 2] << 16)) >> (bit & 7)) & ((1 << count) - 1);
  }

  private take(count: number): number {
    const value = this.peek(count);
    this.bit += count;
    return value;
  }

  private readHeader(): void {
    this.isLastBlock = this.take(1) === 1;
    const kind = this.take(2);
    if (kind === 3) throw new DeflateError('a block is of no known kind');
    if (kind > 0) this.block = kind === 1 ? FIXED_LENGTHS : this.readCodeLengths();
    else {
      this.bit = (this.bit + 7) & ~7;
      this.block = this.take(16);
      if ((this.block ^ this.take(16)) !== 0xffff) throw new DeflateError('a block has two lengths');
    }
  }

  private readCodeLengths(): Uint8Array {
    const [literalCount, distanceCount, listed] = [257 + this.take(5), 1 + this.take(5), 4 + this.take(4)];
    const lengths = new Uint8Array(LITERAL_CODES + 32);
    for (let i = 0; i < listed; i++) lengths[LENGTH_ORDER[i]] = this.take(3);
    buildTable(this.literals, lengths.subarray(0, LENGTH_ORDER.length), LITERAL_MEANINGS);
    for (let at = 0; at < literalCount + distanceCount; ) {
      const entry = this.literals[this.peek(7)];
      if (entry === 0) throw new DeflateError('a code is not in use');
      const symbol = entry >> 16;
      this.bit += entry & 15;
      if (symbol < 16) lengths[at++] = symbol;
      else {
        const times = symbol === 16 ? 3 + this.take(2) : symbol === 17 ? 3 + this.take(3) : 11 + this.take(7);
        lengths.fill(symbol === 16 ? lengths[at - 1] : 0, at, at + times);
        at += times;
      }
    }
    lengths.copyWithin(LITERAL_CODES, literalCount, literalCount + distanceCount);
    return lengths.fill(0, literalCount, LITERAL_CODES).fill(0, LITERAL_CODES + distanceCount);
  }

  private copyStored(count: number, left: number): void {
    this.output.set(this.input.subarray(this.bit >> 3, (this.bit >> 3) + count), this.at);
    this.at += count;
    this.bit += 8 * count;
    this.block = left - count;
  }

  private decode(lengths: Uint8Array, bitLimit: number, limit: number): number {
    const { wasm } = this;
    buildTable(this.literals, lengths.subarray(0, LITERAL_CODES), LITERAL_MEANINGS);
    buildTable(this.distances, lengths.subarray(LITERAL_CODES), DISTANCE_MEANINGS);
    const outcome = wasm.decode(this.bit, bitLimit, this.at, limit);
    this.bit = wasm.bit.value;
    this.at = wasm.at.value;
    if (outcome === DAMAGED) throw new DeflateError('a code or a distance is impossible');
    if (outcome === BLOCK_ENDED) this.block = 0;
    return outcome;
  }
}

let shared: Inflater | undefined;

function sharedInflater(): Inflater {
  if (shared) return shared;
  const wasm = instantiate<Exports>(WASM);
  if (!wasm) throw new Error('unpacking it needs WebAssembly with SIMD, which is missing or turned off');
  shared = new Inflater(wasm);
  return shared;
}

/** Room for inflating `size` bytes. */
export function inflateBuffer(size: number): Uint8Array {
  return new Uint8Array(WINDOW_BYTES + size + OVERSHOOT);
}

/**
 * Inflates from a checkpoint until the size that `output` was made for is out, or the input runs low. `input` begins at
 * the checkpoint's byte. Its last `INPUT_MARGIN` bytes are only looked ahead into, so at the end of a stream add as many.
 */
export function inflateFrom(start: Checkpoint, input: Uint8Array, output: Uint8Array): Inflated {
  const first = start.window.length;
  const limit = first + output.length - WINDOW_BYTES - OVERSHOOT;
  // The window may itself lie in `output`, so from here on only this copy of it is valid.
  output.set(start.window);
  for (let place = { ...start, window: output.subarray(0, first) }, at = first; ; ) {
    const from = Math.floor(place.bit / 8) - Math.floor(start.bit / 8);
    const size = Math.min(STEP.output, limit - at);
    const { bytes, next, damage } = sharedInflater().step(place, input.subarray(from, from + STEP.input), size);
    output.set(bytes, at);
    at += bytes.length;
    const isStarved = bytes.length < size && from + STEP.input >= input.length;
    if (!next || at >= limit || isStarved) {
      const window = output.subarray(Math.max(0, at - WINDOW_BYTES), at);
      return { bytes: output.subarray(first, at), next: next && { ...next, window }, damage };
    }
    place = next;
  }
}
