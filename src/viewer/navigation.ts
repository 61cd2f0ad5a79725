import { cameraAxes, RADIANS } from '../voxel/camera';
import { SEA_LEVEL } from '../voxel/game';
import type { Problem } from '../voxel/problem';
import { REGION_LEVEL, tileWidth } from '../voxel/tile';
import { RANGES } from './settings';
import type { Viewer } from './viewer';

const MAP_DISTANCE = { nearest: 40, farthest: 220 };
/** With more regions than this, part of one makes no difference to the fit. */
const FEW_REGIONS = 64;
const FRAME_MARGIN = 1.08;

/** In blocks. */
interface Bounds {
  minX: number;
  minZ: number;
  maxX: number;
  maxZ: number;
}

function boundsOf(squares: readonly { x: number; z: number; width: number }[]): Bounds {
  const bounds = { minX: Infinity, minZ: Infinity, maxX: -Infinity, maxZ: -Infinity };
  for (const { x, z, width } of squares) {
    bounds.minX = Math.min(bounds.minX, x * width);
    bounds.minZ = Math.min(bounds.minZ, z * width);
    bounds.maxX = Math.max(bounds.maxX, (x + 1) * width);
    bounds.maxZ = Math.max(bounds.maxZ, (z + 1) * width);
  }
  return bounds;
}

/** One far-flung teleport must not shrink the rest of the world to a dot, so regions past any view are left out. */
async function worldBounds(viewer: Viewer): Promise<Bounds | null> {
  const { stream, pool } = viewer.terrain;
  const width = tileWidth(REGION_LEVEL);
  const all = stream.regions.list;
  if (all.length === 0) return null;
  const middle = all.toSorted((a, b) => a.x - b.x || a.z - b.z)[all.length >> 1];
  const reach = (RANGES.viewDistance.max * 16) / width;
  const regions = all.filter(({ x, z }) => Math.hypot(x - middle.x, z - middle.z) <= reach);
  const bounds = boundsOf(regions.map(({ x, z }) => ({ x, z, width })));
  // Where all of it is loaded, the terrain itself gives a closer fit than its files.
  const { x, z } = viewer.getCamera();
  const farthest = Math.hypot(Math.max(x - bounds.minX, bounds.maxX - x), Math.max(z - bounds.minZ, bounds.maxZ - z));
  const filled = stream.drawn.filter(({ sections }) => sections.length > 0);
  const isLoaded =
    stream.isSettled && !viewer.state.getState().paused && farthest <= viewer.getSettings().viewDistance * 16;
  if (isLoaded && filled.length > 0)
    return boundsOf(filled.map(({ tile }) => ({ ...tile, width: tileWidth(tile.level) })));
  if (regions.length > FEW_REGIONS) return bounds;
  const chunks = await pool.call((worker) => Promise.all(regions.map((region) => worker.chunksIn(region.x, region.z))));
  const squares = chunks.flat().map(([chunkX, chunkZ]) => ({ x: chunkX, z: chunkZ, width: 16 }));
  return squares.length > 0 ? boundsOf(squares) : bounds;
}

/** From straight above with north up, and with a view distance that reaches every corner. */
export async function showWholeWorld(viewer: Viewer): Promise<void> {
  const bounds = await worldBounds(viewer);
  if (!bounds) return;
  const { viewDistance, fov } = viewer.getSettings();
  const [width, depth] = [bounds.maxX - bounds.minX, bounds.maxZ - bounds.minZ];
  const aspect = viewer.canvas.clientWidth / viewer.canvas.clientHeight;
  const height = (Math.max(depth, width / aspect) * FRAME_MARGIN) / 2 / Math.tan((fov * RADIANS) / 2);
  viewer.setSettings({ viewDistance: Math.max(viewDistance, Math.ceil((Math.hypot(width, depth) * 0.6) / 16)) });
  viewer.rig.setMode('map');
  viewer.rig.glideTo({
    x: bounds.minX + width / 2,
    y: (viewer.state.getState().cutY ?? SEA_LEVEL) + Math.max(height, MAP_DISTANCE.farthest),
    z: bounds.minZ + depth / 2,
    yaw: 180,
    pitch: 90,
  });
}

/** Flying, the camera goes there. On the map, that point comes to the middle of the view. */
export async function goTo(viewer: Viewer, x: number, z: number, y?: number): Promise<void> {
  const { rig, terrain } = viewer;
  const top = y ?? (await terrain.pool.call((worker) => worker.terrainAt(x, z)))?.top ?? SEA_LEVEL;
  const targetY = y ?? Math.min(top, viewer.state.getState().cutY ?? Infinity);
  const { camera, mode } = rig.state.getState();
  if (mode === 'fly') {
    rig.glideTo({ x, y: y ?? targetY + 8, z });
    return;
  }
  const focus = rig.focus();
  const away = Math.hypot(focus[0] - camera.x, focus[1] - camera.y, focus[2] - camera.z);
  const distance = Math.max(MAP_DISTANCE.nearest, Math.min(MAP_DISTANCE.farthest, away));
  const pitch = Math.max(35, camera.pitch);
  const { forward } = cameraAxes({ yaw: camera.yaw, pitch });
  rig.glideTo({
    x: x - forward[0] * distance,
    y: targetY - forward[1] * distance,
    z: z - forward[2] * distance,
    pitch,
  });
}

export async function flyToProblem(viewer: Viewer, { chunk, dimension }: Problem): Promise<void> {
  if (!chunk) return;
  if (dimension) await viewer.setDimension(dimension);
  viewer.rig.setMode('map');
  await goTo(viewer, chunk[0] * 16 + 8, chunk[1] * 16 + 8);
}
