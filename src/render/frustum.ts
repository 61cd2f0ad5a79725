import type { Vector3 } from 'three';
import { boxMeets } from '../voxel/planes';
import { axesOf, boundsOf, type View } from './view';

/** The sides of a view, as planes relative to its camera. */
export class Frustum {
  readonly planes: Float64Array;

  /** Nothing is inside that lies more than `far` ahead. */
  constructor(view: View, far = Number.MAX_VALUE) {
    const { right, up, forward } = axesOf(view);
    const bounds = boundsOf(view);
    const side = (axis: Vector3, bound: number, inward: number): number[] => {
      const plane =
        view.lens.kind === 'perspective' ? [...axis.clone().addScaledVector(forward, -bound), 0] : [...axis, -bound];
      return plane.map((value) => value * inward);
    };
    this.planes = Float64Array.of(
      ...side(right, bounds.left, 1),
      ...side(right, bounds.right, -1),
      ...side(up, bounds.bottom, 1),
      ...side(up, bounds.top, -1),
      ...forward.clone().negate(),
      far,
    );
  }

  /** A box relative to the camera. */
  meets(minX: number, minY: number, minZ: number, maxX: number, maxY: number, maxZ: number): boolean {
    return boxMeets(this.planes, minX, minY, minZ, maxX, maxY, maxZ);
  }
}
