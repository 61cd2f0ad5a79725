import type { BlockIds } from './block-ids';
import type { Translation } from './glsl/translate';
import type { Diagnostic } from './source/origin';
import type { Formulas } from './uniforms/formula';

export const BLEND_FACTORS = [
  'ZERO',
  'ONE',
  'SRC_COLOR',
  'ONE_MINUS_SRC_COLOR',
  'SRC_ALPHA',
  'ONE_MINUS_SRC_ALPHA',
  'DST_COLOR',
  'ONE_MINUS_DST_COLOR',
  'DST_ALPHA',
  'ONE_MINUS_DST_ALPHA',
  'SRC_ALPHA_SATURATE',
] as const;
export type BlendFactor = (typeof BLEND_FACTORS)[number];
/** Source and destination for colour, then for alpha; null for no blending. */
export type Blend = [BlendFactor, BlendFactor, BlendFactor, BlendFactor] | null;

/** A shader pack as plain data. Paths are relative to its `shaders` folder. */
export interface Pack {
  name: string;
  texts: Map<string, string>;
  /** Every file that is not text. */
  assets: Map<string, Blob>;
}

/** The opaque or the translucent patch, in GLSL ES. */
export interface Pass extends Translation {
  /** The colortex that each output location writes. */
  drawBuffers: number[];
}

/** A texture of the pack's own that a patch samples. */
export interface PackTexture {
  file: Blob;
  smooth: boolean;
  clamp: boolean;
  /** How to read a file of bare texels; null for an image. */
  raw: { size: number[]; channels: number; type: 'UNSIGNED_BYTE' | 'UNSIGNED_SHORT' | 'HALF_FLOAT' | 'FLOAT' } | null;
}

/** The `const` settings that Iris reads out of a pack's source. */
export interface PackConstants {
  sunPathRotation: number;
  shadowDistance: number;
}

/** All that is needed to draw one dimension with a pack. */
export interface Patch {
  opaque: Pass;
  translucent: Pass | null;
  /** Defines the function named `TAA_ENTRY`. */
  taa: Translation | null;
  blending: Blend[];
  renderScale: [number, number];
  formulas: Formulas;
  constants: PackConstants;
  /** By sampler name. */
  textures: Map<string, PackTexture>;
  blockIds: BlockIds;
  /** In the game, programs of the pack work on the patch's colour before it is shown. */
  hasLaterPasses: boolean;
}

export interface Compilation {
  /** Null when the dimension has no patch or its opaque part is faulty. Any other faulty part is left out. */
  patch: Patch | null;
  diagnostics: Diagnostic[];
  /** The files that were read, `voxy.json` first. */
  files: string[];
}

export const ENTRY = 'voxy_emitFragment';
export const TAA_ENTRY = 'voxy_taaOffset';
export const PARAMETERS_TYPE = 'VoxyFragmentParameters';
