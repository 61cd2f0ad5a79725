import type { Viewer } from '../../viewer/viewer';

/** A file name for a picture of the view: the world, where the camera is, and any `details`. */
export function pictureName({ rig, state }: Viewer, ...details: string[]): string {
  const { x, y, z } = rig.camera;
  return `${[state.getState().subject?.name ?? 'Lodescope', ...[x, y, z].map(Math.floor), ...details].join(' ')}.png`;
}
