import type { Pin } from '../../inspect/sql/pins';
import type { Viewer } from '../../viewer/viewer';
import { SEA_LEVEL } from '../../voxel/game';
import SearchTools from './feature';

const DISTANCE = 28;
const PITCH = 60;
const LEAST_SLOPE = 0.25;
const ABOVE_GROUND = 24;

/** Brings a pin to the middle of the view. The camera stays above the ground, even when the pin lies deep under it. */
export async function flyTo(viewer: Viewer, pin: Pin): Promise<void> {
  viewer.feature(SearchTools).marks.update({ selected: pin });
  if (pin.dimension !== null) await viewer.subject.setDimension(pin.dimension);
  const found = await viewer.terrain.workers.call((worker) => worker.terrainAt(pin.x, pin.z));
  const { cutY } = viewer.state.getState();
  const ground = Math.min(found?.top ?? pin.y ?? SEA_LEVEL, cutY ?? Infinity);
  const y = pin.y ?? ground;
  const { rig } = viewer;
  const angles = { yaw: rig.camera.yaw, pitch: PITCH };
  const slope = rig.mount.cameraSeeing([0, 0, 0], angles, 1).y;
  const distance = Math.max(DISTANCE, (ground + ABOVE_GROUND - y) / Math.max(LEAST_SLOPE, slope));
  rig.glideTo(rig.mount.cameraSeeing([pin.x + 0.5, y + 0.5, pin.z + 0.5], angles, distance));
}
