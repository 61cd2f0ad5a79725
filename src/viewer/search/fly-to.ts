import type { Pin } from '../../inspect/sql/pins';
import { cameraAxes, RADIANS } from '../../voxel/camera';
import type { Viewer } from '../viewer';
import Finder from './feature';

export const SEA_LEVEL = 63;
const DISTANCE = 28;
const PITCH = 55;
const ABOVE_GROUND = 24;

/** Brings a pin to the middle of the view, from above the ground even when it lies deep under it. */
export async function flyTo(viewer: Viewer, pin: Pin): Promise<void> {
  viewer.feature(Finder).marks.update({ selected: pin });
  if (pin.dimension !== null) await viewer.setDimension(pin.dimension);
  const found = await viewer.terrain.pool.call((worker) => worker.terrainAt(pin.x, pin.z));
  const { cutY } = viewer.state.getState();
  const ground = Math.min(found?.top ?? pin.y ?? SEA_LEVEL, cutY ?? Infinity);
  const y = pin.y ?? ground;
  const { yaw } = viewer.getCamera();
  const { forward } = cameraAxes({ yaw, pitch: PITCH });
  const distance = Math.max(DISTANCE, (ground + ABOVE_GROUND - y) / Math.sin(PITCH * RADIANS));
  const [x, height, z] = [pin.x, y, pin.z].map((value, axis) => value + 0.5 - forward[axis] * distance);
  viewer.rig.glideTo({ x, y: height, z, yaw, pitch: PITCH });
}
