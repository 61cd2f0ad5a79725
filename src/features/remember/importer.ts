import type { LookSpec } from '../../blocks/packs/pack-look';
import { skyKindOf } from '../../render/atmosphere';
import type { TileDatabase } from '../../store/browser/tile-database';
import type { TileSet } from '../../store/browser/tile-set';
import { labelOf } from '../../store/browser/tile-set-label';
import type { VoxelOrigin } from '../../stream/jobs';
import type { SaveSpec } from '../../stream/source-spec';
import { TerrainWorkers } from '../../stream/terrain-workers';
import type { WorkerPool } from '../../tasks/worker-pool';
import { roofCut } from '../../viewer/start-view';
import { REGION_LEVEL, type Tile } from '../../voxel/tile';
import { regionsDrawn } from '../../world/backdrop';
import { MOST_REGIONS_IN_FULL, RememberedTiles } from './remembered-tiles';
import { SaveStamps } from './save-stamps';

export interface ImportPlan {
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
  pool: WorkerPool;
  database: TileDatabase;
  tileSetOf(label: TileSet['label']): TileSet;
  signal: AbortSignal;
  onProgress(progress: ImportProgress): void;
}

async function openingCut(workers: TerrainWorkers, spec: SaveSpec): Promise<number | null> {
  const { world } = spec;
  const places = [world.player, world.spawn].flatMap((place) => (place?.dimension === spec.dimension.id ? place : []));
  const found = await workers.call((worker) => worker.findTerrain(spec.dimension.regions, places));
  return roofCut(
    found,
    places.find(({ x, z }) => x === found?.x && z === found.z),
  );
}

/** False if the region is not in the store afterwards. */
async function importRegion(workers: TerrainWorkers, store: RememberedTiles, tile: Tile): Promise<boolean> {
  const stored = store.hasInFull(tile) ? await store.get(tile) : null;
  if (stored?.changed.length === 0) return true;
  const origin: VoxelOrigin = stored ? { kind: 'patch', ...stored } : { kind: 'chunks' };
  const { voxels } = await workers.call((worker) => worker.run({ kind: 'voxels', tile, origin, wantsMesh: false }));
  return store.put(voxels);
}

/** Reads every region that the store lacks or has in an older state. Stops early on Cancel, or when there is no room. */
export async function importWorld(plan: ImportPlan, tools: ImportTools): Promise<void> {
  const workers = new TerrainWorkers(tools.pool, tools.signal);
  try {
    await importWith(workers, plan, tools);
  } catch (error) {
    if (!tools.signal.aborted) throw error;
  } finally {
    workers.dispose();
  }
}

async function importWith(
  workers: TerrainWorkers,
  { look, dimensions }: ImportPlan,
  tools: ImportTools,
): Promise<void> {
  const { database, signal } = tools;
  const progress = { done: 0, failed: 0 };
  const goesOn = (): boolean => !signal.aborted && database.state.getState().status === 'ready';
  for (const { spec, cutY: given } of dimensions) {
    const dimension = spec.dimension.id;
    tools.onProgress({ ...progress, dimension });
    workers.configure({ source: () => spec, look });
    const cutY = given === undefined ? await openingCut(workers, spec) : given;
    const options = { cutY, hasSky: skyKindOf(dimension) === 'overworld', blockIds: null };
    workers.configure({ options });

    const saveStamps = new SaveStamps(spec, tools.pool, signal);
    const tileSet = tools.tileSetOf(labelOf(spec, cutY, look));
    const store = new RememberedTiles(tileSet, saveStamps, () => {}, MOST_REGIONS_IN_FULL.import);
    await tileSet.listed;
    const waiting = regionsDrawn(spec.world, spec.dimension).toSorted(
      (a, b) => Math.hypot(b.x, b.z) - Math.hypot(a.x, a.z),
    );
    const work = async (): Promise<void> => {
      for (let region = waiting.pop(); region && goesOn(); region = waiting.pop()) {
        const isKept = await importRegion(workers, store, { level: REGION_LEVEL, x: region.x, z: region.z });
        progress.done++;
        if (!isKept) progress.failed++;
        tools.onProgress({ ...progress, dimension });
      }
    };
    // One job a thread leaves most of its time to the view.
    await Promise.all(Array.from({ length: workers.threadCount }, work));
    await database.flush();
    saveStamps.checker.dispose();
    if (!goesOn()) return;
  }
}
