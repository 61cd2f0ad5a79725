import type { Problem } from '../voxel/problem';
import type { Bounds } from '../world/world';

export interface DimensionSummary {
  id: string;
  regions: number;
  bounds?: Bounds;
}

/** What is open. */
export interface Subject {
  kind: 'world' | 'replay';
  /** It is not the user's, and is shown until they open something. */
  isPlaceholder?: boolean;
  /**
   * The same whenever this is opened again, and different for two worlds of the same name. Bookmarks and links hold it,
   * so its form must not change.
   */
  key: string;
  name: string;
  version: string | null;
  dimensions: DimensionSummary[];
}

/** One of several worlds or recordings in what was dropped. */
export interface Choice {
  name: string;
  detail: string;
  /** Unix milliseconds. */
  date: number | null;
  icon: Blob | null;
}

export interface Progress {
  label: string;
  /** 0 to 1, or null while the amount of work is unknown. */
  fraction: number | null;
}

/** All that the interface shows of the engine. It is replaced, never changed in place. */
export interface ViewerState {
  subject: Subject | null;
  dimension: string | null;
  choices: Choice[] | null;
  progress: Progress | null;
  /** Loading was cancelled; what had arrived stays on screen until `resume`. */
  paused: boolean;
  problems: Problem[];
  /** Why the last input could not be opened. What was open before stays. */
  failure: string | null;
  graphics: 'ready' | 'lost' | 'unsupported';
  /** Blocks above this Y are left out. */
  cutY: number | null;
  /** The lowest and highest Y seen so far in this dimension. */
  heightRange: [number, number];
  showUnfinished: boolean;
  /** Game ticks: 0 is sunrise, 6000 noon, 12000 sunset, 18000 midnight. */
  timeOfDay: number;
}

export const INITIAL_STATE: ViewerState = {
  subject: null,
  dimension: null,
  choices: null,
  progress: null,
  paused: false,
  problems: [],
  failure: null,
  graphics: 'ready',
  cutY: null,
  heightRange: [-64, 320],
  showUnfinished: false,
  timeOfDay: 3500,
};

/** Of the dimension that is shown. Only a schematic has them. */
export function statedBounds({ subject, dimension }: ViewerState): Bounds | undefined {
  return subject?.dimensions.find(({ id }) => id === dimension)?.bounds;
}
