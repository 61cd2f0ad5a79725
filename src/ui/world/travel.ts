import { goTo } from '../../viewer/navigation';
import type { Viewer } from '../../viewer/viewer';
import type { Vec3 } from '../../voxel/camera';
import { dimensionName, toast } from '../kit';

/** False, with a word to the user, where the save has no terrain in that dimension. */
export async function enter(viewer: Viewer, dimension: string): Promise<boolean> {
  const hasTerrain = viewer.state.getState().subject?.dimensions.some(({ id }) => id === dimension) ?? false;
  if (hasTerrain) await viewer.subject.setDimension(dimension);
  else toast(`${dimensionName(dimension)} has no terrain in these files.`);
  return hasTerrain;
}

export async function travel(viewer: Viewer, dimension: string, [x, y, z]: Vec3): Promise<void> {
  if (await enter(viewer, dimension)) await goTo(viewer, x, z, y);
}
