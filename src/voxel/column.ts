import { AIR, DEFAULT_BIOME } from './names';

export const SECTION_BLOCKS = 4096;
/** Of one kind of light in a section. */
export const LIGHT_BYTES = SECTION_BLOCKS / 2;
/** In a section whose biomes go by 4 × 4 × 4 blocks. */
export const BIOME_CELLS = 64;

/** Palette indices. Every one is inside its palette: readers check that before they hand a column on. */
export interface Indices {
  at(index: number): number;
  /** Writes `lookup[value]` for every value, in order, to the start of `out`. */
  unpack(lookup: ArrayLike<number>, out: Uint16Array): void;
}

/** One level for the whole section, or 2,048 bytes of two levels each, the even block in the low half. */
export type Light = number | Uint8Array;

/** 16 × 16 × 16 blocks, indexed by `y << 8 | z << 4 | x`. */
export interface ChunkSection {
  /** Ids in `states`. */
  palette: ArrayLike<number>;
  /** What the file calls these states, where that now means another block: `stone_slab` in 1.13. */
  storedPalette?: ArrayLike<number>;
  /** Null when every block is `palette[0]`. */
  blocks: Indices | null;
  /** Ids in `biomes`. */
  biomePalette: ArrayLike<number>;
  biomeCells: Indices | null;
  /** 2 for 64 cells of 4 × 4 × 4 blocks, 0 for a biome in every block; indexed in y, z, x order too. */
  biomeShift: 0 | 2;
  skyLight: Light;
  blockLight: Light;
}

/** One chunk, the same whichever game version or kind of file it came from. */
export interface Column {
  x: number;
  z: number;
  /** The section Y of `sections[0]`. */
  minSection: number;
  /** Bottom to top with no gaps. Above and below them is air. */
  sections: ChunkSection[];
  /** False when the source has no light to trust here; the sections' light then means nothing. */
  hasLight: boolean;
  /** Without light: the sky light that reaches even under a roof, for a build that is shown by itself. */
  leastSkyLight?: number;
  /** Without light: a height that a saved height map shows to be well under all of the surface. */
  coveredBelow?: number;
}

/** Which chunk columns exist and what is in them. A save is one source, a recording at a moment another. */
export interface ColumnSource {
  /** The x and z of each chunk in a region (32 × 32 chunks) that may exist. Never rejects. */
  chunksIn(regionX: number, regionZ: number): Promise<ChunkPos[]>;
  /**
   * Calls `visit` for each of these chunks that exists and is shown, in any order. A column may borrow buffers that
   * the next one reuses, so it is valid only during the call. Damage is reported as a problem and skipped.
   * With `isFar`, a source may leave out what is costly and shows only up close, such as how fences join.
   */
  read(chunks: readonly ChunkPos[], visit: (column: Column) => void, isFar?: boolean): Promise<void>;
  /** Drops what is remembered of these chunks, because they changed. */
  forget(chunks: readonly ChunkPos[]): void;
}

export type ChunkPos = readonly [x: number, z: number];

export function lightAt(light: Light, index: number): number {
  return typeof light === 'number' ? light : (light[index >> 1] >> ((index & 1) << 2)) & 15;
}

export function blockIndex(x: number, y: number, z: number): number {
  return ((y & 15) << 8) | ((z & 15) << 4) | (x & 15);
}

/** The state under the name that its file gives it. */
export function stateAt(column: Column, x: number, y: number, z: number): number {
  const section = column.sections[(y >> 4) - column.minSection];
  return section ? (section.storedPalette ?? section.palette)[section.blocks?.at(blockIndex(x, y, z)) ?? 0] : AIR;
}

/** Above or below the column, the biome of its nearest block. */
export function biomeAt(column: Column, x: number, y: number, z: number): number {
  const bottom = column.minSection * 16;
  const clamped = Math.max(bottom, Math.min(bottom + column.sections.length * 16 - 1, y));
  const section = column.sections[(clamped >> 4) - column.minSection];
  if (!section) return DEFAULT_BIOME;
  if (!section.biomeCells) return section.biomePalette[0];
  const cell =
    section.biomeShift === 0 ? blockIndex(x, clamped, z) : ((clamped & 12) << 2) | (z & 12) | ((x & 12) >> 2);
  return section.biomePalette[section.biomeCells.at(cell)];
}

/** Indices that are already one to an element. */
export class PlainIndices implements Indices {
  constructor(readonly values: Uint8Array | Uint16Array) {}

  at(index: number): number {
    return this.values[index];
  }

  unpack(lookup: ArrayLike<number>, out: Uint16Array): void {
    const { values } = this;
    for (let i = 0; i < values.length; i++) out[i] = lookup[values[i]];
  }
}

let identity: Uint16Array | undefined;

/** Writes the indices themselves, not what a palette makes of them, to the start of `out`. */
export function unpackRaw(indices: Indices, out: Uint16Array): void {
  identity ??= Uint16Array.from({ length: 1 << 16 }, (_, i) => i);
  indices.unpack(identity, out);
}
