import type { Face } from '../voxel/face';

/** A square image, rows from the top, four sRGB bytes a pixel. */
export interface Texture {
  /** Equal keys mean equal pixels, in every worker. */
  key: string;
  /** A power of two. */
  size: number;
  /** Fully clear pixels carry the colour of the visible ones, so that mipmaps and far levels do not darken. */
  pixels: Uint8Array;
  /** How the alpha channel is read. `tint-mask` is opaque, and tinted only where alpha is 255: a grass block's side. */
  alpha: 'opaque' | 'cutout' | 'translucent' | 'tint-mask';
  /** Frames in playing order, each laid out like `pixels`. */
  animation?: { frames: Uint8Array[]; ticks: number[] };
}

export type BiomeTint = 'grass' | 'foliage' | 'dryFoliage' | 'water';
/** Multiplies the texture: a biome's colour, or a fixed 0xRRGGBB. */
export type Tint = BiomeTint | number | null;

export interface Surface {
  texture: Texture;
  tint: Tint;
}

/** One-sided. A plant has a quad for each side. */
export interface ModelQuad extends Surface {
  /** x, y, z of four corners in blocks (0 to 1 inside the block), anticlockwise as seen from the front. */
  positions: readonly number[];
  /** u, v of those corners from 0 to 1, with v = 0 at the top of the image. */
  uvs: readonly number[];
  /** Hidden when the neighbour on this side covers it. */
  cullFace: Face | null;
  /** False for plants and flames, which are equally bright from all sides. */
  shade: boolean;
}

export interface Model {
  quads: readonly ModelQuad[];
  /** Its share of the random choice between a state's models. */
  weight: number;
}

export interface Fluid {
  kind: 'water' | 'lava';
  /** The game's `level`: 0 for a source or a waterlogged block, 1 to 7 ever lower, 8 and above falling. */
  level: number;
  still: Surface;
  flowing: Surface;
}

/** What a block state looks like. The mesher works out from the quads which faces merge and which hide others. */
export interface Appearance {
  /** Empty for air, fluids and invisible blocks. */
  models: readonly Model[];
  fluid: Fluid | null;
  /** Blocks with the same group hide the faces between them, as glass does. */
  mergeGroup: string | null;
  isLeaves: boolean;
  /** Plants that the game shifts sideways by position. */
  scattered: boolean;
  /** Light given off, 0 to 15. */
  emission: number;
  /** From afar a block is `solid`, a thin `cover` that colours what it lies on (snow, carpet), or too small to see. */
  far: { role: 'solid' | 'cover'; top: Surface; side: Surface } | null;
  /** True when the block is unknown and this was guessed from its name. */
  guessed: boolean;
}

/** 0xRRGGBB. */
export type BiomeColours = Readonly<Record<BiomeTint, number>>;

/** The built-in look, or the user's packs over it. Answers are computed when asked for; callers keep them. */
export interface Look {
  /** Never throws: an unknown block is guessed. */
  appearance(state: string): Appearance;
  biome(name: string): BiomeColours;
  /**
   * Loads whatever these states need. When it returns a promise, `appearance` is right for them only after that.
   */
  prepare(states: readonly string[]): Promise<void> | undefined;
}
