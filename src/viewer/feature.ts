import type { TreeSpec } from '../files/file-tree';
import type { FoundWorld } from '../formats/anvil/find-worlds';
import type { Problem } from '../voxel/problem';

/** A drop, a pick or a URL. */
export interface Input {
  tree: TreeSpec;
  name: string;
  /** The worlds in it. A single one is open by the time that features are asked. */
  worlds: FoundWorld[];
  /** Aborted by Cancel. */
  signal: AbortSignal;
}

/**
 * A part of the product beyond flying over a save. It is the default export of `feature.ts` in a folder beside this
 * file: a class whose constructor takes the viewer. All of them are in the first load, so they import the rest lazily.
 */
export interface Feature {
  /** Once, before the first world opens. */
  start?(): Promise<void>;
  /** Null if the input holds nothing of this feature's. An error among the problems is shown as a failure. */
  take?(input: Input): Promise<Problem[] | null>;
}
