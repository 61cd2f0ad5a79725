import type { Region, World } from '../../world/world';

/** A region as it is on disk now. */
export interface Sighting {
  x: number;
  z: number;
  /** Null once it is gone, and where only the world's backdrop has terrain. */
  region: Region | null;
  /** Where it has a file of its own. */
  file?: string;
  /** Changes whenever the region may have. */
  signature: string;
}

/** Notices which regions of a dimension may have changed. */
export interface Watch {
  /** As of the last call of `changes`. */
  readonly world: World;
  /** The regions that differ from the last call: at first, all. */
  changes(): Promise<Sighting[]>;
  /** Starts taking the system's notices of changes. */
  listen?(): void;
  close?(): void;
}
