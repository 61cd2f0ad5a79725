// The hot loop of inflate.ts, in AssemblyScript. `npx tsx scripts/wasm.ts` compiles it to generated/symbols-wasm.ts.

// Memory has a fixed layout and never grows. huffman.ts fills the tables, and explains their entries.
export const LITERAL_TABLE: usize = 0x00400;
export const DISTANCE_TABLE: usize = 0x08400;
export const INPUT: usize = 0x10400;
export const OUTPUT: usize = 0x30400;

const ROOT_BITS: u32 = 11;
const LITERAL: u32 = 0x100;
const MATCH: u32 = 0x200;
const BLOCK_END: u32 = 0x400;
const LINK: u32 = 0x800;

/** How far `decode` got, in bits of input and bytes of output. */
export let bit: u32 = 0;
export let at: u32 = 0;

@inline function lookUp(table: usize, bits: u64): u32 {
  const entry = load<u32>(table + ((<u32>bits & ((1 << ROOT_BITS) - 1)) << 2));
  return entry & LINK ? load<u32>(table + (((entry >> 16) + (<u32>(bits >> ROOT_BITS) & 15)) << 2)) : entry;
}

@inline function valueOf(entry: u32, bits: u64): u32 {
  return (entry >> 16) + (<u32>(bits >> (entry & 15)) & ((1 << ((entry >> 4) & 15)) - 1));
}

@inline function widthOf(entry: u32): u32 {
  return (entry & 15) + ((entry >> 4) & 15);
}

/**
 * Decodes until the output reaches `limit` (0), the next symbol would pass `bitLimit` (1), the block ends (2), or the
 * data is damaged (3). It may write up to 300 bytes past the limit.
 */
export function decode(firstBit: u32, bitLimit: u32, start: u32, limit: u32): u32 {
  let from = firstBit;
  let to = start;
  let outcome: u32 = 0;
  while (to < limit) {
    // At least 57 bits, and a length and a distance together take at most 48.
    let bits = load<u64>(from >> 3, INPUT) >> (from & 7);
    const entry = lookUp(LITERAL_TABLE, bits);
    let next = from + widthOf(entry);
    if (entry & LITERAL && next <= bitLimit) {
      store<u8>(to++, entry >> 16, OUTPUT);
      from = next;
      continue;
    }
    if (!(entry & MATCH)) {
      outcome = next > bitLimit ? 1 : entry & BLOCK_END ? 2 : 3;
      if (outcome == 2) from = next;
      break;
    }
    const end = to + valueOf(entry, bits);
    bits >>= widthOf(entry);
    const reach = lookUp(DISTANCE_TABLE, bits);
    const distance = valueOf(reach, bits);
    next += widthOf(reach);
    if (next > bitLimit || !(reach & MATCH) || distance > to) {
      outcome = next > bitLimit ? 1 : 3;
      break;
    }
    if (distance >= 16) {
      do {
        v128.store(to, v128.load(to - distance, OUTPUT), OUTPUT);
        v128.store(to, v128.load(to - distance, OUTPUT + 16), OUTPUT + 16);
        to += 32;
      } while (to < end);
    } else {
      // Bytes 0 to 15, each less the largest multiple of the distance that fits.
      let order = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
      for (let times: u32 = 8; times > 0; times >>= 1) {
        order = i8x16.min_u(order, i8x16.sub(order, i8x16.splat(<i8>(distance * times))));
      }
      const pattern = i8x16.swizzle(v128.load(to - distance, OUTPUT), order);
      for (const step = 16 - (16 % distance); to < end; to += step) v128.store(to, pattern, OUTPUT);
    }
    to = end;
    from = next;
  }
  bit = from;
  at = to;
  return outcome;
}
