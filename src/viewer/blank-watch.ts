import { parseState } from '../voxel/state';
import { REGION_LEVEL, tileWidth } from '../voxel/tile';
import { type BlankReason, explainBlank } from './blank-reason';
import { findNearestTerrain } from './navigation';
import type { Viewer } from './viewer';

/** A glide may pass through rock or empty sky, and that is not worth a word. */
const PATIENCE_MS = 400;

function isUnderGround({ rig, terrain }: Viewer): boolean {
  const { x, y, z } = rig.camera;
  return y < (terrain.stream.ground.heightAt(x, z) ?? -Infinity);
}

/** The name of the opaque block that the camera is in. */
async function blockAround({ rig, terrain }: Viewer): Promise<string | null> {
  const { x, y, z } = rig.camera;
  const block = await terrain.workers.call((worker) =>
    worker.opaqueBlockAt(Math.floor(x), Math.floor(y), Math.floor(z)),
  );
  return block && parseState(block).name;
}

async function hiddenChunk({ rig, terrain, state }: Viewer): Promise<'damaged' | 'unfinished' | null> {
  const { problems, dimension, showUnfinished, subject } = state.getState();
  const [chunkX, chunkZ] = [rig.camera.x, rig.camera.z].map((value) => Math.floor(value / 16));
  const isHere = (chunk?: readonly [number, number]): boolean => chunk?.[0] === chunkX && chunk[1] === chunkZ;
  if (problems.some((problem) => isHere(problem.chunk) && problem.dimension === dimension)) return 'damaged';
  if (showUnfinished || subject?.kind !== 'world') return null;
  const isUnfinished = await terrain.workers.call(
    async (worker) =>
      (await worker.chunksIn(chunkX >> 5, chunkZ >> 5)).some(isHere) &&
      !(await worker.blockAt(chunkX * 16, 0, chunkZ * 16)),
  );
  return isUnfinished ? 'unfinished' : null;
}

function distanceToRegions({ rig: { camera }, terrain }: Viewer): number {
  const width = tileWidth(REGION_LEVEL);
  const gap = (at: number, region: number): number => Math.max(0, region * width - at, at - (region + 1) * width);
  const distances = terrain.stream.regions.list.map(({ x, z }) => Math.hypot(gap(camera.x, x), gap(camera.z, z)));
  return distances.length > 0 ? distances.reduce((a, b) => Math.min(a, b)) : 0;
}

async function findReason(viewer: Viewer): Promise<BlankReason | null> {
  const { terrain, frames, rig, state, settings } = viewer;
  const { quadsDrawn, quadsCulled, isHiddenByHeight } = frames.last.getState();
  const { paused, cutY, problems, subject } = state.getState();
  const { camera } = rig;
  const range = settings.getState().viewDistance * 16;
  const block = isUnderGround(viewer) ? await blockAround(viewer) : null;
  if (block) return { kind: 'inside', block };
  // The vertical range has a notice of its own.
  if (quadsDrawn > 0 || isHiddenByHeight) return null;
  const filled = terrain.stream.drawn.filter(({ sections }) => sections.length > 0);
  return explainBlank({
    camera,
    isPaused: paused,
    cutY,
    range,
    isCulled: quadsCulled > 0,
    bottom: filled.length > 0 ? filled.reduce((lowest, { bottom }) => Math.min(lowest, bottom), Infinity) : null,
    isOverGround: terrain.stream.ground.heightAt(camera.x, camera.z) !== null,
    hasErrors: problems.some(({ severity }) => severity === 'error'),
    async distanceToTerrain() {
      const nearestRegion = distanceToRegions(viewer);
      // A built site has tiles, and no chunks to search.
      const isSite = subject?.kind === 'world' && !viewer.saves.state.getState().open;
      if (nearestRegion > range || isSite) return nearestRegion;
      const found = await findNearestTerrain(viewer);
      return found && Math.hypot(found.x - camera.x, found.z - camera.z);
    },
    hiddenChunk: () => hiddenChunk(viewer),
  });
}

/** Tells why the view is blank whenever that changes, and null when it is not. Returns a function that stops it. */
export function watchBlankView(viewer: Viewer, listener: (reason: BlankReason | null) => void): () => void {
  const { frames, terrain, rig, state, settings } = viewer;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let situation: unknown[] = [];

  function review(): void {
    const { quadsDrawn, isHiddenByHeight } = frames.last.getState();
    const { subject, graphics, paused, cutY } = state.getState();
    const mayBeBlank = subject !== null && graphics === 'ready' && (quadsDrawn === 0 || isUnderGround(viewer));
    // Until then the progress bar is the explanation.
    const isLoaded = terrain.stream.isSettled && !frames.isWaiting;
    const now = mayBeBlank
      ? [rig.camera, terrain.content, settings.getState(), isLoaded, paused, cutY, quadsDrawn === 0, isHiddenByHeight]
      : [];
    if (now.length === situation.length && now.every((part, i) => part === situation[i])) return;
    const isOtherContent = now[1] !== situation[1];
    situation = now;
    clearTimeout(timer);
    if (!mayBeBlank || isOtherContent) listener(null);
    if (!mayBeBlank || !isLoaded) return;
    timer = setTimeout(async () => {
      // A read that fails is reported by whoever loads the terrain.
      const reason = await findReason(viewer).catch(() => null);
      if (situation === now) listener(reason);
    }, PATIENCE_MS);
  }

  const stops = [frames.last.subscribe(review), state.subscribe(review), terrain.onChange(review)];
  return () => {
    clearTimeout(timer);
    situation = [];
    for (const stop of stops) stop();
  };
}
