import type { CameraMode } from '../camera/rig';
import type { Terrain } from '../stream/start-place';
import { type Camera, cameraAxes, RADIANS } from '../voxel/camera';
import type { Place } from '../world/world';

export interface StartView {
  camera: Camera;
  mode: CameraMode;
  /** Null for the world's first choice. */
  dimension: string | null;
}

const HEIGHT_ABOVE = 26;
const CLEARANCE = 10;
const PITCH = 24;
/** Low enough to open most of the Nether's caverns, and well above its lava sea. */
const ROOF_CUT = { lowest: 72, highest: 100 };

/** Where to cut a roofed dimension so that the place is in view, or null for one that is open. */
export function roofCut(terrain: Terrain | null, place: Place | undefined): number | null {
  if (!terrain?.hasRoof) return null;
  const wanted = place && terrain.isAsked && place.y < terrain.usualTop - 4 ? Math.floor(place.y) + 4 : 0;
  return Math.max(ROOF_CUT.lowest, Math.min(ROOF_CUT.highest, wanted));
}

/** Over the place, facing as the player did unless that is off the edge of the world. */
export function startCamera(terrain: Terrain, place: Place | undefined): Camera {
  const [dx, dz] = terrain.towards;
  const ownYaw = (terrain.isAsked ? place?.yaw : undefined) ?? 180;
  const { forward } = cameraAxes({ yaw: ownYaw, pitch: 0 });
  const yaw = forward[0] * dx + forward[2] * dz < Math.hypot(dx, dz) * 0.5 - 1 ? Math.atan2(-dx, dz) / RADIANS : ownYaw;
  const cutY = roofCut(terrain, place);
  const y =
    cutY === null
      ? Math.max(terrain.top + CLEARANCE, terrain.usualTop + HEIGHT_ABOVE)
      : Math.min(cutY + HEIGHT_ABOVE * 1.5, terrain.usualTop - 6);
  // With little terrain round it, a level view would be mostly sky.
  const pitch = cutY === null ? PITCH * (2.2 - 1.2 * terrain.fullness) : PITCH * 1.5;
  return { x: terrain.x, y, z: terrain.z, yaw, pitch };
}
