import { DataTexture, LinearFilter, LinearMipmapLinearFilter, RepeatWrapping } from 'three';

const SIDE = 256;

function random(x: number, y: number, seed: number): number {
  const mixed = Math.imul(x + 1, 0x9e3779b1) ^ Math.imul(y + 1, 0x85ebca6b) ^ Math.imul(seed, 0xc2b2ae35);
  const stirred = Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d);
  return (Math.imul(stirred ^ (stirred >>> 13), 0x297a2d39) >>> 8) / 2 ** 24;
}

/** Adds gradient noise that repeats, with `cells` cells a side. */
function addOctave(field: Float32Array, cells: number, weight: number, seed: number): void {
  const angles = Array.from(
    { length: cells * cells },
    (_, i) => 2 * Math.PI * random(i % cells, Math.floor(i / cells), seed),
  );
  const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];
  const slope = (x: number, y: number, dx: number, dy: number): number => {
    const cell = (y % cells) * cells + (x % cells);
    const falloff = (1 - dx * dx * (3 - 2 * Math.abs(dx))) * (1 - dy * dy * (3 - 2 * Math.abs(dy)));
    return (cosines[cell] * dx + sines[cell] * dy) * falloff;
  };
  for (let i = 0; i < field.length; i++) {
    const u = ((i % SIDE) * cells) / SIDE;
    const v = (Math.floor(i / SIDE) * cells) / SIDE;
    const x = Math.floor(u);
    const y = Math.floor(v);
    const lower = slope(x, y, u - x, v - y) + slope(x + 1, y, u - x - 1, v - y);
    field[i] += weight * (lower + slope(x, y + 1, u - x, v - y - 1) + slope(x + 1, y + 1, u - x - 1, v - y - 1));
  }
}

/** Each octave has twice the cells of the one before. */
function fractal(firstCells: number, weights: number[], seed: number): Float32Array {
  const field = new Float32Array(SIDE * SIDE);
  for (const [octave, weight] of weights.entries()) addOctave(field, firstCells << octave, weight, seed + octave);
  return field;
}

/** Repeating noise round 0.5. Red is the shape of clouds, green their detail, and blue and alpha the slope of waves. */
export function createNoiseTexture(): DataTexture {
  const clouds = fractal(8, [0.58, 0.4, 0.16, 0.05], 10);
  const detail = fractal(8, [0.4, 0.36, 0.27, 0.17], 20);
  const waves = fractal(16, [3.4, 1.2], 30);
  const pixels = new Uint8ClampedArray(SIDE * SIDE * 4);
  for (let i = 0; i < SIDE * SIDE; i++) {
    pixels[i * 4] = 255 * (0.5 + clouds[i]);
    pixels[i * 4 + 1] = 255 * (0.5 + detail[i]);
    pixels[i * 4 + 2] = 255 * (0.5 + waves[i - (i % SIDE) + ((i + 1) % SIDE)] - waves[i]);
    pixels[i * 4 + 3] = 255 * (0.5 + waves[(i + SIDE) % waves.length] - waves[i]);
  }
  return Object.assign(new DataTexture(new Uint8Array(pixels.buffer), SIDE, SIDE), {
    wrapS: RepeatWrapping,
    wrapT: RepeatWrapping,
    magFilter: LinearFilter,
    minFilter: LinearMipmapLinearFilter,
    generateMipmaps: true,
    needsUpdate: true,
  });
}
