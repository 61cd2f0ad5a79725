// Checks and unpacks palette indices, in AssemblyScript. scripts/wasm.ts compiles it to generated/packed-wasm.ts.
// The input is big-endian longs, each holding whole values from its low end and then padding.

export const MAX_COUNT: usize = 4096;
export const INPUT: usize = 0x0400;
export const OUTPUT: usize = 0x2800;
/** 16 bits for each index. */
export const LOOKUP: usize = 0x5000;

@inline function loadLongs(at: usize): v128 {
  const bytes = v128.load(at);
  return i8x16.shuffle(bytes, bytes, 7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8);
}

/** Adds `2^bits - paletteSize` to all the values of a long at once. One that is too large carries out of its field. */
export function exceeds(longs: u32, bits: u32, paletteSize: u32): bool {
  let lowest: u64 = 0;
  for (let shift: u32 = 0; shift + bits <= 64; shift += bits) lowest |= <u64>1 << shift;
  const addend = i64x2.splat(lowest * <u64>((1 << bits) - paletteSize));
  store<u64>(INPUT + longs * 8, 0);
  let carries = i64x2.splat(0);
  for (let at = INPUT; at < INPUT + longs * 8; at += 16) {
    const values = loadLongs(at);
    const passedOn = v128.andnot(v128.or(values, addend), i64x2.add(values, addend));
    carries = v128.or(carries, v128.or(v128.and(values, addend), passedOn));
  }
  return v128.any_true(v128.and(carries, i64x2.splat(lowest << (bits - 1))));
}

/** Writes `LOOKUP[value]` for every value. */
export function unpack(longs: u32, bits: u32): void {
  const end = INPUT + longs * 8;
  if (bits == 4) unpackFours(end);
  else if (bits == 5) unpackFives(end);
  else unpackAny(end, bits);
}

// Sixteen entries of the lookup fit one vector for their low bytes and one for their high bytes.
@inline function lowBytes(at: usize): v128 {
  return i8x16.shuffle(v128.load(at), v128.load(at, 16), 0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
}

@inline function highBytes(at: usize): v128 {
  return i8x16.shuffle(v128.load(at), v128.load(at, 16), 1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31);
}

@inline function zipFirst(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

@inline function zipSecond(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

@inline function storeSixteen(to: usize, low: v128, high: v128): void {
  v128.store(to, zipFirst(low, high));
  v128.store(to, zipSecond(low, high), 16);
}

function unpackFours(end: usize): void {
  const low = lowBytes(LOOKUP);
  const high = highBytes(LOOKUP);
  const nibble = i8x16.splat(15);
  for (let at = INPUT, to = OUTPUT; at < end; at += 16, to += 64) {
    const bytes = loadLongs(at);
    const even = v128.and(bytes, nibble);
    const odd = v128.and(i16x8.shr_u(bytes, 4), nibble);
    const first = zipFirst(even, odd);
    const second = zipSecond(even, odd);
    storeSixteen(to, i8x16.swizzle(low, first), i8x16.swizzle(high, first));
    storeSixteen(to + 32, i8x16.swizzle(low, second), i8x16.swizzle(high, second));
  }
}

function unpackFives(end: usize): void {
  const low = lowBytes(LOOKUP);
  const high = highBytes(LOOKUP);
  const laterLow = lowBytes(LOOKUP + 32);
  const laterHigh = highBytes(LOOKUP + 32);
  // Each lane gets the two bytes that hold its value, which a multiplication then moves to the lane's top.
  const toTop = i16x8(2048, 64, 512, 16, 128, 1024, 32, 256);
  for (let at = INPUT, to = OUTPUT; at < end; at += 8, to += 24) {
    const bytes = v128.load(at);
    const first = i8x16.shuffle(bytes, bytes, 7, 6, 7, 6, 6, 5, 6, 5, 5, 4, 4, 3, 4, 3, 3, 2);
    const second = i8x16.shuffle(bytes, bytes, 2, 1, 2, 1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    const values = i8x16.narrow_i16x8_u(i16x8.shr_u(i16x8.mul(first, toTop), 11), i16x8.shr_u(i16x8.mul(second, toTop), 11));
    // A swizzle gives zero for an index outside its sixteen.
    const later = i8x16.sub(values, i8x16.splat(16));
    storeSixteen(
      to,
      v128.or(i8x16.swizzle(low, values), i8x16.swizzle(laterLow, later)),
      v128.or(i8x16.swizzle(high, values), i8x16.swizzle(laterHigh, later)),
    );
  }
}

function unpackAny(end: usize, bits: u32): void {
  const mask: u32 = (1 << bits) - 1;
  const bytesPerLong = (64 / bits) * 2;
  for (let at = INPUT, to = OUTPUT; at < end; at += 8) {
    let values = bswap<u64>(load<u64>(at));
    for (const stop = to + bytesPerLong; to < stop; to += 2, values >>= bits) {
      store<u16>(to, load<u16>((<u32>values & mask) << 1, LOOKUP));
    }
  }
}

/** Writes the greatest of each 2 × 2 values in each layer of a section at `OUTPUT` over its first quarter. */
export function halveLayers(): void {
  for (let at = OUTPUT, to = OUTPUT; at < OUTPUT + MAX_COUNT * 2; at += 64, to += 16) {
    const west = i16x8.max_u(v128.load(at), v128.load(at, 32));
    const east = i16x8.max_u(v128.load(at, 16), v128.load(at, 48));
    const even = i16x8.shuffle(west, east, 0, 2, 4, 6, 8, 10, 12, 14);
    const odd = i16x8.shuffle(west, east, 1, 3, 5, 7, 9, 11, 13, 15);
    v128.store(to, i16x8.max_u(even, odd));
  }
}
