const SEED = 0x10de5c09;

/** 31 well-mixed bits for a pair of integers. */
export function hash(x: number, z: number): number {
  let h = Math.imul(x, 0x27d4eb2d) ^ Math.imul(z, 0x165667b1) ^ SEED;
  h = Math.imul(h ^ (h >>> 15), 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
  return (h ^ (h >>> 16)) & 0x7fffffff;
}

/** From 0 up to 1, the same for the same block. */
export function chance(x: number, y: number, z: number): number {
  return (hash(x + y * 4099, z - y * 2053) & 0xffff) / 0x10000;
}

/** Unit gradients on a grid that repeats every 64 cells, as x and z pairs. */
const gradients = new Float32Array(64 * 64 * 2);
for (let i = 0; i < 64 * 64; i++) {
  const x = (hash(i, 1) & 1023) - 511.5;
  const z = (hash(i, 2) & 1023) - 511.5;
  const length = Math.sqrt(x * x + z * z);
  gradients[i * 2] = x / length;
  gradients[i * 2 + 1] = z / length;
}

/** Smooth gradient noise within about ±1, with features one unit wide. */
export function noise(x: number, z: number): number {
  const cellX = Math.floor(x);
  const cellZ = Math.floor(z);
  const u = x - cellX;
  const v = z - cellZ;
  const west = (cellX & 63) << 1;
  const east = (west + 2) & 127;
  const north = (cellZ & 63) << 7;
  const south = (north + 128) & 8191;
  const a = gradients[north + west] * u + gradients[north + west + 1] * v;
  const b = gradients[north + east] * (u - 1) + gradients[north + east + 1] * v;
  const c = gradients[south + west] * u + gradients[south + west + 1] * (v - 1);
  const d = gradients[south + east] * (u - 1) + gradients[south + east + 1] * (v - 1);
  const s = u * u * (3 - 2 * u);
  const top = a + (b - a) * s;
  return 1.6 * (top + (c + (d - c) * s - top) * v * v * (3 - 2 * v));
}

const grainTile = new Float32Array(64 * 64);
for (let i = 0; i < grainTile.length; i++) {
  grainTile[i] = noise((i & 63) / 5.3 + 0.4, (i >> 6) / 5.3 + 0.7);
}

/** Noise a few blocks wide at the price of one look-up, from a tile that is mirrored to hide its seams. */
export function grain(x: number, z: number): number {
  return grainTile[(((z ^ ((z << 25) >> 31)) & 63) << 6) | ((x ^ ((x << 25) >> 31)) & 63)];
}

/** Eases from 0 at `from` to 1 at `to`, which may be the smaller. */
export function ramp(value: number, from: number, to: number): number {
  const t = (value - from) / (to - from);
  return t <= 0 ? 0 : t >= 1 ? 1 : t * t * (3 - 2 * t);
}

export function mix(a: number, b: number, share: number): number {
  return a + (b - a) * share;
}

export function length(x: number, z: number): number {
  return Math.sqrt(x * x + z * z);
}
