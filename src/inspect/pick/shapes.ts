import { areaVector } from '../../blocks/bake';
import type { Appearance, Fluid, ModelQuad, Texture } from '../../blocks/look';
import type { Ray, Vec3 } from '../../voxel/camera';
import { type Box, throughBox } from './ray';

export interface Touch {
  distance: number;
  /** One step along the axis that the touched face looks along most. */
  normal: Vec3;
}

const EDGE = 1e-6;
const visibleParts = new WeakMap<Texture, number[]>();

const minus = (a: readonly number[], b: readonly number[]): number[] => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a: readonly number[], b: readonly number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** Left, top, right and bottom of what is not clear: a flower is as large as it looks, and glass has no hole. */
function visiblePart(texture: Texture): number[] {
  const { size, pixels, alpha } = texture;
  if (alpha !== 'cutout') return [0, 0, 1, 1];
  let part = visibleParts.get(texture);
  if (part) return part;
  part = [1, 1, 0, 0];
  for (let i = 0; i < size * size; i++) {
    if (pixels[4 * i + 3] === 0) continue;
    const [u, v] = [(i % size) / size, Math.floor(i / size) / size];
    part = [
      Math.min(part[0], u),
      Math.min(part[1], v),
      Math.max(part[2], u + 1 / size),
      Math.max(part[3], v + 1 / size),
    ];
  }
  visibleParts.set(texture, part);
  return part;
}

function touchQuad({ origin, direction }: Ray, quad: ModelQuad): Touch | null {
  const { positions, uvs, texture } = quad;
  const area = areaVector(quad);
  const corner = positions.slice(0, 3);
  const approach = dot(area, direction);
  if (approach >= 0) return null;
  const distance = dot(area, minus(corner, origin)) / approach;
  const offset = origin.map((start, axis) => start + direction[axis] * distance - corner[axis]);
  const [down, across] = [1, 3].map((index) => {
    const side = minus(positions.slice(3 * index), corner);
    return dot(offset, side) / dot(side, side);
  });
  if (distance < 0 || ![down, across].every((share) => share >= -EDGE && share <= 1 + EDGE)) return null;
  const part = visiblePart(texture);
  const isSeen = [0, 1].every((i) => {
    const at = uvs[i] + down * (uvs[2 + i] - uvs[i]) + across * (uvs[6 + i] - uvs[i]);
    const within = Math.max(0, Math.min(1, at));
    return within >= part[i] - EDGE && within <= part[2 + i] + EDGE;
  });
  if (!isSeen) return null;
  const sizes = area.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  return { distance, normal: area.map((value, i) => (i === axis ? Math.sign(value) : 0)) as Vec3 };
}

function fluidBox({ level }: Fluid): Box {
  return { min: [0, 0, 0], max: [1, level >= 8 ? 1 : (8 - level) / 9, 1] };
}

/** The nearest front of a block's model, or else of `fluid`. The ray is in the block's own coordinates. */
export function touchBlock(ray: Ray, { models }: Appearance, fluid: Fluid | null): Touch | null {
  const touches = (models[0]?.quads ?? []).flatMap((quad) => touchQuad(ray, quad) ?? []);
  if (touches.length > 0) return touches.reduce((a, b) => (b.distance < a.distance ? b : a));
  const inFluid = fluid && throughBox(ray, fluidBox(fluid));
  return inFluid && { distance: inFluid[0], normal: [0, 1, 0] };
}

/** Round the model, in the block's own coordinates. */
export function boundsOf({ models, fluid }: Appearance): Box {
  const values = (models[0]?.quads ?? []).flatMap(({ positions }) => positions);
  if (values.length === 0) return fluid ? fluidBox(fluid) : { min: [0, 0, 0], max: [1, 1, 1] };
  const axes = [0, 1, 2].map((axis) => values.filter((_, index) => index % 3 === axis));
  return { min: axes.map((all) => Math.min(...all)) as Vec3, max: axes.map((all) => Math.max(...all)) as Vec3 };
}
