import type { NbtWriter } from './nbt-writer';

const UNSEEN = 0x100;

/** Numbers byte values in the order they are first met. */
export class Palette {
  readonly values = new Uint8Array(256);
  readonly indices = new Uint16Array(256).fill(UNSEEN);
  size = 0;

  clear(): void {
    for (let i = 0; i < this.size; i++) this.indices[this.values[i]] = UNSEEN;
    this.size = 0;
  }

  indexOf(value: number): number {
    const index = this.indices[value];
    if (index !== UNSEEN) return index;
    this.values[this.size] = value;
    this.indices[value] = this.size;
    return this.size++;
  }

  get bits(): number {
    return 32 - Math.clz32(this.size - 1);
  }
}

function packFour(word: number, palette: Palette): number {
  return (
    palette.indexOf(word & 255) |
    (palette.indexOf((word >> 8) & 255) << 4) |
    (palette.indexOf((word >> 16) & 255) << 8) |
    (palette.indexOf(word >>> 24) << 12)
  );
}

/**
 * Packs a section, given as words of four blocks, into 256 longs of 4-bit indices, and fills the palette. The longs
 * mean nothing if the palette ends up with over 16 entries.
 */
export function packNibbles(words: Int32Array, first: number, palette: Palette, out: DataView): void {
  let lastWord = ~words[first];
  let packed = 0;
  for (let i = 0; i < 1024; i++) {
    const word = words[first + i];
    if (word !== lastWord) {
      lastWord = word;
      packed = packFour(word, palette);
    }
    // A long is big-endian and holds its first value lowest, so its four quarters go in backwards.
    out.setUint16((i ^ 3) << 1, packed);
  }
}

/** Writes a long array's length and longs. Every value must be in the palette already. */
export function writeLongs(out: NbtWriter, values: Uint8Array, palette: Palette): void {
  const { bits, indices } = palette;
  const perLong = Math.floor(64 / bits);
  out.i32(Math.ceil(values.length / perLong));
  for (let i = 0; i < values.length; ) {
    let low = 0;
    let high = 0;
    for (let shift = 0; shift + bits <= 64 && i < values.length; shift += bits) {
      const index = indices[values[i++]];
      if (shift >= 32) high |= index << (shift - 32);
      else {
        low |= index << shift;
        if (shift + bits > 32) high |= index >> (32 - shift);
      }
    }
    out.i32(high).i32(low);
  }
}

/** Writes a section's light, given as words of four levels, as 2,048 bytes. */
export function writeLight(out: NbtWriter, words: Int32Array, first: number): void {
  const { view, at } = out;
  for (let i = 0; i < 1024; i += 2) {
    const low = words[first + i] | (words[first + i] >> 4);
    const high = words[first + i + 1] | (words[first + i + 1] >> 4);
    const packed = (low & 0xff) | ((low >> 8) & 0xff00) | ((high & 0xff) << 16) | ((high & 0xff0000) << 8);
    view.setInt32(at + (i << 1), packed, true);
  }
  out.at += 2048;
}
