const MULTIPLIER = 0x5deece66dn;
const MASK = (1n << 48n) - 1n;
/** Java's `nextInt(10)` rejects values from this one up, so that all ten outcomes are equally likely. */
const UNEVEN_FROM = 2 ** 31 - 8;

/** The game's rule, with the 32-bit overflows that it has in Java. */
export function isSlimeChunk(seed: bigint, x: number, z: number): boolean {
  const place =
    BigInt(Math.imul(Math.imul(x, x), 4987142)) +
    BigInt(Math.imul(x, 5947611)) +
    BigInt(Math.imul(z, z)) * 4392871n +
    BigInt(Math.imul(z, 389711));
  let state = ((seed + place) ^ 987234911n ^ MULTIPLIER) & MASK;
  let draw: number;
  do {
    state = (state * MULTIPLIER + 11n) & MASK;
    draw = Number(state >> 17n);
  } while (draw >= UNEVEN_FROM);
  return draw % 10 === 0;
}
