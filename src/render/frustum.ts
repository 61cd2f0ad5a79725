import { type Camera, cameraAxes, RADIANS } from '../voxel/camera';

/** The four sides of the view, as planes through the camera. */
export class Frustum {
  private readonly normals: Float64Array;

  constructor(camera: Camera, verticalFov: number, aspect: number) {
    const { forward, right, up } = cameraAxes(camera);
    const tangent = Math.tan((verticalFov * RADIANS) / 2);
    const inward = (axis: number[], spread: number): number[] =>
      [1, -1].flatMap((sign) => forward.map((f, i) => f * spread + axis[i] * sign));
    this.normals = Float64Array.from([...inward(right, tangent * aspect), ...inward(up, tangent)]);
  }

  /** A box relative to the camera. */
  meets(minX: number, minY: number, minZ: number, maxX: number, maxY: number, maxZ: number): boolean {
    const { normals } = this;
    for (let i = 0; i < 12; i += 3) {
      const x = normals[i] * (normals[i] > 0 ? maxX : minX);
      const y = normals[i + 1] * (normals[i + 1] > 0 ? maxY : minY);
      const z = normals[i + 2] * (normals[i + 2] > 0 ? maxZ : minZ);
      if (x + y + z < 0) return false;
    }
    return true;
  }
}
