import type { RegionPos } from '../../lod/region-map';
import { REGION_LEVEL } from '../../voxel/tile';
import { GROUP_TIER } from './bundle';

export const SITE_FORMAT = 1;
const GROUP_SIDE = 1 << (GROUP_TIER.top - REGION_LEVEL);
export const GROUP_REGIONS = GROUP_SIDE * GROUP_SIDE;

export interface BundleRef {
  x: number;
  z: number;
  file: string;
}

export interface SiteDimension {
  id: string;
  /** Relative to the manifest, ending in a slash. */
  folder: string;
  chunks: number;
  /** `regions` has a 1 or a 0 for each of the group's regions, row by row. */
  groups: (BundleRef & { regions: string })[];
  tops: BundleRef[];
}

/** Built sites hold this format for ever: see docs/site-format.md. */
export interface Manifest {
  format: number;
  name: string;
  version: string | null;
  spawn: { dimension: string; x: number; y: number; z: number } | null;
  dimensions: SiteDimension[];
  /** The files of the viewer, so that a later build knows which are its own. */
  viewer: string[];
}

/** The links of a group's bundle, by `placeInGroup`. */
export type GroupLinks = ({ tiles: string; chunks: string } | null)[];

export function placeInGroup({ x, z }: RegionPos): number {
  return (x & (GROUP_SIDE - 1)) + (z & (GROUP_SIDE - 1)) * GROUP_SIDE;
}

export function regionsOf({ groups }: SiteDimension): RegionPos[] {
  return groups.flatMap(({ x, z, regions }) =>
    [...regions].flatMap((mark, i) =>
      mark === '1' ? { x: x * GROUP_SIDE + (i % GROUP_SIDE), z: z * GROUP_SIDE + Math.floor(i / GROUP_SIDE) } : [],
    ),
  );
}

/** Throws a cause, to follow the file's name. */
export function parseManifest(text: string): Manifest {
  let manifest: Manifest | null = null;
  try {
    manifest = JSON.parse(text);
  } catch {
    // Said below.
  }
  if (manifest && manifest.format > SITE_FORMAT) {
    throw new Error(`is of site format ${manifest.format}, and this Lodescope knows only ${SITE_FORMAT}. Update it`);
  }
  if (manifest?.format !== SITE_FORMAT || !Array.isArray(manifest.dimensions) || !Array.isArray(manifest.viewer)) {
    throw new Error('is not the manifest of a site that lodescope build wrote');
  }
  return manifest;
}
