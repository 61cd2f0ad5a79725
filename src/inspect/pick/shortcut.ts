import type { Ray } from '../../voxel/camera';
import { pointAt, type Stretch } from './ray';

/** In blocks. Up to here every chunk on the way is read. */
const NEAR = 256;
/** More than coarse terrain usually loses of a tree or a roof. */
const CLEARANCE = 16;
/** Of the distance: under half the width of the voxels that are drawn there. */
const STEP_SHARE = 0.002;
const MARGIN = 16;

/** Where the terrain on screen says that a ray ends. */
export interface LikelyHit {
  /** The parts of the ray that are near the eye or near the ground. */
  stretches: Stretch[];
  /** Where it first goes below the ground, or 0. The chunks up to there are read together. */
  distance: number;
}

/**
 * Walks these stretches over the ground on screen. A ray to the horizon clears the
 * ground over hundreds of chunks, and reading them all would take too long.
 */
export function nearGround(
  ray: Ray,
  stretches: readonly Stretch[],
  heightAt: (x: number, z: number) => number | null,
): LikelyHit {
  const kept: Stretch[] = [];
  let distance = 0;
  for (const [from, to] of stretches) {
    // A steep ray crosses few chunks.
    const isShort = (to - from) * Math.hypot(ray.direction[0], ray.direction[2]) <= NEAR;
    if (isShort) kept.push([from, to]);
    for (let at = from; at < to && !(isShort && distance > 0); ) {
      const step = Math.max(1, at * STEP_SHARE);
      const [x, y, z] = pointAt(ray, at);
      const height = y - (heightAt(x, z) ?? -Infinity);
      if (height < 0) distance ||= at;
      if (!isShort && (at < NEAR || height < CLEARANCE)) {
        const [start, end] = [Math.max(from, at - step - MARGIN), Math.min(to, at + step + MARGIN)];
        const last = kept.at(-1);
        if (last && start <= last[1]) last[1] = end;
        else kept.push([start, end]);
      }
      at += step;
    }
  }
  return { stretches: kept, distance };
}

/** A hit right where a shortened stretch begins is inside the ground, so the true surface was in a part left out. */
export function beganInGround(distance: number, shortened: readonly Stretch[], whole: readonly Stretch[]): boolean {
  return shortened.some(
    ([from]) => distance < from + 1 && distance > from - 2 && !whole.some(([start]) => start === from),
  );
}
