import { RADIANS, type Vec3 } from '../../voxel/camera';
import { SEA_LEVEL } from '../../voxel/game';
import { axesOf, Projection, type View } from '../view';

/*
 * Shadow maps are cubes round one focus, each four times as wide as the one before. They do not follow the direction of
 * view, so turning redraws none, and their texels lie on a grid that is fixed to the world, so no edge crawls.
 */

export const MAX_CASCADES = 5;
const GROWTH = 4;
/** In blocks, from the focus to a side. */
const FIRST_RADIUS = 32;
/** A cascade serves out to this share of its radius. The rest lets the focus drift before it is drawn again. */
export const USED_SHARE = 0.78;

export interface CascadePlan {
  focus: Vec3;
  /** Nearest first. */
  cascades: { radius: number; layer: number }[];
}

/** The cascades that cover what a view sees between two distances from its camera. */
export function planCascades(view: View, nearest: number, farthest: number): CascadePlan {
  const { camera, lens, picture } = view;
  if (nearest === Infinity) return { focus: [camera.x, camera.y, camera.z], cascades: [] };
  const levelFor = (distance: number): number =>
    Math.max(0, Math.ceil(Math.log(distance / (FIRST_RADIUS * USED_SHARE)) / Math.log(GROWTH)));
  const cascades = (first: number, last: number): CascadePlan['cascades'] =>
    Array.from({ length: Math.min(MAX_CASCADES, last - first + 1) }, (_, i) => ({
      radius: FIRST_RADIUS * GROWTH ** (first + i),
      layer: (first + i) % MAX_CASCADES,
    }));
  if (lens.kind === 'perspective') {
    return { focus: [camera.x, camera.y, camera.z], cascades: cascades(levelFor(nearest), levelFor(farthest)) };
  }
  // All of an orthographic view needs the same detail, round the point where it meets the ground.
  const { forward } = axesOf(view);
  const toGround = forward.y < -0.1 ? (SEA_LEVEL - camera.y) / forward.y : 0;
  const first = levelFor((lens.height * Math.max(1, picture.width / picture.height)) / GROWTH);
  return {
    focus: [camera.x + forward.x * toGround, camera.y + forward.y * toGround, camera.z + forward.z * toGround],
    cascades: cascades(first, first + 2),
  };
}

/** The view from the light of a cube round `centre`. Casters nearer to the light are flattened onto its near plane. */
export function lightProjection(centre: Vec3, [x, y, z]: Vec3, radius: number, texels: number): Projection {
  const camera = {
    x: centre[0],
    y: centre[1],
    z: centre[2],
    yaw: Math.atan2(x, -z) / RADIANS,
    pitch: Math.asin(y) / RADIANS,
  };
  const { right, up } = axesOf({ camera });
  const [acrossTexels, upTexels] = [right, up].map(
    (axis) => ((axis.x * camera.x + axis.y * camera.y + axis.z * camera.z) * texels) / (2 * radius),
  );
  const view: View = {
    camera,
    lens: { kind: 'orthographic', height: 2 * radius },
    picture: { width: texels, height: texels },
    jitter: [acrossTexels - Math.round(acrossTexels), upTexels - Math.round(upTexels)],
  };
  return new Projection(view, { near: -2 * radius, far: 2 * radius });
}
