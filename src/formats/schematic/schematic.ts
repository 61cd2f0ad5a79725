import type { TagMap } from '../../nbt/tag';
import type { Vec3 } from '../../voxel/camera';
import type { ShapeRules } from '../../voxel/legacy/shape-rules';
import type { Saved } from '../../world/saved';

export interface PaletteEntry {
  /** A Java state from 1.13 on, as it is counted and searched for. */
  state: string;
  /** Where that differs: with the properties that it leaves out, or under the name that its block has today. */
  drawn?: string;
  /** What the file has, where that is no such state: a numeric id, a name from before 1.13, or a Bedrock state. */
  stored?: string;
}

/** Writes the palette indices of `count` cells from `start` to the beginning of `out`. */
export type ReadCells = (start: number, count: number, out: Int32Array) => void;

/** Stands for a cell that the file leaves empty, or that was lost to damage. */
export const NO_CELL = -1;

/** A box of cells, counted with x fastest, then z, then y. Only Litematica has more than one in a file. */
export interface Part {
  name: string;
  min: Vec3;
  size: Vec3;
  /** May have holes. */
  palette: readonly (PaletteEntry | undefined)[];
  readCells: ReadCells;
}

/** A block entity or an entity. Most are never looked at, so its tags are built on demand. */
export interface PlacedNbt {
  position: Vec3;
  /** In the layout of a chunk: `id`, and `x`, `y`, `z` or `Pos`, beside its own fields. */
  read(): TagMap;
}

export interface Biomes {
  palette: readonly (string | undefined)[];
  /** One for each cell of the only part, or for each of its columns. */
  readCells: ReadCells;
  isPerColumn: boolean;
}

/** What every kind of schematic file is read into. Cells stay packed as the file has them. */
export interface Schematic {
  /** Like `Litematica 6`. */
  kind: string;
  name?: string;
  author?: string;
  description?: string;
  dataVersion: number | null;
  parts: Part[];
  biomes?: Biomes;
  blockEntities: PlacedNbt[];
  entities: PlacedNbt[];
  completion?: Completion;
  /** For records that are not in Java Edition's shapes. */
  savedOf?(tag: TagMap, dataVersion: number): Saved | null;
}

/** For a file whose palette does not say how fences join or what colour a bed has: neighbours and block entities do. */
export interface Completion {
  shapeRules: ShapeRules;
  needsBlockEntity(state: number): boolean;
  withBlockEntity(state: number, entity: Record<string, unknown>): number;
}

/** Takes a sentence about damage that the rest of the file survives. */
export type ReportDamage = (message: string) => void;

/** Both corners are included. */
export function boundsOf(parts: readonly Part[]): { min: Vec3; max: Vec3 } {
  const along = (edge: (axis: number) => number): Vec3 => [edge(0), edge(1), edge(2)];
  return {
    min: along((axis) => Math.min(...parts.map(({ min }) => min[axis]))),
    max: along((axis) => Math.max(...parts.map(({ min, size }) => min[axis] + size[axis] - 1))),
  };
}

export const volumeOf = ([x, y, z]: Vec3): number => x * y * z;

export const plus = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
