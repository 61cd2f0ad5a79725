import { Matrix3, Matrix4, Vector3 } from 'three';
import { type Camera, cameraAxes, type Lens, RADIANS } from '../voxel/camera';

/** In pixels. */
export interface Size {
  width: number;
  height: number;
}

/** Everything that decides where a point lands in a picture. */
export interface View {
  camera: Camera;
  /** In degrees. The camera leans to its right. */
  roll?: number;
  lens: Lens;
  /** The whole picture, which the lens spans. */
  picture: Size;
  /** The part of it to draw, from its top left corner. It may reach outside. */
  crop?: Size & { x: number; y: number };
  /** Moves the picture right and up, in pixels. */
  jitter?: readonly [number, number];
}

/** Distances ahead of the camera. */
export interface DepthRange {
  near: number;
  far: number;
}

export interface Axes {
  right: Vector3;
  up: Vector3;
  forward: Vector3;
}

/** The sides of what is drawn: in blocks for an orthographic lens, else in blocks for each block ahead. */
export interface Bounds {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

const LEAST_NEAR = 0.1;
const FAR = 1e6;
/** It leaves room for entities, which may stand where no terrain is. */
const LEAST_ORTHOGRAPHIC_REACH = 1024;

export function axesOf({ camera, roll = 0 }: Pick<View, 'camera' | 'roll'>): Axes {
  const level = cameraAxes(camera);
  const forward = new Vector3(...level.forward);
  const rolled = (axis: number[]): Vector3 => new Vector3(...axis).applyAxisAngle(forward, roll * RADIANS);
  return { right: rolled(level.right), up: rolled(level.up), forward };
}

/** The side of one pixel, in the units of `Bounds`. */
export function pixelSpan({ lens, picture }: View): number {
  return (lens.kind === 'perspective' ? 2 * Math.tan((lens.fov * RADIANS) / 2) : lens.height) / picture.height;
}

export function boundsOf(view: View): Bounds {
  const { picture, crop = { x: 0, y: 0, ...picture }, jitter = [0, 0] } = view;
  const span = pixelSpan(view);
  const left = (crop.x - picture.width / 2 - jitter[0]) * span;
  const top = (picture.height / 2 - crop.y - jitter[1]) * span;
  return { left, right: left + crop.width * span, bottom: top - crop.height * span, top };
}

/**
 * For things between two distances from the camera. The near plane moves out to just short of the nearest, which keeps
 * 24-bit depth exact at any range.
 */
export function depthRangeOf(view: View, nearest: number, farthest: number): DepthRange {
  if (view.lens.kind === 'orthographic') {
    const reach = Math.max(farthest, LEAST_ORTHOGRAPHIC_REACH);
    return { near: -reach, far: reach };
  }
  const { left, right, bottom, top } = boundsOf(view);
  const nearestAhead = nearest / Math.hypot(1, Math.max(-left, right), Math.max(-bottom, top));
  const near = Math.max(LEAST_NEAR, nearest === Infinity ? 0 : nearestAhead / 2);
  return { near, far: FAR + near * 100 };
}

/** The matrices of a view. They take and give positions relative to its camera. */
export class Projection {
  readonly axes: Axes;
  readonly viewProjection: Matrix4;
  /** Both take (x, y, 1), with x and y from -1 to 1 across what is drawn. A direction advances one block ahead. */
  readonly rayOrigins: Matrix3;
  readonly rayDirections: Matrix3;

  constructor(
    readonly view: View,
    readonly range: DepthRange,
  ) {
    const { near, far } = range;
    const { left, right, bottom, top } = boundsOf(view);
    const isPerspective = view.lens.kind === 'perspective';
    const axes = axesOf(view);
    this.axes = axes;
    this.viewProjection = isPerspective
      ? new Matrix4().makePerspective(left * near, right * near, top * near, bottom * near, near, far)
      : new Matrix4().makeOrthographic(left, right, top, bottom, near, far);
    this.viewProjection.multiply(
      new Matrix4().makeBasis(axes.right, axes.up, axes.forward.clone().negate()).transpose(),
    );

    const toWorld = new Matrix3().setFromMatrix4(new Matrix4().makeBasis(axes.right, axes.up, axes.forward));
    const across = [(right - left) / 2, 0, 0, 0, (top - bottom) / 2, 0, (right + left) / 2, (top + bottom) / 2];
    const none = across.map(() => 0);
    this.rayOrigins = new Matrix3().fromArray([...(isPerspective ? none : across), 0]).premultiply(toWorld);
    this.rayDirections = new Matrix3().fromArray([...(isPerspective ? across : none), 1]).premultiply(toWorld);
  }

  /** Takes positions relative to another camera to this view's clip space. */
  seenFrom(other: Camera): Matrix4 {
    const { x, y, z } = this.view.camera;
    return new Matrix4().makeTranslation(other.x - x, other.y - y, other.z - z).premultiply(this.viewProjection);
  }
}
