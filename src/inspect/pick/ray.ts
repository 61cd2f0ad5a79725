import type { Ray, Vec3 } from '../../voxel/camera';

export interface Box {
  min: Vec3;
  max: Vec3;
}

/** A part of a ray, by distance from its origin. */
export type Stretch = [from: number, to: number];

/** Far enough past a border to be in the next cell, also at the edge of the world. */
const NUDGE = 1e-6;

export function pointAt({ origin, direction }: Ray, distance: number): Vec3 {
  return origin.map((start, axis) => start + direction[axis] * distance) as Vec3;
}

export function throughBox({ origin, direction }: Ray, { min, max }: Box): Stretch | null {
  let [from, to] = [0, Infinity];
  for (let axis = 0; axis < 3; axis++) {
    if (direction[axis] === 0) {
      if (origin[axis] < min[axis] || origin[axis] >= max[axis]) return null;
      continue;
    }
    const ends = [min, max].map((corner) => (corner[axis] - origin[axis]) / direction[axis]);
    from = Math.max(from, Math.min(...ends));
    to = Math.min(to, Math.max(...ends));
  }
  return from < to ? [from, to] : null;
}

/** Where the ray is in any of the boxes, nearest first. */
export function throughBoxes(ray: Ray, boxes: readonly Box[]): Stretch[] {
  const merged: Stretch[] = [];
  const stretches = boxes.map((box) => throughBox(ray, box)).filter((stretch) => stretch !== null);
  for (const stretch of stretches.sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && stretch[0] <= last[1] + NUDGE) last[1] = Math.max(last[1], stretch[1]);
    else merged.push(stretch);
  }
  return merged;
}

/** The cubes of this size that the ray goes through, in order. */
export function* cellsAlong(ray: Ray, [start, end]: Stretch, size: number): Generator<[cell: Vec3, Stretch]> {
  const { origin, direction } = ray;
  const cell = pointAt(ray, start + NUDGE).map((value) => Math.floor(value / size)) as Vec3;
  const exitOf = (axis: number): number =>
    direction[axis] === 0
      ? Infinity
      : ((cell[axis] + Number(direction[axis] > 0)) * size - origin[axis]) / direction[axis];
  const exits = [0, 1, 2].map(exitOf);
  for (let from = start; from < end; ) {
    const axis = exits.indexOf(Math.min(exits[0], exits[1], exits[2]));
    const to = Math.min(end, exits[axis]);
    if (to > from) yield [[...cell], [from, to]];
    from = Math.max(from, to);
    cell[axis] += Math.sign(direction[axis]);
    exits[axis] = exitOf(axis);
  }
}
