import type { TerrainSample } from '../stream/start-place';
import { type Camera, RADIANS } from '../voxel/camera';
import { SEA_LEVEL } from '../voxel/game';
import type { Problem } from '../voxel/problem';
import { REGION_LEVEL, tileWidth } from '../voxel/tile';
import { framingCamera } from './framing';
import { RANGES } from './settings';
import { startCamera } from './start-view';
import { statedBounds } from './state';
import type { Viewer } from './viewer';

const MAP_DISTANCE = { nearest: 40, farthest: 220 };
/** With more regions than this, part of one makes no difference to the fit. */
const FEW_REGIONS = 64;
const FRAME_MARGIN = 1.08;
const WORTH_CLOSING_IN = 0.75;

/** In blocks. */
interface Bounds {
  minX: number;
  minZ: number;
  maxX: number;
  maxZ: number;
}

/** Placed in units of its own width. */
interface Square {
  x: number;
  z: number;
  width: number;
}

function boundsOf(squares: readonly Square[]): Bounds {
  const bounds = { minX: Infinity, minZ: Infinity, maxX: -Infinity, maxZ: -Infinity };
  for (const { x, z, width } of squares) {
    bounds.minX = Math.min(bounds.minX, x * width);
    bounds.minZ = Math.min(bounds.minZ, z * width);
    bounds.maxX = Math.max(bounds.maxX, (x + 1) * width);
    bounds.maxZ = Math.max(bounds.maxZ, (z + 1) * width);
  }
  return bounds;
}

function spanOf({ minX, minZ, maxX, maxZ }: Bounds): number {
  return Math.max(maxX - minX, maxZ - minZ);
}

/** One far-flung teleport must not shrink the rest of the world to a dot, so regions past any view are left out. */
function mainRegions(viewer: Viewer): Square[] {
  const width = tileWidth(REGION_LEVEL);
  const all = viewer.terrain.stream.regions.list;
  const middle = all.toSorted((a, b) => a.x - b.x || a.z - b.z)[all.length >> 1];
  const reach = (RANGES.viewDistance.max * 16) / width;
  return all.filter(({ x, z }) => Math.hypot(x - middle.x, z - middle.z) <= reach).map(({ x, z }) => ({ x, z, width }));
}

/** The closest fit, since files also hold void and unfinished chunks. Null until all within `outer` is loaded. */
function drawnBounds(viewer: Viewer, outer: Bounds): Bounds | null {
  const { stream } = viewer.terrain;
  const { x, z } = viewer.rig.camera;
  const farthest = Math.hypot(Math.max(x - outer.minX, outer.maxX - x), Math.max(z - outer.minZ, outer.maxZ - z));
  const filled = stream.drawn.filter(({ sections }) => sections.length > 0);
  const isLoaded =
    stream.isSettled && !viewer.state.getState().paused && farthest <= viewer.settings.getState().viewDistance * 16;
  if (!isLoaded || filled.length === 0) return null;
  return boundsOf(filled.map(({ tile }) => ({ ...tile, width: tileWidth(tile.level) })));
}

/** Looks straight down with north up and a view distance that reaches every corner. Gives where the camera will be. */
function frame(viewer: Viewer, bounds: Bounds): Camera {
  const { viewDistance, fov } = viewer.settings.getState();
  const { clientWidth, clientHeight } = viewer.canvas;
  const { coveredLeft } = viewer.rig.state.getState();
  const [width, depth] = [bounds.maxX - bounds.minX, bounds.maxZ - bounds.minZ];
  const blocksPerPixel = Math.max(depth / clientHeight, width / (clientWidth - coveredLeft)) * FRAME_MARGIN;
  const height = (blocksPerPixel * clientHeight) / 2 / Math.tan((fov * RADIANS) / 2);
  const shift = (coveredLeft / 2) * blocksPerPixel;
  const reach = Math.hypot(width + 2 * shift, depth) * 0.6;
  viewer.settings.change({ viewDistance: Math.max(viewDistance, Math.ceil(reach / 16)) });
  // A small world is framed at its top, which may lie far above the sea or, if it is flat, far below.
  const { cutY, heightRange } = viewer.state.getState();
  const top = cutY ?? heightRange[1];
  const ground = cutY ?? Math.min(SEA_LEVEL, top);
  const y = Math.max(ground + height, Math.min(ground + MAP_DISTANCE.farthest, top + height));
  const camera = { x: bounds.minX + width / 2 - shift, y, z: bounds.minZ + depth / 2, yaw: 180, pitch: 90 };
  viewer.rig.setMode('map');
  viewer.rig.glideTo(camera);
  return camera;
}

async function storedBounds({ terrain }: Viewer, regions: readonly Square[]): Promise<Bounds> {
  const chunks = await terrain.workers.call((worker) => Promise.all(regions.map(({ x, z }) => worker.chunksIn(x, z))));
  const squares = chunks.flat().map(([x, z]) => ({ x, z, width: 16 }));
  return boundsOf(squares.length > 0 ? squares : regions);
}

/** A map in the void may fill only a corner of its chunks, which shows once they are drawn. */
function frameAndCloseIn(viewer: Viewer, bounds: Bounds): void {
  const { stream } = viewer.terrain;
  const shown = stream.regions;
  const aim = frame(viewer, bounds);
  // Not awaited, since `settled` waits for the caller.
  void viewer.settled().then(() => {
    const { x, y, z } = viewer.rig.camera;
    const isUntouched = stream.regions === shown && Math.hypot(x - aim.x, y - aim.y, z - aim.z) < 1;
    const closer = isUntouched && drawnBounds(viewer, bounds);
    if (closer && spanOf(closer) < spanOf(bounds) * WORTH_CLOSING_IN) frameAndCloseIn(viewer, closer);
  });
}

export async function showWholeWorld(viewer: Viewer): Promise<void> {
  const { state, rig, settings, canvas } = viewer;
  const stated = statedBounds(state.getState());
  if (stated) {
    const covered = rig.state.getState().coveredLeft / canvas.clientWidth;
    rig.glideTo(framingCamera(stated, settings.getState().fov, canvas.clientWidth / canvas.clientHeight, covered));
    return;
  }
  const regions = mainRegions(viewer);
  if (regions.length === 0) return;
  const drawn = drawnBounds(viewer, boundsOf(regions));
  if (regions.length > FEW_REGIONS) frame(viewer, drawn ?? boundsOf(regions));
  else frameAndCloseIn(viewer, drawn ?? (await storedBounds(viewer, regions)));
}

/** Flying, the camera goes there. On the map, that point comes to the middle of what the panels leave of the view. */
export function goTo(viewer: Viewer, x: number, z: number, y?: number): Promise<void> {
  return viewer.work.track(glideTo(viewer, x, z, y));
}

async function glideTo(viewer: Viewer, x: number, z: number, y?: number): Promise<void> {
  const { rig, terrain } = viewer;
  const top = y ?? (await terrain.workers.call((worker) => worker.terrainAt(x, z)))?.groundY ?? SEA_LEVEL;
  const targetY = y ?? Math.min(top, viewer.state.getState().cutY ?? Infinity);
  const { camera, mode } = rig.state.getState();
  if (mode === 'fly' && rig.lens.kind === 'perspective') {
    rig.glideTo({ x, y: y ?? targetY + 8, z });
    return;
  }
  const focus = rig.focus();
  const away = Math.hypot(focus[0] - camera.x, focus[1] - camera.y, focus[2] - camera.z);
  const distance = Math.max(MAP_DISTANCE.nearest, Math.min(MAP_DISTANCE.farthest, away));
  const pitch = Math.max(35, camera.pitch);
  rig.glideTo(rig.mount.cameraSeeing([x, targetY, z], { yaw: camera.yaw, pitch }, distance));
}

/** The terrain at or near the camera, wherever it may be in this dimension. */
export function findNearestTerrain({ terrain, rig }: Viewer): Promise<TerrainSample | null> {
  const regions = terrain.stream.regions.list.map(({ x, z }) => ({ x, z, size: 1 }));
  const { x, z } = rig.camera;
  return terrain.workers.call((worker) => worker.findTerrain(regions, [{ x, z }]));
}

export async function returnToTerrain(viewer: Viewer): Promise<void> {
  const found = await findNearestTerrain(viewer);
  const { clientWidth, clientHeight } = viewer.canvas;
  if (!found) return showWholeWorld(viewer);
  viewer.rig.setMode('map');
  viewer.rig.glideTo(startCamera(found, undefined, clientWidth / clientHeight));
}

export async function flyToProblem(viewer: Viewer, { chunk, dimension }: Problem): Promise<void> {
  if (!chunk) return;
  if (dimension) await viewer.subject.setDimension(dimension);
  viewer.rig.setMode('map');
  await goTo(viewer, chunk[0] * 16 + 8, chunk[1] * 16 + 8);
}
