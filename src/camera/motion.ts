import { type Camera, cameraAxes, RADIANS, type Ray, type Vec3 } from '../voxel/camera';

/** Zooming stops this near to what it aims at, and this far from it. */
export const NEAREST = 2;
const FARTHEST = 100_000;
/** Flatter rays meet the ground so far off that a pixel of drag would throw the camera away. */
const FLATTEST_DRAG = 0.06;

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** Into -180 to 180, leaving an angle that is already there untouched. */
export function wrapDegrees(angle: number): number {
  return Math.abs(angle) <= 180 ? angle : angle - 360 * Math.round(angle / 360);
}

export function positionOf({ x, y, z }: Camera): Vec3 {
  return [x, y, z];
}

function offsetTo(camera: Camera, [x, y, z]: Vec3): Vec3 {
  return [x - camera.x, y - camera.y, z - camera.z];
}

export function distanceTo(camera: Camera, point: Vec3): number {
  return Math.hypot(...offsetTo(camera, point));
}

export function moved(camera: Camera, [x, y, z]: Vec3, scale = 1): Camera {
  return { ...camera, x: camera.x + x * scale, y: camera.y + y * scale, z: camera.z + z * scale };
}

export function turned(camera: Camera, yaw: number, pitch: number): Camera {
  return { ...camera, yaw: wrapDegrees(camera.yaw + yaw), pitch: clamp(camera.pitch + pitch, -90, 90) };
}

/** A world vector from steps to the camera's right, straight up, and ahead on the level. */
export function levelStep({ yaw }: Camera, right: number, up: number, ahead: number): Vec3 {
  const [sin, cos] = [Math.sin(yaw * RADIANS), Math.cos(yaw * RADIANS)];
  return [-cos * right - sin * ahead, up, -sin * right + cos * ahead];
}

/** Swings round a pivot, which keeps its place on screen. It never tilts further up than the horizon. */
export function orbited(camera: Camera, pivot: Vec3, yaw: number, pitch: number): Camera {
  const next = turned(camera, yaw, Math.max(pitch, -Math.max(camera.pitch, 0)));
  const [before, after] = [cameraAxes(camera), cameraAxes(next)];
  const offset = offsetTo(camera, pivot);
  let result = moved(next, offset);
  for (const axis of ['forward', 'right', 'up'] as const) {
    const [x, y, z] = before[axis];
    result = moved(result, after[axis], -(offset[0] * x + offset[1] * y + offset[2] * z));
  }
  return result;
}

/** As much of a zoom's `factor` as keeps a distance within the limits. */
export function allowedZoom(distance: number, factor: number): number {
  return clamp(distance * factor, Math.min(NEAREST, distance), Math.max(FARTHEST, distance)) / distance || 1;
}

/** Multiplies the distance to a point, which keeps its place on screen. */
export function zoomed(camera: Camera, anchor: Vec3, factor: number): Camera {
  return moved(camera, offsetTo(camera, anchor), 1 - factor);
}

/** The camera shift that brings the ground seen along one ray to another, on the plane at height `level`. */
export function groundDrag(level: number, from: Ray, to: Ray): Vec3 {
  const [a, b] = [from, to].map(
    ({ origin, direction }) => (origin[1] - level) / Math.max(-direction[1], FLATTEST_DRAG),
  );
  const shift = (i: number): number => from.origin[i] - to.origin[i] + from.direction[i] * a - to.direction[i] * b;
  return [shift(0), 0, shift(2)];
}

/** Blocks a second: the game's creative flight near the ground, and faster with height. */
export function flightSpeed(height: number): number {
  return 11 + height * 0.9;
}

/** A point from 0 to 1 along an eased flight, which climbs on a long way so that one sees where it goes. */
export function glidePoint(from: Camera, to: Camera, progress: number): Camera {
  if (progress >= 1) return to;
  const eased = progress * progress * (3 - 2 * progress);
  const climb = Math.max(0, Math.hypot(to.x - from.x, to.z - from.z) - 64 - 2 * Math.abs(to.y - from.y)) / 5;
  const camera = turned(from, wrapDegrees(to.yaw - from.yaw) * eased, (to.pitch - from.pitch) * eased);
  return moved(moved(camera, offsetTo(from, positionOf(to)), eased), [0, climb, 0], 4 * eased * (1 - eased));
}

export function glideSeconds(from: Camera, to: Camera): number {
  return clamp(0.2 + Math.log10(1 + distanceTo(from, positionOf(to))) * 0.25, 0.35, 1.3);
}
