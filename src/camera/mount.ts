import { type Camera, cameraAxes, type Lens, RADIANS, type Ray, type Vec3 } from '../voxel/camera';
import { SEA_LEVEL } from '../voxel/game';
import { distanceTo, moved, NEAREST, positionOf } from './motion';
import { type Pixel, ScreenSpace } from './screen-space';

/** What the controls need to know of the world and its drawing. */
export interface Surroundings {
  castRay(origin: Vec3, direction: Vec3): Vec3 | null;
  groundY(x: number, z: number): number | null;
  /** The highest terrain seen so far. */
  topY(): number;
  /** Vertical, in degrees. */
  fov(): number;
  requestFrame(): void;
}

/** Where a ray meets nothing, it is taken to end no further off than this many times the camera's height. */
const MISS_REACH = 8;

/** The camera as both kinds of controls hold it: where it is, and what lies under each pixel. */
export class Mount {
  /** Null in perspective. An orthographic view has the scale that a perspective one has at this distance. */
  flatDistance: number | null = null;

  constructor(
    private readonly canvas: Pick<HTMLElement, 'clientWidth' | 'clientHeight'>,
    readonly surroundings: Surroundings,
    readonly camera: () => Camera,
    readonly place: (camera: Camera) => void,
    private readonly coveredLeft: () => number = () => 0,
  ) {}

  /** The middle of what the panels leave of the view. */
  centre(): Pixel {
    return [(this.canvas.clientWidth + this.coveredLeft()) / 2, this.canvas.clientHeight / 2];
  }

  /** From -1 at the left and bottom to 1. */
  viewPoint([x, y]: Pixel): [x: number, y: number] {
    const [halfWidth, halfHeight] = [this.canvas.clientWidth / 2, this.canvas.clientHeight / 2];
    return halfWidth && halfHeight ? [x / halfWidth - 1, 1 - y / halfHeight] : [0, 0];
  }

  screen(camera = this.camera()): ScreenSpace {
    return new ScreenSpace(camera, this.lens(), this.canvas.clientWidth, this.canvas.clientHeight);
  }

  lens(): Lens {
    const fov = this.surroundings.fov();
    const distance = this.flatDistance;
    if (distance === null) return { kind: 'perspective', fov };
    return { kind: 'orthographic', height: 2 * distance * Math.tan((fov * RADIANS) / 2) };
  }

  /** It starts before all that the pixel can show. */
  ray(pixel: Pixel, camera = this.camera()): Ray {
    return this.screen(camera).ray(pixel, this.surroundings.topY() + 1);
  }

  /** Where a camera with these angles must be, to have `point` in the middle of the view and `distance` away. */
  cameraSeeing([x, y, z]: Vec3, angles: Pick<Camera, 'yaw' | 'pitch'>, distance: number): Camera {
    const camera = { x, y, z, yaw: angles.yaw, pitch: angles.pitch };
    // An orthographic view takes the scale of this perspective one, so the same place serves both.
    const lens = { kind: 'perspective', fov: this.surroundings.fov() } as const;
    const screen = new ScreenSpace(camera, lens, this.canvas.clientWidth, this.canvas.clientHeight);
    return moved(camera, screen.ray(this.centre()).direction, -distance);
  }

  /** How far ahead of `camera` the terrain in the very middle of its view is. */
  distanceAhead(camera: Camera): number {
    const ray = { origin: positionOf(camera), direction: cameraAxes(camera).forward };
    return Math.max(NEAREST, distanceTo(camera, this.pointOn(ray, camera)));
  }

  degreesPerPixel(): number {
    return this.surroundings.fov() / Math.max(1, this.canvas.clientHeight);
  }

  /** Above the ground; negative below it. */
  height({ x, y, z } = this.camera()): number {
    return y - (this.surroundings.groundY(x, z) ?? SEA_LEVEL);
  }

  /** The terrain under a pixel. Sky and void give a point too, so that every gesture has something to hold. */
  pointAt(pixel: Pixel): Vec3 {
    const { flatDistance } = this;
    const ray = this.ray(pixel);
    if (flatDistance === null) return this.pointOn(ray, this.camera());
    const { origin, direction } = ray;
    const reach = flatDistance - this.screen().toView(origin)[2];
    return this.surroundings.castRay(origin, direction) ?? (origin.map((at, i) => at + direction[i] * reach) as Vec3);
  }

  private pointOn({ origin, direction }: Ray, camera: Camera): Vec3 {
    const hit = this.surroundings.castRay(origin, direction);
    if (hit) return hit;
    const reach = Math.max(Math.abs(this.height(camera)), 8) / Math.max(-direction[1], 1 / MISS_REACH);
    return positionOf(moved(camera, direction, reach));
  }
}
