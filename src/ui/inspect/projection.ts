import type { Box } from '../../inspect/pick/ray';
import { type Camera, cameraAxes, RADIANS, type Vec3 } from '../../voxel/camera';

const NEAR = 0.05;
/** As pairs of corners, whose bits choose the high side in x, y and z. */
const EDGES = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((corner) =>
  [1, 2, 4].filter((bit) => !(corner & bit)).map((bit) => [corner, corner | bit]),
);

export function centreOf({ min, max }: Box): Vec3 {
  return min.map((low, axis) => (low + max[axis]) / 2) as Vec3;
}

/** Turns places in the world into pixels from the top left of the view. */
export class Projection {
  private readonly eye: Vec3;
  private readonly axes: Vec3[];
  private readonly scale: number;

  constructor(
    camera: Camera,
    fov: number,
    private readonly width: number,
    private readonly height: number,
  ) {
    const { right, up, forward } = cameraAxes(camera);
    this.eye = [camera.x, camera.y, camera.z];
    this.axes = [right, up, forward];
    this.scale = height / 2 / Math.tan((fov * RADIANS) / 2);
  }

  /** With the pixels that a block spans there. Null behind the camera. */
  point(place: Vec3): { x: number; y: number; blockSize: number } | null {
    const seen = this.seen(place);
    return seen[2] < NEAR ? null : this.pixel(seen);
  }

  /** An SVG path of the part that is in front of the camera. */
  line(from: Vec3, to: Vec3): string {
    const [near, far] = [this.seen(from), this.seen(to)].sort((a, b) => a[2] - b[2]);
    if (far[2] <= NEAR) return '';
    const share = near[2] < NEAR ? (NEAR - near[2]) / (far[2] - near[2]) : 0;
    const ends = [near.map((value, axis) => value + (far[axis] - value) * share), far].map((end) => this.pixel(end));
    return `M${ends.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`;
  }

  /** The edges of the sides that face the camera, or all of them from inside. */
  box({ min, max }: Box): string {
    const { eye } = this;
    const cornerAt = (bits: number): Vec3 => min.map((low, axis) => ((bits >> axis) & 1 ? max[axis] : low)) as Vec3;
    const faces = (bits: number, axis: number): boolean =>
      (bits >> axis) & 1 ? eye[axis] > max[axis] : eye[axis] < min[axis];
    const seen = EDGES.filter(([a, b]) => [0, 1, 2].some((axis) => !(((a ^ b) >> axis) & 1) && faces(a, axis)));
    return (seen.length > 0 ? seen : EDGES).map(([a, b]) => this.line(cornerAt(a), cornerAt(b))).join('');
  }

  private seen(place: Vec3): number[] {
    return this.axes.map((axis) => axis.reduce((sum, part, i) => sum + part * (place[i] - this.eye[i]), 0));
  }

  private pixel([x, y, depth]: number[]): { x: number; y: number; blockSize: number } {
    const blockSize = this.scale / depth;
    return { x: this.width / 2 + x * blockSize, y: this.height / 2 - y * blockSize, blockSize };
  }
}
