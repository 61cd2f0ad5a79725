import type { RegionPos } from '../../lod/region-map';
import type { FoundWorld } from '../../world/find-worlds';
import { dimensionOf } from '../../world/format';
import type { Region } from '../../world/world';
import type { RegionPlace } from './region-bundler';

export const regionKey = ({ x, z }: RegionPos): string => `${x}.${z}`;

/** All that a bundler needs to read one region. `regionAt` gives the dimension's own regions as they are now. */
export function placeOf(
  { tree, world }: Pick<FoundWorld, 'tree' | 'world'>,
  id: string,
  { x, z }: RegionPos,
  regionAt: (key: string) => Region | null | undefined,
): RegionPlace {
  const regions = [-1, 0, 1].flatMap((dz) =>
    [-1, 0, 1].flatMap((dx) => regionAt(regionKey({ x: x + dx, z: z + dz })) ?? []),
  );
  const dimension = { ...dimensionOf(world, id), id, regions };
  return {
    x,
    z,
    spec: { files: tree, world: { ...world, dimensions: [dimension] }, dimension, showUnfinished: false },
  };
}
