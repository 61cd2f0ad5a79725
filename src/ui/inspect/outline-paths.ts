import type { ScreenSpace } from '../../camera/screen-space';
import type { Box } from '../../inspect/pick/ray';
import type { Vec3 } from '../../voxel/camera';

/** As pairs of corners, whose bits choose the high side in x, y and z. */
const EDGES = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((corner) =>
  [1, 2, 4].filter((bit) => !(corner & bit)).map((bit) => [corner, corner | bit]),
);

export function centreOf({ min, max }: Box): Vec3 {
  return min.map((low, axis) => (low + max[axis]) / 2) as Vec3;
}

/** Turns lines and boxes in the world into SVG paths over the view. */
export class OutlinePaths {
  constructor(private readonly screen: ScreenSpace) {}

  /** With the pixels that a block spans there. Null behind the camera. */
  point(place: Vec3): { x: number; y: number; blockSize: number } | null {
    const { screen } = this;
    const seen = screen.toView(place);
    const [x, y] = screen.toPixel(seen);
    return seen[2] < screen.near ? null : { x, y, blockSize: screen.pixelsPerBlock(seen[2]) };
  }

  /** The part that is in front of the camera. */
  line(from: Vec3, to: Vec3): string {
    const { screen } = this;
    const [near, far] = [screen.toView(from), screen.toView(to)].sort((a, b) => a[2] - b[2]);
    if (far[2] <= screen.near) return '';
    const share = near[2] < screen.near ? (screen.near - near[2]) / (far[2] - near[2]) : 0;
    const start = near.map((value, axis) => value + (far[axis] - value) * share) as Vec3;
    const ends = [start, far].map((end) => screen.toPixel(end));
    return `M${ends.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`;
  }

  /** The edges of the sides that face the camera, or all of them from inside. */
  box({ min, max }: Box): string {
    const cornerAt = (bits: number): Vec3 => min.map((low, axis) => ((bits >> axis) & 1 ? max[axis] : low)) as Vec3;
    const faces = (bits: number, axis: number): boolean =>
      this.screen.towardsEye(cornerAt(bits))[axis] * ((bits >> axis) & 1 ? 1 : -1) > 1e-9;
    const seen = EDGES.filter(([a, b]) => [0, 1, 2].some((axis) => !(((a ^ b) >> axis) & 1) && faces(a, axis)));
    return (seen.length > 0 ? seen : EDGES).map(([a, b]) => this.line(cornerAt(a), cornerAt(b))).join('');
  }
}
