import type { Vec3 } from '../../voxel/camera';

/** How a box moves. glsl/entity.vert knows these numbers. */
export const Joint = {
  fixed: 0,
  head: 1,
  leg: 2,
  otherLeg: 3,
  arm: 4,
  otherArm: 5,
  wing: 6,
  otherWing: 7,
  aimed: 8,
  spinning: 9,
} as const;

/** In place of a colour: the entity's own, or the textures of its block. */
export const TINTED = -1;
export const TEXTURED = -2;

export const DARK = 0x1c1a1e;
export const WHITE = 0xf2f2ee;

/** In sixteenths of a block. A model stands on y = 0 and faces +Z, so its left is +X. */
export interface Box {
  /** The middle of its underside. */
  at: Vec3;
  size: Vec3;
  colour: number;
  joint: number;
  pivot: Vec3;
}

export type Model = Box[];

export function box(at: Vec3, size: Vec3, colour: number): Box {
  return { at, size, colour, joint: Joint.fixed, pivot: [0, 0, 0] };
}

export function jointed(joint: number, pivot: Vec3, boxes: Model): Model {
  return boxes.map((part) => ({ ...part, joint, pivot }));
}

/** The boxes and their mirror images. A mirrored limb swings the other way. */
export function pair(...boxes: Model): Model {
  const flip = ([x, y, z]: Vec3): Vec3 => [-x, y, z];
  const other = (joint: number): number => (joint >= Joint.leg && joint <= Joint.otherWing ? joint ^ 1 : joint);
  return [
    ...boxes,
    ...boxes.map((part) => ({ ...part, at: flip(part.at), pivot: flip(part.pivot), joint: other(part.joint) })),
  ];
}

/** A limb that hangs from its top, with an end of another colour: a shoe, hoof or hand. */
export function limb(
  joint: number,
  [x, y, z]: Vec3,
  [width, height, depth]: Vec3,
  colour: number,
  end = colour,
  endHeight = 2,
): Model {
  const boxes = [
    box([x, y + endHeight, z], [width, height - endHeight, depth], colour),
    box([x, y, z], [width, endHeight, depth], end),
  ];
  return jointed(joint, [x, y + height - (joint >= Joint.arm ? width / 2 : 0), z], boxes);
}

export interface HeadOptions {
  eyes?: number;
  /** Its top and back. */
  hair?: number;
  /** Placed from the middle of the face's lower edge. */
  extras?: Model;
}

/** A head with two eyes. An upright one turns about its base, one held forward about its back. */
export function head(
  at: Vec3,
  size: Vec3,
  colour: number,
  { eyes = DARK, hair, extras = [] }: HeadOptions = {},
): Model {
  const [x, y, z] = at;
  const [width, height, depth] = size;
  const eye = width >= 7 ? 1.4 : 1;
  const onFace = [...pair(box([width / 4 + 0.2, height * 0.47, 0], [eye, eye, 0.3], eyes)), ...extras];
  const boxes = [
    box(at, size, colour),
    ...onFace.map((part): Box => ({ ...part, at: [x + part.at[0], y + part.at[1], z + depth / 2 + part.at[2]] })),
  ];
  if (hair !== undefined) {
    boxes.push(box([x, y + height - 1.8, z], [width + 0.5, 2.1, depth + 0.5], hair));
    boxes.push(box([x, y + 2, z - depth / 4 - 0.25], [width + 0.5, height - 3.8, depth / 2], hair));
  }
  return jointed(Joint.head, z === 0 ? at : [x, y + height / 2, z - depth / 2], boxes);
}

export function scaled(model: Model, factor: number): Model {
  const times = (vector: Vec3): Vec3 => vector.map((value) => value * factor) as Vec3;
  return model.map((part) => ({ ...part, at: times(part.at), size: times(part.size), pivot: times(part.pivot) }));
}
