import { RADIANS, type Vec3 } from '../voxel/camera';

interface EllipseSpec {
  centre: Vec3;
  yaw: number;
  /** In chunks. */
  viewDistance: number;
  radiusScale: number;
  /** In 16-block layers each way, or null for no limit. */
  verticalRange: number | null;
}

/** Circular Rendering's rule: an upright elliptical cylinder, long in the direction of view and as long behind. */
export class Ellipse {
  /** The Y range kept, in whole 16-block layers: `bottom` is inside, `top` just outside. */
  readonly bottom: number;
  readonly top: number;
  private readonly sin: number;
  private readonly cos: number;
  private readonly a: number;
  private readonly b: number;

  constructor(readonly spec: EllipseSpec) {
    // Exact at right angles, where whole rows of sections lie on the inclusive boundary.
    const snapped = (value: number): number => (spec.yaw % 90 === 0 ? Math.round(value) : value);
    this.sin = snapped(Math.sin(spec.yaw * RADIANS));
    this.cos = snapped(Math.cos(spec.yaw * RADIANS));
    this.a = 16 * spec.viewDistance;
    this.b = this.a * spec.radiusScale;
    const layer = Math.floor(spec.centre[1] / 16);
    this.bottom = (layer - (spec.verticalRange ?? Infinity)) * 16;
    this.top = (layer + (spec.verticalRange ?? Infinity) + 1) * 16;
  }

  /** The 16-block section with this corner. */
  keeps(x: number, y: number, z: number): boolean {
    return y >= this.bottom && y < this.top && this.holds(x + 8, z + 8);
  }

  /** Whether any point of this square is inside. */
  meets(x: number, z: number, width: number): boolean {
    const [centreX, , centreZ] = this.spec.centre;
    const nearestX = Math.max(x, Math.min(x + width, centreX));
    const nearestZ = Math.max(z, Math.min(z + width, centreZ));
    if (this.holds(nearestX, nearestZ)) return true;
    // Otherwise the ellipse can only enter by an edge that faces its centre, at that edge's innermost point.
    const { sin, cos, a, b } = this;
    const shear = sin * cos * (a * a - b * b);
    const bestZ = centreZ - ((nearestX - centreX) * shear) / (cos * cos * b * b + sin * sin * a * a);
    const bestX = centreX - ((nearestZ - centreZ) * shear) / (sin * sin * b * b + cos * cos * a * a);
    return (
      this.holds(nearestX, Math.max(z, Math.min(z + width, bestZ))) ||
      this.holds(Math.max(x, Math.min(x + width, bestX)), nearestZ)
    );
  }

  private holds(x: number, z: number): boolean {
    const { sin, cos, a, b } = this;
    const dx = x - this.spec.centre[0];
    const dz = z - this.spec.centre[2];
    const forward = dz * cos - dx * sin;
    const side = dx * cos + dz * sin;
    return forward * forward * b * b + side * side * a * a <= a * a * b * b;
  }
}
