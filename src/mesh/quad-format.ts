import { TILE_COLUMNS } from '../voxel/tile';

/*
 * Everything the GPU gets for a section is one array of 8-byte texels: its quads, then a table that they point into.
 * src/render/terrain/glsl/terrain.vert reads it, through `SHADER_LAYOUT`.
 *
 * quad      0: x 5, z 5, y 10, height 10, submerged 1     1: face 3, width 5, occlusion 4 × 2, paint 16
 * paint     0: light 4 × (sky 4, block 4)                 1: material 16, tint as RGB 5-6-5
 * material  0: texture id 16, flags 16                 1: a shader pack's id for the block
 * corner    0: x 14, y 14, face 3, shaded 1               1: z 14, u 9, v 9
 *
 * y and the height of a side are in 32nds of a voxel. For a top or bottom, height is the length along z. Sizes are
 * stored less one. A quad of any other shape has face 6 or 7, and in place of its sizes the offset of four corners.
 */

export const Y_STEPS = 32;
export const MAX_TABLE_TEXELS = 1 << 16;

export const X_SHIFT = 0;
export const Z_SHIFT = 5;
export const Y_SHIFT = 10;
export const HEIGHT_SHIFT = 20;
export const SUBMERGED = 1 << 30;
export const WIDTH_SHIFT = 3;
export const SHAPED_FACE = 6;
export const PAINT_SHIFT = 16;
export const TINT_SHIFT = 16;
export const MATERIAL_FLAGS_SHIFT = 16;
const OCCLUSION_SHIFT = 8;
const COLUMN_BITS = 5;
const Y_BITS = 10;

export function packPlace(x: number, y: number, z: number): number {
  return x | (z << Z_SHIFT) | (y << Y_SHIFT);
}

export function packSurface(face: number, occlusion: number, paint: number): number {
  return face | (occlusion << OCCLUSION_SHIFT) | (paint << PAINT_SHIFT);
}

export const placeShape = (offset: number): number => (offset & 1023) << HEIGHT_SHIFT;
export const surfaceShape = (offset: number): number =>
  SHAPED_FACE | (offset >> 15) | (((offset >> 10) & 31) << WIDTH_SHIFT);

const scaled = (channel: number, max: number): number => (((channel & 255) * max + 127) / 255) | 0;

export function packTint(rgb: number): number {
  return (scaled(rgb >> 16, 31) << 11) | (scaled(rgb >> 8, 63) << 5) | scaled(rgb, 31);
}
export const NO_TINT = 0xffff;

/** The same light at all four corners. */
export const evenLight = (light: number): number => Math.imul(light, 0x01010101);

export const ALPHA_MODES = ['opaque', 'cutout', 'translucent', 'tint-mask'] as const;
export const ALPHA_MODE = 3;
export const CUTOUT = ALPHA_MODES.indexOf('cutout');
export const SWAP_UV = 1 << 2;
export const FLIP_U = 1 << 3;
export const FLIP_V = 1 << 4;
export const SCATTERED = 1 << 5;
export const IS_WATER = 1 << 6;
/** A top that only the Y cut has laid open. */
export const IS_CUT_OPEN = 1 << 7;
export const EMISSION_SHIFT = 8;

/** In blocks: how far outside its own block a shape's corner may lie. */
export const CORNER_REACH = 1.5;
const CORNER_STEPS = 4096;
const CORNER_BITS = 14;
const CORNER_FACE_SHIFT = 28;
const CORNER_SHADED = 1 << 31;
const UV_STEPS = 256;
const UV_BITS = 9;

/** Eight words for the table. */
export function packCorners(
  positions: readonly number[],
  uvs: readonly number[],
  face: number,
  shaded: boolean,
): Uint32Array {
  const fitted = (value: number, bits: number): number => Math.max(0, Math.min(2 ** bits - 1, Math.round(value)));
  const coordinate = (i: number): number => fitted((positions[i] + CORNER_REACH) * CORNER_STEPS, CORNER_BITS);
  const texel = (i: number): number => fitted(uvs[i] * UV_STEPS, UV_BITS);
  const facts = (face << CORNER_FACE_SHIFT) | (shaded ? CORNER_SHADED : 0);
  const words = new Uint32Array(8);
  for (let i = 0; i < 4; i++) {
    const uv = texel(i * 2) | (texel(i * 2 + 1) << UV_BITS);
    words[i * 2] = coordinate(i * 3) | (coordinate(i * 3 + 1) << CORNER_BITS) | facts;
    words[i * 2 + 1] = coordinate(i * 3 + 2) | (uv << CORNER_BITS);
  }
  return words;
}

/** What the terrain's shaders know of this format: whole numbers, and then the scales of its fixed-point fields. */
export const SHADER_LAYOUT = {
  ...{ X_SHIFT, Z_SHIFT, Y_SHIFT, HEIGHT_SHIFT, WIDTH_SHIFT, COLUMN_BITS, Y_BITS, SUBMERGED, SHAPED_FACE },
  ...{ OCCLUSION_SHIFT, PAINT_SHIFT, TINT_SHIFT, MATERIAL_FLAGS_SHIFT },
  ...{ ALPHA_MODE, CUTOUT, SWAP_UV, FLIP_U, FLIP_V, SCATTERED, IS_WATER, IS_CUT_OPEN, EMISSION_SHIFT },
  ...{ CORNER_BITS, CORNER_FACE_SHIFT, CORNER_SHADED, UV_BITS },
  TINT_MASK: ALPHA_MODES.indexOf('tint-mask'),
};
export const SHADER_SCALES = { Y_STEPS, CORNER_STEPS, CORNER_REACH, UV_STEPS };

/**
 * Quads are sorted into groups. Solid ones have a group for each face direction and one for slanted quads. Cut-out ones
 * have the same seven from `CUT_OUT_GROUP` on, and translucent ones share the last.
 */
export const SLANTED_GROUP = 6;
export const CUT_OUT_GROUP = 7;
export const TRANSLUCENT_GROUP = 14;
export const GROUPS = 15;
/** Within a group, level 0 is sorted by 16-block cube (x + 2z + 4y), the unit of elliptical culling. */
export const OCTANTS = 8;

export interface SectionMesh {
  /** Its place in the stack, in section heights. */
  y: number;
  /** Of its input. Equal hashes mean an equal mesh; 0 if unknown. */
  hash: number;
  words: Uint32Array;
  /** The first quad of each group and octant, and last the number of quads. */
  offsets: Uint32Array;
  /** For each material, the word whose texture id the renderer fills in, and that texture's key. */
  materials: { word: number; texture: string }[];
  /** The Y range of its quads, in blocks. */
  bottom: number;
  top: number;
  /** It has translucent quads whose order depends on where the camera is. */
  needsSorting: boolean;
}

export const NO_GROUND = -32768;

export interface TileMesh {
  sections: SectionMesh[];
  /** Sections whose hash matched, and so were not meshed again. */
  unchanged: number[];
  /** The height of the top surface of each voxel column, or `NO_GROUND`. */
  ground: Int16Array;
  hasChunks: boolean;
}

export function emptyMesh(hasChunks: boolean): TileMesh {
  return { sections: [], unchanged: [], ground: new Int16Array(TILE_COLUMNS).fill(NO_GROUND), hasChunks };
}
