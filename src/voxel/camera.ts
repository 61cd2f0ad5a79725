/** Block coordinates, and the game's degrees: yaw 0 faces +Z, yaw 90 faces -X, pitch 90 looks straight down. */
export interface Camera {
  x: number;
  y: number;
  z: number;
  yaw: number;
  pitch: number;
}

export type Vec3 = [x: number, y: number, z: number];

export interface Ray {
  origin: Vec3;
  /** Of length 1, so that distances are in blocks. */
  direction: Vec3;
}

export type Lens =
  /** `fov` is vertical, in degrees. */
  | { kind: 'perspective'; fov: number }
  /** `height` is in blocks. What lies behind the camera shows too. */
  | { kind: 'orthographic'; height: number };

export const RADIANS: number = Math.PI / 180;

export function cameraAxes({ yaw, pitch }: Pick<Camera, 'yaw' | 'pitch'>): { forward: Vec3; right: Vec3; up: Vec3 } {
  const [sinYaw, cosYaw] = [Math.sin(yaw * RADIANS), Math.cos(yaw * RADIANS)];
  const [sinPitch, cosPitch] = [Math.sin(pitch * RADIANS), Math.cos(pitch * RADIANS)];
  return {
    forward: [-sinYaw * cosPitch, -sinPitch, cosYaw * cosPitch],
    right: [-cosYaw, 0, -sinYaw],
    up: [-sinYaw * sinPitch, cosPitch, cosYaw * sinPitch],
  };
}

/** The unit direction through a point of the view, where x and y run from -1 (left, bottom) to 1. */
export function rayThrough(camera: Camera, verticalFov: number, aspect: number, x: number, y: number): Vec3 {
  const { forward, right, up } = cameraAxes(camera);
  const tangent = Math.tan((verticalFov * RADIANS) / 2);
  const ray = forward.map((f, i) => f + right[i] * x * tangent * aspect + up[i] * y * tangent);
  const length = Math.hypot(...ray);
  return [ray[0] / length, ray[1] / length, ray[2] / length];
}
