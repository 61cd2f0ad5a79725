import type { Lodescope } from './api';
import type { OpenerHooks } from './opener';
import type { SaveHooks } from './saves';
import type { TerrainHooks } from './shown-terrain';

/** The members of the page API that a feature answers. */
export type FeatureApi = Pick<Lodescope, 'setCameraPath' | 'renderVideo'>;

/**
 * A part of the product beyond flying over a save: a class whose constructor takes the viewer. It joins in by having
 * any of these hooks, by subscribing to the viewer's state, or through `frames.hooks`, and it ends on `viewer.signal`.
 * Features are asked in the order of their list. All are in the first load, so each imports its bulk lazily.
 */
export interface Feature extends OpenerHooks, SaveHooks, TerrainHooks, Partial<FeatureApi> {
  /** Runs once, before the first world opens. */
  start?(): Promise<void>;
}
