import type { Object3D } from 'three';
import type { Camera } from '../voxel/camera';
import type { Values } from './passes/pass';
import type { SurfaceKind } from './shaders';

/** Things in the world that are not terrain. */
export interface Layer {
  /** Opaque meshes, which are drawn into the terrain's targets with the terrain's shading. */
  readonly surfaces?: { kind: SurfaceKind; object: Object3D; values: Values };
  /** Changes whenever the surfaces do. */
  readonly revision?: string;
  /** Drawn over the finished picture, in materials of their own. */
  readonly decorations?: Object3D;
  /** Places things relative to `camera`. Returns the distance to the nearest, to keep it from being clipped. */
  update(camera: Camera): number;
}
