// Unpacks the cells of a sub-chunk into a section's order, in AssemblyScript. scripts/wasm.ts compiles it to
// generated/cells-wasm.ts. The input is little-endian words, each holding whole values of 1 to 8 bits from its low end.

const CELLS: usize = 4096;
const SHUFFLES: usize = 0x0400;
const FACTORS: usize = 0x0440;
const ROWS: usize = 0x0500;
const OTHER_ROWS: usize = 0x0600;
/** 16 bits for each index. */
export const LOOKUP: usize = 0x0700;
export const INPUT: usize = 0x1000;
/** A byte for each cell, still in x, z, y order. */
const BYTES: usize = 0x2100;
export const OUTPUT: usize = 0x3200;

@inline function zipFirst(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

@inline function zipSecond(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

/** Eight values at a time: each lane gets the two bytes that hold its value, and a product moves that to the top. */
function spread(bits: u32): void {
  const perWord: u32 = 32 / bits;
  for (let i: u32 = 0; i < 32; i++) {
    const first = i * bits;
    store<u16>(i * 2, (first >> 3) * 0x101 + 0x100, SHUFFLES);
    store<u16>(i * 2, <u16>(<u32>1 << (16 - bits - (first & 7))), FACTORS);
  }
  for (let at = INPUT, to = BYTES; to < BYTES + CELLS; at += 4, to += perWord) {
    const word = v128.load32_zero(at);
    for (let i: u32 = 0; i < perWord; i += 8) {
      const pairs = i8x16.swizzle(word, v128.load(i * 2, SHUFFLES));
      const values = i16x8.shr_u(i16x8.mul(pairs, v128.load(i * 2, FACTORS)), 16 - bits);
      v128.store64_lane(to + i, i8x16.narrow_i16x8_u(values, values), 0);
    }
  }
}

/** Four rounds of this transpose 16 rows of 16 bytes. */
@inline function zipRows(from: usize, stride: usize, to: usize): void {
  for (let row: usize = 0; row < 8; row++) {
    const a = v128.load(from + row * stride);
    const b = v128.load(from + (row + 8) * stride);
    v128.store(to + row * 32, zipFirst(a, b));
    v128.store(to + row * 32, zipSecond(a, b), 16);
  }
}

@inline function lowBytes(at: usize): v128 {
  return i8x16.shuffle(v128.load(at), v128.load(at, 16), 0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
}

@inline function highBytes(at: usize): v128 {
  return i8x16.shuffle(v128.load(at), v128.load(at, 16), 1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31);
}

/** Writes `LOOKUP[value]` for every value, in y, z, x order. */
export function unpack(bits: u32): void {
  spread(bits);
  const low = lowBytes(LOOKUP);
  const high = highBytes(LOOKUP);
  const laterLow = lowBytes(LOOKUP + 32);
  const laterHigh = highBytes(LOOKUP + 32);
  for (let z: usize = 0; z < 16; z++) {
    zipRows(BYTES + z * 16, 256, OTHER_ROWS);
    zipRows(OTHER_ROWS, 16, ROWS);
    zipRows(ROWS, 16, OTHER_ROWS);
    zipRows(OTHER_ROWS, 16, ROWS);
    for (let row = ROWS, to = OUTPUT + z * 32; row < ROWS + 256; row += 16, to += 512) {
      if (bits > 5) {
        for (let x: usize = 0; x < 16; x++) store<u16>(to + x * 2, load<u16>(<usize>load<u8>(row + x) << 1, LOOKUP));
        continue;
      }
      // A swizzle gives zero for an index outside its sixteen.
      const values = v128.load(row);
      const later = i8x16.sub(values, i8x16.splat(16));
      const lows = v128.or(i8x16.swizzle(low, values), i8x16.swizzle(laterLow, later));
      const highs = v128.or(i8x16.swizzle(high, values), i8x16.swizzle(laterHigh, later));
      v128.store(to, zipFirst(lows, highs));
      v128.store(to, zipSecond(lows, highs), 16);
    }
  }
}
