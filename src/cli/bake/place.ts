import type { FoundWorld } from '../../formats/anvil/find-worlds';
import type { RegionFile } from '../../formats/anvil/world';
import type { RegionPos } from '../../lod/region-map';
import type { RegionPlace } from './baker';

export const regionKey = ({ x, z }: RegionPos): string => `${x}.${z}`;

/** All that a baker needs to read one region. */
export function placeOf(
  { tree, world }: Pick<FoundWorld, 'tree' | 'world'>,
  id: string,
  { x, z }: RegionPos,
  fileAt: (key: string) => RegionFile | null | undefined,
): RegionPlace {
  const regions = [-1, 0, 1].flatMap((dz) =>
    [-1, 0, 1].flatMap((dx) => fileAt(regionKey({ x: x + dx, z: z + dz })) ?? []),
  );
  return { tree, dimension: { id, regions }, numericNames: world.numericNames, x, z };
}
