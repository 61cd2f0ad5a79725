import type { FileEntry, FileTree } from '../files/file-tree';
import type { ColumnSource } from '../voxel/column';
import type { Problem, ReportProblem } from '../voxel/problem';
import type { RunColumns } from '../voxel/run-columns';
import type { Tile } from '../voxel/tile';
import type { RecordSource } from './records';
import type { Revisions } from './revisions';
import type { Dimension, Region, World } from './world';

/** One way of storing worlds. `W` is `World` with the fields that the format adds for itself. */
export interface WorldFormat<W extends World = World> {
  /** Follows "a", as in "a Minecraft Java world". */
  readonly title: string;
  /** Every world of this format among the files. Zips are opened for it. */
  find(scope: SearchScope): Promise<Finding<W>[]>;
  /** Called in every thread that reads, and again whenever the files may have changed, so it should be quick. */
  open(tree: FileTree, world: W, dimension: W['dimensions'][number], options: OpenOptions): Promise<DimensionReader>;
  /** The exact description of a world that `find` gave as provisional. */
  complete?(tree: FileTree, world: W): Promise<W>;
  /** For a format with a file to each region. Without it, a change to any file may be a change to any region. */
  readonly regionFiles?: RegionFiles<W['dimensions'][number]['regions'][number]>;
  /** Tells which of these files a server may hand out. Without it, those in the `paths` of its findings. */
  servedFiles?(files: readonly FileEntry[]): (path: string) => boolean;
}

export interface RegionFiles<R extends Region = Region> {
  pathOf(region: R): string;
  /** The region in a file that the game has written beside the others, or null if it is no region file. */
  regionIn(file: FileEntry): R | null;
  /** A file with fewer bytes is in the middle of being replaced. */
  leastBytes(path: string): number;
}

/** A format as the registry lists it: enough to tell, without loading it, whether it is worth asking. */
export interface FormatEntry {
  /** Matches the path of at least one file of each of its worlds. */
  paths?: RegExp;
  /** Matches the names of its own kinds of zip, such as `.mcworld`. */
  archives?: RegExp;
  /** For a few files whose names tell nothing: whether one that starts with these 512 bytes may be of this format. */
  startsLike?(head: Uint8Array): boolean;
  load(): Promise<WorldFormat>;
}

/** One level of the input: what was dropped, or a zip in it. */
export interface SearchScope {
  tree: FileTree;
  files: readonly FileEntry[];
  /** Those of `files` that the format's entry matched, by path or by first bytes. */
  candidates: readonly FileEntry[];
  /** What to call the input when its paths do not say. */
  name: string;
  /** What the formats before this one found here. */
  found: readonly Finding[];
  /** Says that something of this format cannot be opened. `reason` ends a sentence that starts with its name. */
  refuse(path: string, reason: string): void;
}

export interface Finding<W extends World = World> {
  world: W;
  /** Its files, and its folders with a slash at the end, the main one first. Readers get a tree of no more than these. */
  paths: string[];
  problems: Problem[];
  /** Listed before the others, as a server's main world is. */
  isMain?: boolean;
}

export interface OpenOptions {
  showUnfinished: boolean;
  report: ReportProblem;
  /** Without it a format may leave `records` out, and need not load the code for them. */
  wantsRecords?: boolean;
  /** Aborted when the reader is no longer wanted. Reads of the tree fail from then on. */
  signal?: AbortSignal;
}

/** One dimension of a world. Only `columns` is needed; each other member switches on what depends on it. */
export interface DimensionReader {
  columns: ColumnSource;
  records?: RecordSource;
  /** Without it, a change to any of the world's files counts as a change to all of its chunks. */
  revisions?: Revisions;
  coarse?: CoarseLevels;
  /** What the Java state in `columns` does not say about a block. */
  noteOn?(x: number, y: number, z: number): Promise<BlockNote>;
  /** Reports the damage to a region that shows without reading all of it, such as a file that is cut off. */
  quickCheck?(region: Region): Promise<void>;
  /** The game may have saved meanwhile: drops what is remembered and quick to read again. */
  refresh?(): Promise<void>;
}

export interface BlockNote {
  /** The name and states that the file gives it, like `minecraft:stone[stone_type=granite]`. */
  stored?: string;
  isApproximate?: boolean;
}

/** Far terrain that the format stores ready-made. */
export interface CoarseLevels {
  /** The 32 × 32 columns of a tile of level 1 or more. Null where it has to be made from chunks. */
  read(tile: Tile): Promise<RunColumns | null>;
}

export function dimensionOf(world: World | undefined, id: string): Dimension | undefined {
  return world?.dimensions.find((dimension) => dimension.id === id);
}
