import type { NbtCursor } from '../../../nbt/cursor';
import { type Indices, SECTION_BLOCKS } from '../../../voxel/column';
import { instantiate } from '../../../voxel/wasm';
import { WASM } from './generated/cells-wasm';

/** Twice a section's blocks, as editors leave unused entries behind. */
const MAX_PALETTE = 2 * SECTION_BLOCKS;

/** Turns Bedrock's `x << 8 | z << 4 | y` into a section's `y << 8 | z << 4 | x`, and back. */
export const transposed = (index: number): number => ((index & 15) << 8) | (index & 0xf0) | (index >> 8);

type Exports = Record<'INPUT' | 'LOOKUP' | 'OUTPUT', WebAssembly.Global> & {
  memory: WebAssembly.Memory;
  unpack(bits: number): void;
};

const wasm = instantiate<Exports>(WASM);
const simd = wasm && {
  unpack: wasm.unpack,
  input: new Uint8Array(wasm.memory.buffer, wasm.INPUT.value),
  lookup: new Uint16Array(wasm.memory.buffer, wasm.LOOKUP.value),
  output: new Uint16Array(wasm.memory.buffer, wasm.OUTPUT.value, SECTION_BLOCKS),
};

export interface Paletted<T> {
  palette: T[];
  /** Null when the palette has one entry. */
  cells: Indices | null;
}

/** Reads one layer of a sub-chunk, or its biomes. The cells borrow the cursor's bytes. */
export function readPaletted<T>(cursor: NbtCursor, readEntry: (cursor: NbtCursor) => T): Paletted<T> {
  const bits = cursor.bytes[cursor.take(1)] >> 1;
  if (bits === 0) return { palette: [readEntry(cursor)], cells: null };
  if (bits > 16) throw new Error(`its cells have ${bits} bits`);
  const start = cursor.take(4 * Math.ceil(SECTION_BLOCKS / Math.floor(32 / bits)));
  const end = cursor.pos;
  const size = cursor.view.getInt32(cursor.take(4), true);
  if (size < 1 || size > MAX_PALETTE) throw new Error(`its palette has ${size} entries, not 1 to ${MAX_PALETTE}`);
  const palette: T[] = [];
  while (palette.length < size) palette.push(readEntry(cursor));
  const cells = new PackedCells(cursor, start, end, bits, size);
  cells.check();
  return { palette, cells: size === 1 ? null : cells };
}

/** Indices in little-endian words of 32 bits, from the low end, with none across two words. */
class PackedCells implements Indices {
  private readonly perWord: number;

  constructor(
    private readonly cursor: NbtCursor,
    private readonly start: number,
    private readonly end: number,
    private readonly bits: number,
    private readonly size: number,
  ) {
    this.perWord = (32 / bits) | 0;
  }

  at(index: number): number {
    const { bits, perWord } = this;
    const cell = transposed(index);
    const word = (cell / perWord) | 0;
    return (
      (this.cursor.view.getInt32(this.start + 4 * word, true) >>> ((cell - word * perWord) * bits)) & ((1 << bits) - 1)
    );
  }

  unpack(lookup: ArrayLike<number>, out: Uint16Array): void {
    const { cursor, start, end, bits, size } = this;
    if (!simd || bits > 8) {
      for (let i = 0; i < SECTION_BLOCKS; i++) out[i] = lookup[this.at(i)];
      return;
    }
    for (let i = Math.min(size, 1 << bits) - 1; i >= 0; i--) simd.lookup[i] = lookup[i];
    simd.input.set(cursor.bytes.subarray(start, end));
    simd.unpack(bits);
    out.set(simd.output);
  }

  /** Adds `2^bits - size` to all the values of a word at once. One that is too large carries out of its field. */
  check(): void {
    const { start, end, bits, size, perWord } = this;
    const { view } = this.cursor;
    if (size >= 1 << bits) return;
    let lowest = 0;
    for (let i = 0; i < perWord; i++) lowest |= 1 << (i * bits);
    const addend = Math.imul(lowest, (1 << bits) - size);
    let carries = 0;
    for (let at = start; at < end; at += 4) {
      const word = view.getInt32(at, true);
      carries |= (word & addend) | ((word | addend) & ~(word + addend));
    }
    if ((carries & (lowest << (bits - 1))) === 0) return;
    // The unused end of the last word may hold anything.
    for (let i = 0; i < SECTION_BLOCKS; i++) {
      if (this.at(i) >= size) throw new Error(`index ${this.at(i)} is outside a palette of ${size}`);
    }
  }
}
