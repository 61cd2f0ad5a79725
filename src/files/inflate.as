// A zlib inflater in AssemblyScript. scripts/wasm.ts compiles it to generated/inflate-wasm.ts.
// It only says whether it succeeded: the caller hands whatever it turns down to pako, which names the cause.

// Memory has a fixed layout and never grows.
const LITERAL_TABLE: usize = 0x0400;
const DISTANCE_TABLE: usize = 0x4000;
const LENGTH_TABLE: usize = 0x6000;
const LITERAL_MEANINGS: usize = 0x6400;
const DISTANCE_MEANINGS: usize = 0x6900;
const LENGTH_MEANINGS: usize = 0x6a00;
const CODE_LENGTHS: usize = 0x6b00;
const COUNTS: usize = 0x6e00;
const OFFSETS: usize = 0x6e80;
const SORTED: usize = 0x6f00;
const REPEAT_SHUFFLES: usize = 0x7200;
const REPEAT_STEPS: usize = 0x7300;
const LENGTH_ORDER: usize = 0x7320;
export const INPUT: usize = 0x8000;
export const INPUT_SIZE: usize = 0x100000;
// Reads and writes may run past the end of the input and output by less than this before a check stops them.
const SLACK: usize = 0x1000;
export const OUTPUT: usize = INPUT + INPUT_SIZE + SLACK;
const OUTPUT_END: usize = 0x400000 - SLACK;

const LITERAL_BITS: u32 = 11;
const DISTANCE_BITS: u32 = 8;
const LENGTH_BITS: u32 = 7;

// A table entry: bits 0-5 are how much input it uses (code and extra bits), 8-11 the code's share of that, and 16-30
// its value. For a link they are the root's width, the width of the second table and where that begins.
const LINK: u32 = 0x1000;
const BLOCK_END: u32 = 0x2000;
const INVALID: u32 = 0x4000;
const RARE: u32 = LINK | BLOCK_END | INVALID;
const LITERAL: u32 = 0x8000;

// The bit reader between blocks. `bits` holds `held` unread bits; any above those are the true next ones.
let input: usize = 0;
let inputEnd: usize = 0;
let bits: u64 = 0;
let held: u32 = 0;
let output: usize = 0;

export function prepare(): void {
  for (let symbol: u32 = 0; symbol < 256; symbol++) store<u32>(LITERAL_MEANINGS + symbol * 4, LITERAL | (symbol << 16));
  store<u32>(LITERAL_MEANINGS + 256 * 4, BLOCK_END);
  for (let i: u32 = 0, base: u32 = 3; i < 31; i++) {
    const extra: u32 = i < 8 ? 0 : (i >> 2) - 1;
    store<u32>(LITERAL_MEANINGS + (257 + i) * 4, i > 28 ? INVALID : i == 28 ? 258 << 16 : (base << 16) | extra);
    base += 1 << extra;
  }
  for (let i: u32 = 0, base: u32 = 1; i < 32; i++) {
    const extra: u32 = i < 4 ? 0 : (i >> 1) - 1;
    store<u32>(DISTANCE_MEANINGS + i * 4, i > 29 ? INVALID : (base << 16) | extra);
    base += 1 << extra;
  }
  for (let i: u32 = 0; i < 19; i++) {
    store<u32>(LENGTH_MEANINGS + i * 4, i << 16);
    // 16, 17, 18, 0, and then outwards from 8: 8, 7, 9, 6, 10 ...
    store<u8>(LENGTH_ORDER + i, i < 3 ? 16 + i : i == 3 ? 0 : i & 1 ? 8 - ((i - 3) >> 1) : 6 + (i >> 1));
  }
  for (let distance: u32 = 1; distance < 16; distance++) {
    for (let i: u32 = 0; i < 16; i++) store<u8>(REPEAT_SHUFFLES + distance * 16 + i, i % distance);
    store<u8>(REPEAT_STEPS + distance, 16 - (16 % distance));
  }
}

/** Inflates `length` bytes at INPUT to OUTPUT. Returns the size, or -1. A raw stream has no header or checksum. */
export function inflate(length: usize, isRaw: bool): i32 {
  input = INPUT;
  inputEnd = INPUT + length;
  bits = 0;
  held = 0;
  output = OUTPUT;
  if (!isRaw) {
    const header = bswap<u16>(<u16>take(16));
    if ((header & 0x8f20) != 0x0800 || header % 31 != 0) return -1;
  }
  let last: u32 = 0;
  while (!last) {
    last = take(1);
    const kind = take(2);
    if (kind == 3) return -1;
    const done = kind == 0 ? copyStored() : (kind == 1 ? useFixedCodes() : readCodes()) && decodeBlock();
    if (!done || input > inputEnd + 8) return -1;
  }
  input -= held >> 3;
  if (isRaw) return input > inputEnd ? -1 : <i32>(output - OUTPUT);
  if (input + 4 > inputEnd || bswap<u32>(load<u32>(input)) != adler32(OUTPUT, output)) return -1;
  return <i32>(output - OUTPUT);
}

@inline function refill(): void {
  bits |= load<u64>(input) << held;
  input += (63 - held) >> 3;
  held |= 56;
}

function take(count: u32): u32 {
  refill();
  const value = <u32>bits & ((1 << count) - 1);
  bits >>= count;
  held -= count;
  return value;
}

function copyStored(): bool {
  input -= held >> 3;
  bits = 0;
  held = 0;
  const length = <usize>load<u16>(input);
  if ((length ^ load<u16>(input, 2)) != 0xffff) return false;
  if (input + 4 + length > inputEnd || output + length > OUTPUT_END) return false;
  memory.copy(output, input + 4, length);
  input += 4 + length;
  output += length;
  return true;
}

function useFixedCodes(): bool {
  memory.fill(CODE_LENGTHS, 8, 288);
  memory.fill(CODE_LENGTHS + 144, 9, 112);
  memory.fill(CODE_LENGTHS + 256, 7, 24);
  memory.fill(CODE_LENGTHS + 288, 5, 32);
  return buildTables(288, 32);
}

function readCodes(): bool {
  const literals: u32 = 257 + take(5);
  const distances: u32 = 1 + take(5);
  const listed: u32 = 4 + take(4);
  if (literals > 286 || distances > 30) return false;
  for (let i: u32 = 0; i < 19; i++) store<u8>(CODE_LENGTHS + load<u8>(LENGTH_ORDER + i), i < listed ? take(3) : 0);
  if (!buildTable(LENGTH_TABLE, LENGTH_BITS, CODE_LENGTHS, 19, LENGTH_MEANINGS)) return false;
  let at = CODE_LENGTHS;
  const end = CODE_LENGTHS + literals + distances;
  while (at < end) {
    refill();
    const entry = lookUp(LENGTH_TABLE, LENGTH_BITS, bits);
    bits >>= entry;
    held -= entry & 63;
    const symbol = entry >> 16;
    if (symbol < 16) {
      store<u8>(at++, symbol);
      continue;
    }
    if (symbol == 16 && at == CODE_LENGTHS) return false;
    const value: u8 = symbol == 16 ? load<u8>(at - 1) : 0;
    const times: u32 = symbol == 16 ? 3 + take(2) : symbol == 17 ? 3 + take(3) : 11 + take(7);
    for (let i: u32 = 0; i < times; i += 16) v128.store(at + i, i8x16.splat(value));
    at += times;
  }
  return at == end && load<u8>(CODE_LENGTHS + 256) != 0 && buildTables(literals, distances);
}

function buildTables(literals: u32, distances: u32): bool {
  return (
    buildTable(LITERAL_TABLE, LITERAL_BITS, CODE_LENGTHS, literals, LITERAL_MEANINGS) &&
    buildTable(DISTANCE_TABLE, DISTANCE_BITS, CODE_LENGTHS + literals, distances, DISTANCE_MEANINGS)
  );
}

/** Fills a table indexed by the next `root` bits of input. Turns down a code that is not complete. */
function buildTable(table: usize, root: u32, lengths: usize, symbols: u32, meanings: usize): bool {
  for (let at = COUNTS; at < COUNTS + 64; at += 16) v128.store(at, i32x4.splat(0));
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const counter = COUNTS + <usize>load<u8>(lengths + symbol) * 4;
    store<u32>(counter, load<u32>(counter) + 1);
  }
  let free: i32 = 1;
  let used: u32 = 0;
  for (let length: u32 = 1; length < 16; length++) {
    const count = load<u32>(COUNTS + length * 4);
    store<u32>(OFFSETS + length * 4, used);
    used += count;
    free = free * 2 - <i32>count;
  }
  if (free != 0) return false;
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const length = <usize>load<u8>(lengths + symbol);
    if (length == 0) continue;
    const place = load<u32>(OFFSETS + length * 4);
    store<u32>(OFFSETS + length * 4, place + 1);
    store<u16>(SORTED + place * 2, symbol);
  }

  // Codes are read from their first bit, so `code` counts with its bits reversed. The table for each length is the
  // one for the length before, twice over, with that length's codes added.
  let code: u32 = 0;
  let next = SORTED;
  for (let length: u32 = 1; length <= root; length++) {
    const half: usize = 2 << length;
    if (half < 16) memory.copy(table + half, table, half);
    else for (let at = table; at < table + half; at += 16) v128.store(at + half, v128.load(at));
    for (let left = load<u32>(COUNTS + length * 4); left > 0; left--, next += 2) {
      store<u32>(table + code * 4, load<u32>(meanings + <usize>load<u16>(next) * 4) + length * 0x101);
      code = nextCode(code, length);
    }
  }

  let prefix: u32 = 0xffff;
  let second: u32 = 0;
  let size: u32 = 1 << root;
  for (let length = root + 1; length < 16; length++) {
    const rest = length - root;
    for (let left = load<u32>(COUNTS + length * 4); left > 0; left--, next += 2) {
      if ((code & ((1 << root) - 1)) != prefix) {
        prefix = code & ((1 << root) - 1);
        second += size;
        // Just wide enough for the codes that share this prefix, which are the next ones in order.
        let width = rest;
        for (let filled = left; filled < 1 << width; ) filled = filled * 2 + load<u32>(COUNTS + (root + ++width) * 4);
        size = 1 << width;
        store<u32>(table + prefix * 4, LINK | (second << 16) | (width << 8) | root);
      }
      const entry = load<u32>(meanings + <usize>load<u16>(next) * 4) + rest * 0x101;
      for (let i = code >> root; i < size; i += 1 << rest) store<u32>(table + (second + i) * 4, entry);
      code = nextCode(code, length);
    }
  }
  return true;
}

@inline function nextCode(code: u32, length: u32): u32 {
  const highestZero: u32 = 0x80000000 >>> clz<u32>(code ^ ((1 << length) - 1));
  return (code & (highestZero - 1)) | highestZero;
}

@inline function lookUp(table: usize, root: u32, from: u64): u32 {
  return load<u32>(table + ((<u32>from & ((1 << root) - 1)) << 2));
}

@inline function follow(table: usize, link: u32, from: u64): u32 {
  return load<u32>(table + (((link >> 16) + (<u32>from & ((1 << ((link >> 8) & 15)) - 1))) << 2));
}

/** The entry's value plus its extra bits. Shifts use only the low five bits of their count. */
@inline function valueOf(entry: u32, from: u64): u32 {
  return (entry >> 16) + ((<u32>from & ~(0xffffffff << entry)) >> ((entry >> 8) & 15));
}

function decodeBlock(): bool {
  // Locals, so that they live in registers. Only the low six bits of `count` mean anything.
  let from = input;
  let to = output;
  let buffer = bits;
  let count = held;
  const fromEnd = inputEnd + 16;

  buffer |= load<u64>(from) << count;
  from += (~count & 63) >> 3;
  count |= 56;
  let entry = lookUp(LITERAL_TABLE, LITERAL_BITS, buffer);
  // Each turn begins with 56 bits or more, and with `entry` looked up but not used.
  while (true) {
    if (from > fromEnd || to > OUTPUT_END) return false;
    if (entry & LITERAL) {
      buffer >>= entry;
      count -= entry;
      store<u8>(to++, entry >> 16);
      entry = lookUp(LITERAL_TABLE, LITERAL_BITS, buffer);
      if (entry & LITERAL) {
        buffer >>= entry;
        count -= entry;
        store<u8>(to++, entry >> 16);
        entry = lookUp(LITERAL_TABLE, LITERAL_BITS, buffer);
        if (entry & LITERAL) {
          buffer >>= entry;
          count -= entry;
          store<u8>(to++, entry >> 16);
          entry = lookUp(LITERAL_TABLE, LITERAL_BITS, buffer);
        }
      }
      buffer |= load<u64>(from) << count;
      from += (~count & 63) >> 3;
      count |= 56;
      if (entry & LITERAL) continue;
    }
    if (entry & RARE) {
      if (entry & INVALID) return false;
      buffer >>= entry;
      count -= entry;
      if (entry & BLOCK_END) break;
      entry = follow(LITERAL_TABLE, entry, buffer);
      buffer |= load<u64>(from) << count;
      from += (~count & 63) >> 3;
      count |= 56;
      continue;
    }

    // A length takes at most 16 bits here and a distance 28, which leaves enough to look up the next entry.
    const length = valueOf(entry, buffer);
    buffer >>= entry;
    count -= entry;
    entry = lookUp(DISTANCE_TABLE, DISTANCE_BITS, buffer);
    if (entry & RARE) {
      if (entry & LINK) {
        buffer >>= DISTANCE_BITS;
        count -= DISTANCE_BITS;
        entry = follow(DISTANCE_TABLE, entry, buffer);
      }
      if (entry & INVALID) return false;
    }
    const distance = valueOf(entry, buffer);
    buffer >>= entry;
    count -= entry;
    entry = lookUp(LITERAL_TABLE, LITERAL_BITS, buffer);
    buffer |= load<u64>(from) << count;
    from += (~count & 63) >> 3;
    count |= 56;

    let source = to - distance;
    if (source < OUTPUT) return false;
    const end = to + length;
    // Copies go in whole vectors. What they write past the end is overwritten later.
    if (distance >= 16) {
      v128.store(to, v128.load(source));
      v128.store(to, v128.load(source, 16), 16);
      for (to += 32; to < end; to += 32) {
        source += 32;
        v128.store(to, v128.load(source));
        v128.store(to, v128.load(source, 16), 16);
      }
    } else {
      const pattern = i8x16.swizzle(v128.load(source), v128.load(distance << 4, REPEAT_SHUFFLES));
      const step = <usize>load<u8>(distance, REPEAT_STEPS);
      do {
        v128.store(to, pattern);
        v128.store(to + step, pattern);
        to += step * 2;
      } while (to < end);
    }
    to = end;
  }
  input = from;
  output = to;
  bits = buffer;
  held = count & 63;
  return true;
}

@inline function sumLanes(lanes: v128): u32 {
  return (
    i32x4.extract_lane(lanes, 0) + i32x4.extract_lane(lanes, 1) + i32x4.extract_lane(lanes, 2) + i32x4.extract_lane(lanes, 3)
  );
}

function adler32(start: usize, end: usize): u32 {
  const MODULUS: u32 = 65521;
  let sum: u32 = 1;
  let weighted: u32 = 0;
  let at = start;
  while (end - at >= 256) {
    // 21 groups are the most whose sums fit 32 bits, and within a group of 256 bytes they fit 16.
    const groups = min<u32>(21, <u32>(end - at) >> 8);
    let sums = i32x4.splat(0);
    let weighteds = i32x4.splat(0);
    for (let group: u32 = 0; group < groups; group++) {
      let odds = i16x8.splat(0);
      let boths = i16x8.splat(0);
      let earlier = i16x8.splat(0);
      for (const stop = at + 256; at < stop; at += 32) {
        const first = v128.load(at);
        const second = v128.load(at, 16);
        earlier = i16x8.add(earlier, boths);
        boths = i16x8.add(boths, i16x8.extadd_pairwise_i8x16_u(first));
        earlier = i16x8.add(earlier, boths);
        boths = i16x8.add(boths, i16x8.extadd_pairwise_i8x16_u(second));
        odds = i16x8.add(odds, i16x8.add(i16x8.shr_u(first, 8), i16x8.shr_u(second, 8)));
      }
      weighteds = i32x4.add(weighteds, i32x4.shl(sums, 8));
      weighteds = i32x4.add(weighteds, i32x4.shl(i32x4.extadd_pairwise_i16x8_u(earlier), 4));
      weighteds = i32x4.add(weighteds, i32x4.dot_i16x8_s(boths, i16x8(16, 14, 12, 10, 8, 6, 4, 2)));
      weighteds = i32x4.sub(weighteds, i32x4.extadd_pairwise_i16x8_u(odds));
      sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_u(boths));
    }
    weighted = (weighted + sum * (groups << 8) + sumLanes(weighteds)) % MODULUS;
    sum = (sum + sumLanes(sums)) % MODULUS;
  }
  for (; at < end; at++) {
    sum += load<u8>(at);
    weighted += sum;
  }
  return ((weighted % MODULUS) << 16) | (sum % MODULUS);
}
