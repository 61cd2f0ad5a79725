// An entry of a table has the code's length in bits 0 to 3, the count of extra bits after it in 4 to 7, its kind in
// 8 to 11 and its value from 16. One for a code that is not in use is 0. symbols.as reads them.
const ROOT_BITS = 11;
const ROOT_SIZE = 1 << ROOT_BITS;
const MAX_BITS = 15;
const BRANCH_SIZE = 1 << (MAX_BITS - ROOT_BITS);
const [LITERAL, MATCH, BLOCK_END, LINK] = [0x100, 0x200, 0x400, 0x800];

export const LITERAL_CODES = 288;
export const TABLE_SIZE = ROOT_SIZE + LITERAL_CODES * BRANCH_SIZE;

export class DeflateError extends Error {}

/** Lengths and distances come in groups, each with one more extra bit than the last. */
function ranges(count: number, first: number, group: number): number[] {
  let base = first;
  return Array.from({ length: count }, (_, symbol) => {
    const extra = Math.max(0, Math.floor(symbol / group) - 1);
    base += 1 << extra;
    return ((base - (1 << extra)) << 16) | MATCH | (extra << 4);
  });
}

/** By symbol: its entry, but for the length of its code. */
export const LITERAL_MEANINGS = Int32Array.of(
  ...Array.from({ length: 256 }, (_, byte) => (byte << 16) | LITERAL),
  BLOCK_END,
  ...ranges(28, 3, 4),
  (258 << 16) | MATCH,
);
export const DISTANCE_MEANINGS = Int32Array.from(ranges(30, 1, 2));

function reversed(code: number, length: number): number {
  let bits = ((code & 0x5555) << 1) | ((code >> 1) & 0x5555);
  bits = ((bits & 0x3333) << 2) | ((bits >> 2) & 0x3333);
  bits = ((bits & 0x0f0f) << 4) | ((bits >> 4) & 0x0f0f);
  return (((bits & 0xff) << 8) | (bits >> 8)) >> (16 - length);
}

/** Fills a table that is indexed by the next bits of input. Long codes go in branches after its root. */
export function buildTable(table: Int32Array, lengths: Uint8Array, meanings: Int32Array): void {
  const counts = new Array<number>(MAX_BITS + 1).fill(0);
  for (let symbol = 0; symbol < lengths.length; symbol++) counts[lengths[symbol]]++;
  const codes = [0, 0];
  for (let length = 1; length <= MAX_BITS; length++) {
    if (codes[length] + counts[length] > 1 << length) throw new DeflateError('a code is impossible');
    codes.push((codes[length] + counts[length]) << 1);
  }
  table.fill(0, 0, ROOT_SIZE);
  for (let symbol = 0, free = ROOT_SIZE; symbol < lengths.length; symbol++) {
    const length = lengths[symbol];
    if (length === 0) continue;
    const code = reversed(codes[length]++, length);
    const entry = (symbol < meanings.length ? meanings[symbol] : 0) | length;
    if (length <= ROOT_BITS) {
      for (let at = code; at < ROOT_SIZE; at += 1 << length) table[at] = entry;
      continue;
    }
    const root = code & (ROOT_SIZE - 1);
    if (table[root] === 0) {
      table[root] = (free << 16) | LINK;
      table.fill(0, free, free + BRANCH_SIZE);
      free += BRANCH_SIZE;
    }
    for (let at = code >> ROOT_BITS; at < BRANCH_SIZE; at += 1 << (length - ROOT_BITS))
      table[(table[root] >> 16) + at] = entry;
  }
}
