import type { ViewerState } from '../../viewer/state';
import type { Bounds } from '../../world/world';

/** Of the dimension that is shown. Only a schematic has them. */
export function boundsOf({ subject, dimension }: ViewerState): Bounds | undefined {
  return subject?.dimensions.find(({ id }) => id === dimension)?.bounds;
}

/** The Y of the highest layer that the cut leaves. */
export function topLayerOf({ min, max }: Bounds, cutY: number | null): number {
  return Math.max(min[1], Math.min(max[1], cutY ?? max[1]));
}
