import { type Camera, cameraAxes, type Lens, RADIANS, type Ray, rayThrough, type Vec3 } from '../voxel/camera';

/** CSS pixels from the canvas's top left corner. */
export type Pixel = [x: number, y: number];

/** How far behind its camera an orthographic ray may begin. A level ray has no height to go by. */
const FARTHEST_BEHIND = 4096;

/** Converts between places in the world and pixels of the view, for either kind of lens. */
export class ScreenSpace {
  /** A point is in front of the camera if it is at least this far ahead. An orthographic lens sees behind itself too. */
  readonly near: number;
  private readonly axes: ReturnType<typeof cameraAxes>;

  constructor(
    readonly camera: Camera,
    readonly lens: Lens,
    readonly width: number,
    readonly height: number,
  ) {
    this.axes = cameraAxes(camera);
    this.near = lens.kind === 'perspective' ? 0.05 : -Infinity;
  }

  /** How far a place lies to the right of the camera, above it and ahead of it. */
  toView([x, y, z]: Vec3): Vec3 {
    const { camera, axes } = this;
    const along = (axis: Vec3): number =>
      (x - camera.x) * axis[0] + (y - camera.y) * axis[1] + (z - camera.z) * axis[2];
    return [along(axes.right), along(axes.up), along(axes.forward)];
  }

  toPixel([right, up, ahead]: Vec3): Pixel {
    const scale = this.pixelsPerBlock(ahead);
    return [this.width / 2 + right * scale, this.height / 2 - up * scale];
  }

  pixelsPerBlock(ahead: number): number {
    const { lens, height } = this;
    return height / (lens.kind === 'perspective' ? 2 * ahead * Math.tan((lens.fov * RADIANS) / 2) : lens.height);
  }

  /** From a place towards the eye, of any length. */
  towardsEye([x, y, z]: Vec3): Vec3 {
    const { camera, lens, axes } = this;
    if (lens.kind === 'perspective') return [camera.x - x, camera.y - y, camera.z - z];
    return axes.forward.map((part) => -part) as Vec3;
  }

  /** The ray of a pixel. An orthographic one is moved back to start at the height `top`, before all that it can meet. */
  ray([x, y]: Pixel, top = -Infinity): Ray {
    const { camera, lens, width, height } = this;
    const origin: Vec3 = [camera.x, camera.y, camera.z];
    if (lens.kind === 'perspective') {
      const [across, upwards] = width && height ? [(2 * x) / width - 1, 1 - (2 * y) / height] : [0, 0];
      return { origin, direction: rayThrough(camera, lens.fov, width / height || 1, across, upwards) };
    }
    const { right, up, forward } = this.axes;
    const scale = lens.height / Math.max(1, height);
    const start = origin.map((at, i) => at + (right[i] * (x - width / 2) + up[i] * (height / 2 - y)) * scale);
    const behind = top > start[1] ? Math.min(FARTHEST_BEHIND, (top - start[1]) / Math.max(0, -forward[1])) : 0;
    return { origin: start.map((at, i) => at - forward[i] * behind) as Vec3, direction: forward };
  }
}
