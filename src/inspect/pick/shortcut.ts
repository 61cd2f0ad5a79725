import { pointAt, type Ray, type Stretch } from './ray';

/** In blocks. Up to here every chunk on the way is read. */
const NEAR = 256;
/** More than coarse terrain usually loses of a tree or a roof. */
const CLEARANCE = 16;
/** Of the distance: under half the width of the voxels that are drawn there. */
const STEP_SHARE = 0.002;
const MARGIN = 16;

/**
 * The parts of these stretches that are near the eye or near the ground on screen. A ray to the horizon clears the
 * ground over hundreds of chunks, and reading them all would take too long.
 */
export function nearGround(
  ray: Ray,
  stretches: readonly Stretch[],
  heightAt: (x: number, z: number) => number | null,
): Stretch[] {
  const kept: Stretch[] = [];
  for (const [from, to] of stretches) {
    // A steep ray crosses few chunks.
    const isShort = (to - from) * Math.hypot(ray.direction[0], ray.direction[2]) <= NEAR;
    if (isShort) kept.push([from, to]);
    for (let at = from; !isShort && at < to; ) {
      const step = Math.max(1, at * STEP_SHARE);
      const [x, y, z] = pointAt(ray, at);
      if (at < NEAR || y < (heightAt(x, z) ?? -Infinity) + CLEARANCE) {
        const [start, end] = [Math.max(from, at - step - MARGIN), Math.min(to, at + step + MARGIN)];
        const last = kept.at(-1);
        if (last && start <= last[1]) last[1] = end;
        else kept.push([start, end]);
      }
      at += step;
    }
  }
  return kept;
}

/** A hit right where a shortened stretch begins is inside the ground, so the true surface was in a part left out. */
export function beganInGround(distance: number, shortened: readonly Stretch[], whole: readonly Stretch[]): boolean {
  return shortened.some(
    ([from]) => distance < from + 1 && distance > from - 2 && !whole.some(([start]) => start === from),
  );
}
