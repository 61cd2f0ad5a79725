import { type Camera, cameraAxes, RADIANS, type Vec3 } from '../voxel/camera';
import type { Bounds } from '../world/world';

/** From the south-east and above, so that three sides show. */
const ANGLES = { yaw: 145, pitch: 28 };
/** The share of the view's width or height that the box may fill. The rest leaves room for the bars over and under it. */
const FILL = 0.72;

const dot = (a: Vec3, b: number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** The nearest camera that has all of these blocks in view. `covered` is the share of the width that is hidden at the left. */
export function framingCamera({ min, max }: Bounds, verticalFov: number, aspect: number, covered = 0): Camera {
  const { forward, right, up } = cameraAxes(ANGLES);
  const half = min.map((low, axis) => (max[axis] + 1 - low) / 2);
  const tall = Math.tan((verticalFov * RADIANS) / 2);
  const wide = tall * aspect;
  const distances = Array.from({ length: 8 }, (_, corner) => {
    const offset = half.map((reach, axis) => ((corner >> axis) & 1 ? reach : -reach));
    const depth = dot(forward, offset);
    const across = Math.abs(dot(right, offset) / wide - covered * depth) / (1 - covered);
    return Math.max(across, Math.abs(dot(up, offset)) / tall) / FILL - depth;
  });
  const distance = Math.max(...distances);
  const aside = covered * wide * distance;
  const [x, y, z] = min.map((low, axis) => low + half[axis] - forward[axis] * distance - right[axis] * aside);
  return { x, y, z, ...ANGLES };
}
