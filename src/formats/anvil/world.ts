export interface RegionFile {
  x: number;
  z: number;
  /** In the world's file tree. */
  path: string;
  size: number;
}

export interface Dimension {
  /** Like `minecraft:the_nether`. */
  id: string;
  /** Terrain files only, at most one for each position, and no empty ones. */
  regions: RegionFile[];
}

export interface Place {
  dimension: string;
  x: number;
  y: number;
  z: number;
  yaw?: number;
  pitch?: number;
}

/** What is known of a save before any chunk is read. Plain data, so it can be posted to a worker. */
export interface World {
  format: string;
  name: string;
  /** The game version that last saved it, like `1.21.11`. */
  version: string | null;
  dataVersion: number | null;
  /** The folder that holds `level.dat`, ending in a slash, or empty at the top of the tree. */
  root: string;
  lastPlayed: number | null;
  /** The path of `icon.png`. */
  icon: string | null;
  /** Those with terrain, the overworld first. */
  dimensions: Dimension[];
  player: Place | null;
  spawn: Place | null;
  /** Forge's block names by numeric id, for chunks from before 1.13. */
  numericNames: Record<number, string>;
}
