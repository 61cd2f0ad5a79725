import { FACE_NORMALS, FACES, type Face } from '../voxel/face';
import type { Appearance, ModelQuad } from './look';

/** For each face, the axes of the two coordinates within it. */
export const FACE_AXES: readonly (readonly [s: number, t: number])[] = [
  [0, 2],
  [0, 2],
  [0, 1],
  [0, 1],
  [2, 1],
  [2, 1],
];
export const ALL_ROWS = 0xffff;
export const EPSILON = 1e-4;

/** The face whose direction is closest to the quad's, and whether it is exactly that direction. */
export function facingOf({ positions: p }: Pick<ModelQuad, 'positions'>): { face: Face; aligned: boolean } {
  const a = [p[6] - p[0], p[7] - p[1], p[8] - p[2]];
  const b = [p[9] - p[3], p[10] - p[4], p[11] - p[5]];
  const normal = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
  const along = FACE_NORMALS.map((n) => n[0] * normal[0] + n[1] * normal[1] + n[2] * normal[2]);
  const face = along.indexOf(Math.max(...along));
  return { face: Math.max(face, 0) as Face, aligned: along[face] > Math.hypot(...normal) * (1 - 1e-6) };
}

export function extentOf({ positions: p }: ModelQuad, axis: number): [number, number] {
  return [
    Math.min(p[axis], p[axis + 3], p[axis + 6], p[axis + 9]),
    Math.max(p[axis], p[axis + 3], p[axis + 6], p[axis + 9]),
  ];
}

/** How far an aligned quad lies inside the block's side: 0 on it, 1 on the opposite one. */
export function insetOf(quad: ModelQuad, face: Face): number {
  const depth = quad.positions[3 - FACE_AXES[face][0] - FACE_AXES[face][1]];
  return face & 1 ? 1 - depth : depth;
}

function bitsBetween(first: number, end: number): number {
  const [from, to] = [Math.max(0, first), Math.min(16, end)];
  return to > from ? (1 << to) - (1 << from) : 0;
}

/** Which of a side's sixteen rows the quad reaches into. */
export function rowsTouched(quad: ModelQuad, face: Face): number {
  const [low, high] = extentOf(quad, FACE_AXES[face][1]);
  return bitsBetween(Math.floor(low * 16 + EPSILON), Math.ceil(high * 16 - EPSILON)) || ALL_ROWS;
}

function coverOf(quads: readonly ModelQuad[]): number[] {
  const pixels = new Uint16Array(6 * 16);
  for (const quad of quads) {
    if (quad.texture.alpha === 'cutout' || quad.texture.alpha === 'translucent') continue;
    const { face, aligned } = facingOf(quad);
    if (!aligned || Math.abs(insetOf(quad, face)) > EPSILON) continue;
    const [across, rows] = FACE_AXES[face].map((axis) => {
      const [low, high] = extentOf(quad, axis);
      return bitsBetween(Math.ceil(low * 16 - EPSILON), Math.floor(high * 16 + EPSILON));
    });
    for (let row = 0; row < 16; row++) if (rows & (1 << row)) pixels[face * 16 + row] |= across;
  }
  return FACES.map((face) => {
    let rows = 0;
    for (let row = 0; row < 16; row++) if (pixels[face * 16 + row] === ALL_ROWS) rows |= 1 << row;
    return rows;
  });
}

/** For each side, which of its sixteen rows are opaque from end to end, whichever model is chosen. */
export function sideCover({ models }: Appearance): number[] {
  const covers = models.map((model) => coverOf(model.quads));
  return FACES.map((face) => covers.reduce((rows, cover) => rows & cover[face], covers.length ? ALL_ROWS : 0));
}
