import { wrapDegrees } from '../camera/motion';
import type { CameraMode } from '../camera/rig';
import type { Island } from '../stream/island';
import type { TerrainSample } from '../stream/start-place';
import { type Camera, cameraAxes, RADIANS, type Vec3 } from '../voxel/camera';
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
/** In blocks: how far away the samples show land. The middle of the view comes down within that. */
const KNOWN_LAND = { allRound: 96, outlook: 48 };
const ISLAND = { pitch: 35, turn: 25, nearest: 14, distanceInRadii: 1.6 };
/** Low enough to open most of the Nether's caverns, and well above its lava sea. */
const ROOF_CUT = { lowest: 72, highest: 100 };

/** Where to cut a roofed dimension so that the place is in view, or null for one that is open. */
export function roofCut(terrain: TerrainSample | null, place: Place | undefined): number | null {
  if (!terrain?.hasRoof) return null;
  const wanted = place && terrain.isAsked && place.y < terrain.usualTop - 4 ? Math.floor(place.y) + 4 : 0;
  return Math.max(ROOF_CUT.lowest, Math.min(ROOF_CUT.highest, wanted));
}

/** `aspect` is the view's width over its height. */
export function startCamera(terrain: TerrainSample, place: Place | undefined, aspect = 1): Camera {
  const ownYaw = (terrain.isAsked ? place?.yaw : undefined) ?? 180;
  const cutY = roofCut(terrain, place);
  if (!terrain.island) return lookOut(terrain, ownYaw, cutY);
  const { middle, top } = terrain.island;
  const island = cutY === null ? terrain.island : { ...terrain.island, top: Math.min(top, cutY) };
  return lookAt({ ...island, middle: middle.with(1, Math.min(middle[1], island.top)) as Vec3 }, ownYaw, aspect);
}

/** From over the place, facing as the player did unless that is off the edge of the land. */
function lookOut(terrain: TerrainSample, ownYaw: number, cutY: number | null): Camera {
  const usualY = Math.max(terrain.top + CLEARANCE, terrain.usualTop + HEIGHT_ABOVE);
  // A cliff or a floating build beside the camera would fill half the view.
  const openY = terrain.neighboursTop > usualY ? terrain.neighboursTop + CLEARANCE : usualY;
  const y = cutY === null ? openY : Math.min(cutY + HEIGHT_ABOVE * 1.5, terrain.usualTop - 6);
  // With little terrain round it, a level view would be mostly sky.
  const usualPitch = cutY === null ? PITCH * (2.2 - 1.2 * terrain.fullness) : PITCH * 1.5;
  const reach = terrain.fullness === 1 ? KNOWN_LAND.allRound : KNOWN_LAND.outlook;
  const pitch = Math.max(usualPitch, Math.atan2(y - (cutY ?? terrain.usualTop), reach) / RADIANS);
  return { x: terrain.x, y, z: terrain.z, yaw: yawOverLand(terrain, ownYaw), pitch };
}

function yawOverLand({ towards: [dx, dz], outlooks }: TerrainSample, ownYaw: number): number {
  const yawOf = ([x, z]: [number, number]): number => Math.atan2(-x, z) / RADIANS;
  const { forward } = cameraAxes({ yaw: ownYaw, pitch: 0 });
  const wanted = forward[0] * dx + forward[2] * dz < Math.hypot(dx, dz) * 0.5 - 1 ? yawOf([dx, dz]) : ownYaw;
  const turn = (yaw: number): number => Math.abs(wrapDegrees(yaw - wanted));
  const [nearest, second] = outlooks.map(yawOf).sort((a, b) => turn(a) - turn(b));
  // Outlooks are 45° apart, so land lies ahead when there is one on either side.
  return second !== undefined && turn(second) <= 45 ? wanted : (nearest ?? wanted);
}

/** From outside, turned a little so that two of its sides show. */
function lookAt({ middle, radius, top }: Island, ownYaw: number, aspect: number): Camera {
  const distance = Math.max(ISLAND.nearest, (radius * ISLAND.distanceInRadii) / Math.min(1, aspect));
  const leastPitch = Math.asin(Math.min(1, (top + 2 - middle[1]) / distance)) / RADIANS;
  const angles = { yaw: wrapDegrees(ownYaw + ISLAND.turn), pitch: Math.max(ISLAND.pitch, leastPitch) };
  const { forward } = cameraAxes(angles);
  const [x, y, z] = middle.map((value, axis) => value - forward[axis] * distance);
  return { x, y, z, ...angles };
}
