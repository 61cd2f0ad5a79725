import type { Vec3 } from '../../voxel/camera';

/** 4 by 4, column after column, as GLSL has it. */
export type Matrix = number[];

export function multiply(a: Matrix, b: Matrix): Matrix {
  return b.map((_, i) => [0, 1, 2, 3].reduce((sum, k) => sum + a[k * 4 + (i & 3)] * b[(i & ~3) + k], 0));
}

export function rotate(matrix: Matrix, [x, y, z]: Vec3): Vec3 {
  const row = (i: number): number => matrix[i] * x + matrix[4 + i] * y + matrix[8 + i] * z;
  return [row(0), row(1), row(2)];
}

/** Looks along minus `back`, from `distance` behind the origin. */
export function viewMatrix(right: Vec3, up: Vec3, back: Vec3, distance = 0): Matrix {
  return [...[0, 1, 2].flatMap((i) => [right[i], up[i], back[i], 0]), 0, 0, -distance, 1];
}

/** The sides are in blocks for each block ahead. */
export function perspective(
  { left, right, bottom, top }: Record<'left' | 'right' | 'bottom' | 'top', number>,
  near: number,
  far: number,
): Matrix {
  const [scale, shift] = [(far + near) / (near - far), (2 * far * near) / (near - far)];
  const [width, height] = [right - left, top - bottom];
  return [
    2 / width,
    0,
    0,
    0,
    0,
    2 / height,
    0,
    0,
    (right + left) / width,
    (top + bottom) / height,
    scale,
    -1,
    0,
    0,
    shift,
    0,
  ];
}

export function orthographic(half: number, near: number, far: number): Matrix {
  return [1 / half, 0, 0, 0, 0, 1 / half, 0, 0, 0, 0, 2 / (near - far), 0, 0, 0, (far + near) / (near - far), 1];
}

/** By Gauss-Jordan elimination. */
export function invert(matrix: Matrix): Matrix {
  const rows = [0, 1, 2, 3].map((i) => [...matrix.slice(i * 4, i * 4 + 4), ...[0, 1, 2, 3].map((j) => +(i === j))]);
  for (let i = 0; i < 4; i++) {
    for (let j = i + 1; j < 4; j++)
      if (Math.abs(rows[j][i]) > Math.abs(rows[i][i])) [rows[i], rows[j]] = [rows[j], rows[i]];
    const pivot = rows[i].map((value) => value / rows[i][i]);
    rows.forEach((row, j) => {
      rows[j] = j === i ? pivot : row.map((value, k) => value - row[i] * pivot[k]);
    });
  }
  return rows.flatMap((row) => row.slice(4));
}
