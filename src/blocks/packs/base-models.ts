import type { JsonObject } from '../../files/json-values';
import { FACE_NAMES } from '../../voxel/face';

/** A box whose faces take these texture variables: down, up, north, then the other sides. */
function box(from: number[], to: number[], variables: string[], tintindex?: number): JsonObject {
  const faces = FACE_NAMES.map((name, face) => {
    const axis = [1, 2, 0][face >> 1];
    const touches = face & 1 ? to[axis] === 16 : from[axis] === 0;
    const texture = `#${variables[face] ?? variables.at(-1)}`;
    return [name, { texture, tintindex, cullface: touches ? name : undefined }];
  });
  return { from, to, faces: Object.fromEntries(faces) };
}

function cube(variables: string[], tintindex?: number): JsonObject {
  return { elements: [box([0, 0, 0], [16, 16, 16], variables, tintindex)] };
}

/** Boxes in a slab's or a stair's textures, each as its two corners. */
function cut(...corners: number[][]): JsonObject {
  return { elements: corners.map((each) => box(each.slice(0, 3), each.slice(3), ['bottom', 'top', 'side'])) };
}

function cross(tintindex?: number): JsonObject {
  const face = { texture: '#cross', uv: [0, 0, 16, 16], tintindex };
  const sheet = { from: [0.8, 0, 8], to: [15.2, 16, 8], shade: false, faces: { north: face, south: face } };
  return {
    elements: [45, -45].map((angle) => ({
      ...sheet,
      rotation: { origin: [8, 8, 8], axis: 'y', angle, rescale: true },
    })),
  };
}

const LOWER_HALF = [0, 0, 0, 16, 8, 16];
const EAST_STEP = [8, 8, 0, 16, 16, 16];

const SHAPES: Record<string, JsonObject> = {
  block: {},
  thin_block: {},
  cube: cube([...FACE_NAMES]),
  cube_all: cube(['all']),
  cube_mirrored_all: cube(['all']),
  cube_column: cube(['end', 'end', 'side']),
  cube_column_horizontal: cube(['end', 'end', 'side']),
  cube_bottom_top: cube(['bottom', 'top', 'side']),
  cube_top: cube(['side', 'top', 'side']),
  orientable: cube(['top', 'top', 'front', 'side']),
  orientable_with_bottom: cube(['bottom', 'top', 'front', 'side']),
  orientable_vertical: cube(['side', 'front', 'side']),
  leaves: cube(['all'], 0),
  cross: cross(),
  tinted_cross: cross(0),
  slab: cut(LOWER_HALF),
  slab_top: cut([0, 8, 0, 16, 16, 16]),
  stairs: cut(LOWER_HALF, EAST_STEP),
  inner_stairs: cut(LOWER_HALF, EAST_STEP, [0, 8, 8, 8, 16, 16]),
  outer_stairs: cut(LOWER_HALF, [8, 8, 8, 16, 16, 16]),
};

/** Our own versions of the plain shapes that mods and packs name as parents, for when there is no game jar. */
export const BASE_MODELS: ReadonlyMap<string, JsonObject> = new Map(
  Object.entries(SHAPES).map(([name, model]) => [`minecraft:block/${name}`, model]),
);
