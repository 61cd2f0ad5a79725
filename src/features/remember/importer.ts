import type { Remote } from 'comlink';
import type { LookSpec } from '../../blocks/packs/pack-look';
import type { World } from '../../formats/anvil/world';
import { skyKindOf } from '../../render/atmosphere';
import type { VoxelOrigin } from '../../stream/jobs';
import type { SaveSpec } from '../../stream/source-spec';
import type { TerrainWorker } from '../../stream/terrain-worker';
import { roofCut } from '../../viewer/start-view';
import { REGION_LEVEL, type Tile } from '../../voxel/tile';
import type { TileDatabase } from './database';
import { labelOf } from './recipe';
import { MOST_REGIONS_IN_FULL, RememberedTiles } from './remembered-tiles';
import type { Shelf } from './shelf';
import { Survey } from './survey';

export interface ImportPlan {
  world: World;
  look: LookSpec;
  /** Without `cutY`, a dimension gets the cut that it would open with. */
  dimensions: { spec: SaveSpec; cutY?: number | null }[];
}

export interface ImportProgress {
  dimension: string;
  /** Regions, over all dimensions. */
  done: number;
  /** Those of them that could not be read or kept. */
  failed: number;
}

export interface ImportTools {
  workers: Remote<TerrainWorker>[];
  database: TileDatabase;
  shelfOf(label: Shelf['label']): Shelf;
  /** Aborted by Cancel, and when the workers are ended for any other reason. */
  signal: AbortSignal;
  onProgress(progress: ImportProgress): void;
}

/** One job waits for its file while another computes. */
const JOBS_PER_WORKER = 2;

/** Workers are ended with the import, and a write must not wait for their answer for ever. */
function unlessAborted<T>(answer: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    if (signal.aborted) reject(signal.reason);
    signal.addEventListener('abort', reject);
    answer.then(resolve, reject).finally(() => signal.removeEventListener('abort', reject));
  });
}

async function openingCut(worker: Remote<TerrainWorker>, world: World, spec: SaveSpec): Promise<number | null> {
  const places = [world.player, world.spawn].flatMap((place) => (place?.dimension === spec.dimension.id ? place : []));
  const found = await worker.findTerrain(spec.dimension.regions, places);
  return roofCut(
    found,
    places.find(({ x, z }) => x === found?.x && z === found.z),
  );
}

/** False if the region is not in the store afterwards. */
async function importRegion(worker: Remote<TerrainWorker>, store: RememberedTiles, tile: Tile): Promise<boolean> {
  const stored = store.hasInFull(tile) ? await store.get(tile) : null;
  if (stored?.changed.length === 0) return true;
  const origin: VoxelOrigin = stored ? { kind: 'patch', ...stored } : { kind: 'chunks' };
  const { voxels } = await worker.run({ kind: 'voxels', tile, origin, wantsMesh: false });
  return store.put(voxels);
}

/** Reads every region that the store lacks or has in an older state. Stops early when there is no room. */
export async function importWorld({ world, look, dimensions }: ImportPlan, tools: ImportTools): Promise<void> {
  const { workers, database, signal } = tools;
  const progress = { done: 0, failed: 0 };
  const goesOn = (): boolean => !signal.aborted && database.state.getState().status === 'ready';
  for (const { spec, cutY: given } of dimensions) {
    const { id: dimension, regions } = spec.dimension;
    tools.onProgress({ ...progress, dimension });
    await Promise.all(workers.map((worker) => worker.configure({ source: spec, look })));
    const cutY = given === undefined ? await openingCut(workers[0], world, spec) : given;
    const options = { cutY, hasSky: skyKindOf(dimension) === 'overworld', blockIds: null };
    await Promise.all(workers.map((worker) => worker.configure({ options })));

    let turn = 0;
    const survey = new Survey(spec, (task) => unlessAborted(task(workers[turn++ % workers.length]), signal));
    const shelf = tools.shelfOf(labelOf(world, spec, cutY, look));
    const store = new RememberedTiles(shelf, survey, () => {}, MOST_REGIONS_IN_FULL.import);
    await shelf.listed;
    const waiting = regions.toSorted((a, b) => Math.hypot(b.x, b.z) - Math.hypot(a.x, a.z));
    const work = async (worker: Remote<TerrainWorker>): Promise<void> => {
      for (let region = waiting.pop(); region && goesOn(); region = waiting.pop()) {
        const isKept = await importRegion(worker, store, { level: REGION_LEVEL, x: region.x, z: region.z });
        progress.done++;
        if (!isKept) progress.failed++;
        tools.onProgress({ ...progress, dimension });
      }
    };
    await Promise.all(workers.flatMap((worker) => Array.from({ length: JOBS_PER_WORKER }, () => work(worker))));
    await database.flush();
    if (!goesOn()) return;
  }
}
