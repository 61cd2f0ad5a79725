import type { Problem } from '../../voxel/problem';

// What the page and the command say to each other. Both come in one package, so none of it is public.

export const MANIFEST_NAME = 'lodescope-site.json';
/** The name of a `<meta>` that holds `LIVE_FOLDER`, in a page whose server follows what it offers. */
export const LIVE_OFFER = 'lodescope-live';
export const LIVE_FOLDER = 'live/';

/** In place of a level in a key `level/x/z`: one chunk, or the list of a region's chunks. */
export const CHUNK_KEY = 'c';
export const LIST_KEY = 'r';
export const MAX_KEYS = 400;
/** Before each entry of an answer: its place among the keys, and its length. */
export const FRAME_BYTES = 6;

/** A section of level 0 is four chunks. */
export const sectionsIn = (key: string): number => (key.startsWith(CHUNK_KEY) ? 0.25 : 1);

export interface Limits {
  /** In chunks. */
  radius: number;
  /** Sections a second, or 0 for no limit. */
  rate: number;
  /** Sections in one request. */
  batch: number;
}

export interface RegionStatus {
  x: number;
  z: number;
  /** `changed` waits to be built again. */
  state: 'unbuilt' | 'queued' | 'building' | 'cached' | 'changed';
  /** From 1, while it is being built. */
  worker?: number;
  hasTiles: boolean;
}

/** All that happened in a dimension since the viewer's cursor. */
export interface News {
  cursor: string;
  /** The cursor was none of this server's, so what changed before is not known. */
  isFresh: boolean;
  limits: Limits;
  /** `changed` holds slots: x + 32 z within the region. */
  regions: (RegionStatus & { changed: number[]; problems: Problem[] })[];
}
