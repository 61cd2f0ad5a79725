import { type Camera, rayThrough, type Vec3 } from '../voxel/camera';
import { SEA_LEVEL } from '../voxel/game';
import { moved, positionOf } from './motion';

/** What the controls need to know of the world and its drawing. */
export interface Surroundings {
  castRay(origin: Vec3, direction: Vec3): Vec3 | null;
  groundY(x: number, z: number): number | null;
  /** Vertical, in degrees. */
  fov(): number;
  requestFrame(): void;
}

/** CSS pixels from the canvas's top left corner. */
export type Pixel = [x: number, y: number];

/** Where a ray meets nothing, it is taken to end no further off than this many times the camera's height. */
const MISS_REACH = 8;

/** The camera as both kinds of controls hold it: where it is, and what lies under each pixel. */
export class Mount {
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

  ray(pixel: Pixel, camera = this.camera()): Vec3 {
    const aspect = this.canvas.clientWidth / this.canvas.clientHeight || 1;
    return rayThrough(camera, this.surroundings.fov(), aspect, ...this.viewPoint(pixel));
  }

  degreesPerPixel(): number {
    return this.surroundings.fov() / Math.max(1, this.canvas.clientHeight);
  }

  /** Above the ground; negative below it. */
  height(): number {
    const { x, y, z } = this.camera();
    return y - (this.surroundings.groundY(x, z) ?? SEA_LEVEL);
  }

  /** The terrain under a pixel. Sky and void give a point too, so that every gesture has something to hold. */
  pointAt(pixel: Pixel): Vec3 {
    const ray = this.ray(pixel);
    const hit = this.surroundings.castRay(positionOf(this.camera()), ray);
    if (hit) return hit;
    const reach = Math.max(Math.abs(this.height()), 8) / Math.max(-ray[1], 1 / MISS_REACH);
    return positionOf(moved(this.camera(), ray, reach));
  }
}
