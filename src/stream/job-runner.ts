import { emptyMesh } from '../mesh/quad-format';
import type { PackedTile, SectionStore } from '../store/section-store';
import { JOBS_PER_THREAD } from '../tasks/worker-pool';
import { messageOf, type Problem } from '../voxel/problem';
import { type Tile, tileWidth } from '../voxel/tile';
import { type Job, type JobResult, LOWEST_KEPT_LEVEL, type VoxelOrigin } from './jobs';
import type { TerrainWorkers } from './terrain-workers';

/** Enough to keep a distant server busy, and few enough that little is fetched for a view that was left. */
const FETCHES_AT_ONCE = 24;

const NOTHING: JobResult = { mesh: null, voxels: [], textures: [], chunksRead: 0, problems: [], lookProblems: [] };

/** A job for a worker, or the fetching of a tile from the store. */
export type Step = Job | { kind: 'fetch'; tile: Tile; store: SectionStore; wantsMesh: boolean };

/** `isNew` if a worker made the voxels just now, so that they are worth storing. */
export type StepResult = {
  /** The coarse levels lack the tile. What the worker reported and sent along still counts. */
  isMissing?: boolean;
} & (
  | (JobResult & { isNew: true })
  | (Omit<JobResult, 'voxels'> & { isNew: false; voxels: { tile: Tile; bytes: PackedTile }[] })
);

function failedResult({ tile }: Step, error: unknown): StepResult {
  const place = `${tile.x * tileWidth(tile.level)}, ${tile.z * tileWidth(tile.level)}`;
  const message = `The terrain at ${place} could not be built: ${messageOf(error).replace(/\.$/, '')}.`;
  const voxels = tile.level >= LOWEST_KEPT_LEVEL ? [{ tile, bytes: null }] : [];
  const problems: Problem[] = [{ severity: 'error', message }];
  return { ...NOTHING, mesh: emptyMesh(true), voxels, problems, isNew: false };
}

/** Runs steps: asks the store, a worker, or one and then the other. */
export class JobRunner {
  private fetching = 0;
  private working = 0;

  constructor(private readonly workers: TerrainWorkers) {}

  /** Only its own steps count, so when there is no room, the end of a step is sure to follow and make some. */
  get hasRoom(): boolean {
    return this.working < this.workers.threadCount * JOBS_PER_THREAD && this.fetching < FETCHES_AT_ONCE;
  }

  /** Never rejects. Null when the store did not have the tile after all, or the step is no longer wanted. */
  run(step: Step, isWanted: () => boolean): Promise<StepResult | null> {
    const result = step.kind === 'fetch' ? this.fetch(step, isWanted) : this.work(step, isWanted);
    return result.catch((error) => failedResult(step, error));
  }

  private async work(job: Job, isWanted: () => boolean): Promise<StepResult | null> {
    const { level, x, z } = job.tile;
    const affinity = level === 0 ? (x >> 2) + (z >> 2) * 3 : undefined;
    this.working++;
    // Asked at each attempt: a worker sends each texture once, so none may go with a result that is dropped.
    const call = this.workers.call(async (worker) => (isWanted() ? worker.run(job) : null), affinity);
    const result = await call.finally(() => this.working--);
    if (job.kind === 'blocks' || job.origin.kind !== 'coarse') return result && { ...result, isNew: true };
    const isMissing = result?.mesh === null && result.voxels.length === 0;
    // Coarse levels are as quick to read again as a store is.
    return result && { ...result, isNew: false, isMissing };
  }

  private async fetch(step: Step & { kind: 'fetch' }, isWanted: () => boolean): Promise<StepResult | null> {
    const { tile, store, wantsMesh } = step;
    this.fetching++;
    const stored = await store.get(tile).finally(() => this.fetching--);
    if (!stored || !isWanted()) return null;
    const { bytes, changed } = stored;
    const from = (origin: VoxelOrigin): Promise<StepResult | null> =>
      this.work({ kind: 'voxels', tile, origin, wantsMesh }, isWanted);
    if (changed.length > 0) return from({ kind: 'patch', bytes, changed });
    const result = wantsMesh ? await from({ kind: 'stored', bytes }) : NOTHING;
    return result && { ...result, voxels: tile.level >= LOWEST_KEPT_LEVEL ? [{ tile, bytes }] : [], isNew: false };
  }
}
