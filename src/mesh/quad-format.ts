import { TILE_COLUMNS } from '../voxel/tile';

/*
 * Everything the GPU gets for a section is one array of 8-byte texels: its quads, then a table that they point into.
 * src/render/glsl/terrain.vert reads the same layout.
 *
 * quad      0: x 5, z 5, y 10, height 10, submerged 1     1: face 3, width 5, occlusion 4 × 2, paint 16
 * paint     0: light 4 × (sky 4, block 4)                 1: material 16, tint as RGB 5-6-5
 * material  0: texture layer 16, flags 16                 1: a shader pack's id for the block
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

export function packPlace(x: number, y: number, z: number): number {
  return x | (z << Z_SHIFT) | (y << Y_SHIFT);
}

export function packSurface(face: number, occlusion: number, paint: number): number {
  return face | (occlusion << 8) | (paint << 16);
}

export const placeShape = (offset: number): number => (offset & 1023) << HEIGHT_SHIFT;
export const surfaceShape = (offset: number): number => SHAPED_FACE | (offset >> 15) | (((offset >> 10) & 31) << 3);

const scaled = (channel: number, max: number): number => (((channel & 255) * max + 127) / 255) | 0;

export function packTint(rgb: number): number {
  return (scaled(rgb >> 16, 31) << 11) | (scaled(rgb >> 8, 63) << 5) | scaled(rgb, 31);
}
export const NO_TINT = 0xffff;

/** The same light at all four corners. */
export const evenLight = (light: number): number => Math.imul(light, 0x01010101);

export const ALPHA_MODES = ['opaque', 'cutout', 'translucent', 'tint-mask'] as const;
export const SWAP_UV = 1 << 2;
export const FLIP_U = 1 << 3;
export const FLIP_V = 1 << 4;
export const SCATTERED = 1 << 5;
export const IS_WATER = 1 << 6;
export const EMISSION_SHIFT = 8;

/** Eight words for the table. Corners may lie up to one and a half blocks outside their own. */
export function packCorners(
  positions: readonly number[],
  uvs: readonly number[],
  face: number,
  shaded: boolean,
): Uint32Array {
  const coordinate = (i: number): number => Math.max(0, Math.min(16383, Math.round((positions[i] + 1.5) * 4096)));
  const texel = (i: number): number => Math.max(0, Math.min(511, Math.round(uvs[i] * 256)));
  const words = new Uint32Array(8);
  for (let i = 0; i < 4; i++) {
    words[i * 2] = coordinate(i * 3) | (coordinate(i * 3 + 1) << 14) | (face << 28) | (Number(shaded) << 31);
    words[i * 2 + 1] = coordinate(i * 3 + 2) | (texel(i * 2) << 14) | (texel(i * 2 + 1) << 23);
  }
  return words;
}

/** Quads are sorted into groups: one for each face direction, then these two. */
export const SLANTED_GROUP = 6;
export const TRANSLUCENT_GROUP = 7;
export const GROUPS = 8;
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
  /** For each material, the word whose texture layer the renderer fills in, and that texture's key. */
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
