import { pointAt } from '../../inspect/pick/ray';
import type { Ray, Vec3 } from '../../voxel/camera';

/** In blocks. A longer arm is never shortened, so that a roof over the player does not spoil a wide view. */
const PULLED_WITHIN = 24;
/** Never 0, so that the arm keeps its direction even against a wall. */
const SHORTEST = 0.05;

/** Holds the follow camera away from a player's eye, and is shortened by what comes between, as in the game. */
export class CameraArm {
  /** How much of it was last found clear of blocks. */
  room = Number.POSITIVE_INFINITY;

  constructor(
    public ray: Ray,
    public length: number,
  ) {}

  get canShorten(): boolean {
    return this.length <= PULLED_WITHIN;
  }

  get reach(): number {
    return this.canShorten ? Math.min(this.length, Math.max(SHORTEST, this.room)) : this.length;
  }

  get end(): Vec3 {
    return pointAt(this.ray, this.reach);
  }

  /** The user has moved the camera there. An arm that a wall has shortened still grows back by as much. */
  bendTo(place: Vec3): void {
    const { origin } = this.ray;
    const offset = place.map((value, axis) => value - origin[axis]);
    const distance = Math.hypot(...offset);
    if (distance < SHORTEST / 2) return;
    const taken = this.length - this.reach;
    this.ray = { origin, direction: offset.map((part) => part / distance) as Vec3 };
    this.length = distance + taken;
    this.room = taken > 0 ? distance : Number.POSITIVE_INFINITY;
  }
}
