// Shortens data without changing its CRC-32, in AssemblyScript. scripts/wasm.ts compiles it to generated/crc32-wasm.ts.
// x^300 + x^155 + x^117 + x^89 + 1 is a multiple of the CRC's polynomial, and so is its 128th power, which has the same
// five terms. So a vector of 128 bits can be dropped from the front if it is added to four later ones. This is the idea
// of the Chorba method (arXiv 2412.16398).

const VECTOR: usize = 16;
/** In bytes: what is left of the data. */
export const KEPT: usize = 300 * VECTOR;
/** Zeros lie before it. */
export const INPUT: usize = 0x2000;

@inline function earlier(at: usize, power: usize, dropped: usize): v128 {
  const from = at - (300 - power) * VECTOR;
  return from < dropped ? v128.load(from) : i64x2.splat(0);
}

@inline function fold(at: usize, dropped: usize): void {
  const near = v128.xor(earlier(at, 155, dropped), earlier(at, 117, dropped));
  const far = v128.xor(earlier(at, 89, dropped), earlier(at, 0, dropped));
  v128.store(at, v128.xor(v128.load(at), v128.xor(near, far)));
}

/** Leaves in the last `KEPT` bytes what has the same CRC from a state of 0 as all of them have from `state`. */
export function shorten(length: usize, state: u32): void {
  store<u32>(INPUT, load<u32>(INPUT) ^ state);
  const dropped = INPUT + length - KEPT;
  for (let at = INPUT; at < INPUT + length; at += VECTOR) fold(at, dropped);
}
