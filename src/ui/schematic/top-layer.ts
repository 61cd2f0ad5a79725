import type { Bounds } from '../../world/world';

/** The Y of the highest layer that the cut leaves. */
export function topLayerOf({ min, max }: Bounds, cutY: number | null): number {
  return Math.max(min[1], Math.min(max[1], cutY ?? max[1]));
}
