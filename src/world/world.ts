import type { TreeSpec } from '../files/file-tree';
import type { Camera, Vec3 } from '../voxel/camera';

// All of this is plain data, so it can be posted to a worker. A format may add fields of its own to a world, a
// dimension or a region, such as where each is stored. They come back to it in `open`, and nothing else reads them.

/** A square of 32 × 32 chunks that holds terrain. */
export interface Region {
  x: number;
  z: number;
  /** About how many bytes it is stored in. The view starts in a region that is large among its fellows. */
  size: number;
}

/** Block positions, both corners included. */
export interface Bounds {
  min: Vec3;
  max: Vec3;
}

export interface Dimension {
  /** Like `minecraft:the_nether`. */
  id: string;
  /** At least one, and each position once. */
  regions: Region[];
  /** A dimension that states them opens with all of it in view. */
  bounds?: Bounds;
  /** Where its entities and players are, or null if it has none. The page looks for them only near there. */
  entityBounds?: Bounds | null;
}

export interface Place {
  dimension: string;
  x: number;
  y: number;
  z: number;
  yaw?: number;
  pitch?: number;
}

/** What is known of a world before any chunk is read. */
export interface World {
  /** Its key in the registry of formats. */
  format: string;
  name: string;
  /** The game version that last saved it, like `1.21.11`. */
  version: string | null;
  /** Java Edition's number for that version. */
  dataVersion: number | null;
  /** Its folder, ending in a slash, or empty at the top of the tree. */
  root: string;
  lastPlayed: number | null;
  /** The path of its picture. */
  icon: string | null;
  /** Those with terrain, the overworld first. At least one. */
  dimensions: Dimension[];
  player: Place | null;
  spawn: Place | null;
  /** The view that its first dimension opens with, in place of one over the player or the spawn. */
  startCamera?: Camera;
  /** What else its files say about it, such as who made it. */
  details?: [label: string, text: string][];
  /** For a world that is one NBT file: its path, as `RecordSource.document` takes it. */
  document?: string;
  /** Changes with whatever decides its blocks apart from the chunks themselves, such as a table of ids. */
  decodingKey?: string;
  /** Its blocks only look right from afar. Found with the same `root` as another world, it becomes that one's `backdrop`. */
  isApproximate?: boolean;
  /** Drawn where this world has no chunk. Search, counts and SQL leave it out. */
  backdrop?: World & { paths: string[] };
  /** Regions or dimensions may be missing, because listing them all takes long. `WorldFormat.complete` does that. */
  isProvisional?: boolean;
}

/** Says how to open one dimension. */
export interface DimensionSpec {
  files: TreeSpec;
  world: World;
  /** It may list only the regions that are going to be read. */
  dimension: Dimension;
  showUnfinished: boolean;
}

/** The files of a world that is generated as it is read. There is nothing to cache, follow or serve. */
export const NO_FILES: TreeSpec = { kind: 'files', files: [] };

export function hasFiles(files: TreeSpec): boolean {
  return files.kind !== 'files' || files.files.length > 0;
}
