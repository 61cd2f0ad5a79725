import { wrapDegrees } from '../../camera/motion';
import type { CameraMode } from '../../camera/rig';
import type { Camera } from '../../voxel/camera';
import { OVERWORLD } from '../../voxel/game';
import { hashText } from '../../voxel/hash';
import { WORLD_BORDER } from './coordinates';

/** A view as the address holds it: `#at=X,Y,Z,YAW,PITCH[&mode=fly][&dimension=ID][&world=TAG]`. */
export interface LinkedView {
  camera: Camera;
  mode: CameraMode;
  dimension: string | null;
  /** The tag of the world it belongs to. Without one it is for whatever the page opens first. */
  world: string | null;
}

export function formatHash({ camera, mode, dimension, world }: LinkedView): string {
  const numbers = [camera.x, camera.y, camera.z, wrapDegrees(camera.yaw), camera.pitch];
  const parts = [`at=${numbers.map((number) => Number(number.toFixed(2)))}`];
  if (mode === 'fly') parts.push('mode=fly');
  if (dimension && dimension !== OVERWORLD)
    parts.push(`dimension=${encodeURIComponent(dimension).replace('%3A', ':')}`);
  if (world) parts.push(`world=${world}`);
  return `#${parts.join('&')}`;
}

export function parseHash(hash: string): LinkedView | null {
  const parameters = new URLSearchParams(hash.slice(1));
  const numbers = (parameters.get('at') ?? '').split(',').map(Number.parseFloat);
  const [x, y, z, yaw = 180, pitch = 30] = numbers;
  // Twice the border, since a view of a whole world is from outside it.
  if (numbers.length < 3 || !numbers.every((number) => Math.abs(number) <= 2 * WORLD_BORDER)) return null;
  if (Math.abs(pitch) > 90) return null;
  return {
    camera: { x, y, z, yaw, pitch },
    mode: parameters.get('mode') === 'fly' ? 'fly' : 'map',
    dimension: parameters.get('dimension') ?? OVERWORLD,
    world: parameters.get('world'),
  };
}

/** Tells worlds apart without putting their names in a link (FNV-1a). */
export function worldTag(key: string): string {
  return hashText(key).toString(36);
}
