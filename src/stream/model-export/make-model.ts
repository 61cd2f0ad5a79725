import { transfer } from 'comlink';
import type { LookSpec } from '../../blocks/packs/pack-look';
import { GROUPS, OCTANTS } from '../../mesh/quad-format';
import type { MeshedTile } from '../../model-export/batches';
import type { ModelImage } from '../../model-export/glb';
import { MAX_MODEL_LEVEL, MAX_TRIANGLES, type ModelRequest, refusalOf, tilesOf } from '../../model-export/request';
import { stlFile, TRIANGLE_BYTES } from '../../model-export/stl';
import { Session } from '../../tasks/session';
import type { WorkerPool } from '../../tasks/worker-pool';
import type { ReportProblem } from '../../voxel/problem';
import type { Tile } from '../../voxel/tile';
import type { SourceSpec } from '../source-spec';
import type { ModelWorker } from './model-worker';

export interface ModelJob {
  request: ModelRequest;
  /** Of the object in the file. */
  name: string;
  pool: WorkerPool;
  /** Called once for each worker. */
  source(): SourceSpec;
  look: LookSpec;
  signals: AbortSignal[];
  /** Several workers may report the same problem. */
  report: ReportProblem;
  onProgress?(fraction: number): void;
}

/** Fewer than a thread takes, so that the view goes on loading. */
const TILES_PER_THREAD = 2;

/** Makes a model in the pool's workers. Rejects at once if the box is past the limit. */
export async function makeModel(job: ModelJob): Promise<Blob> {
  const { request, pool, look, signals } = job;
  const refusal = refusalOf(request);
  if (refusal) throw new RangeError(refusal);
  const workers = new Session<ModelWorker>(pool, 'model', {
    signals,
    setUp(worker) {
      const source = job.source();
      return worker.open(transfer(source, 'port' in source ? [source.port] : []), look, request);
    },
  });
  try {
    return await (request.format === 'glb' ? makeGlb(job, workers) : makeStl(job, workers));
  } finally {
    for (const problems of await workers.tellAll((worker) => worker.takeProblems())) problems.forEach(job.report);
    workers.dispose();
  }
}

async function makeGlb(job: ModelJob, workers: Session<ModelWorker>): Promise<Blob> {
  const { request, pool, signals, name } = job;
  // Joining is one long step. On a thread of its own it holds up nothing else, and Cancel can end it.
  const patience = { silence: Infinity, stall: Infinity };
  const joiner = new Session<ModelWorker>(pool, 'model', { threads: 'own', patience, signals });
  try {
    joiner.start();
    const tiles: MeshedTile[] = [];
    const images = new Map<string, ModelImage>();
    await forEachTile(job, workers, async (tile, index, affinity) => {
      const { sections, images: fresh } = await workers.call((worker) => worker.mesh(tile), affinity);
      tiles[index] = { tile, sections };
      for (const [key, image] of fresh) images.set(key, image);
      return sections.reduce((sum, { offsets }) => sum + offsets[GROUPS * OCTANTS] * 2, 0);
    });
    return await joiner.call((worker) => worker.glb(tiles, images, request.box, name));
  } finally {
    joiner.dispose();
  }
}

async function makeStl(job: ModelJob, workers: Session<ModelWorker>): Promise<Blob> {
  const parts: Uint8Array<ArrayBuffer>[][] = [];
  await forEachTile(job, workers, async (tile, index, affinity) => {
    parts[index] = await workers.call((worker) => worker.stlTriangles(tile), affinity);
    return parts[index].reduce((sum, { length }) => sum + length / TRIANGLE_BYTES, 0);
  });
  return stlFile(parts.flat());
}

/** `make` resolves with the number of triangles in its tile. */
async function forEachTile(
  { request, onProgress }: ModelJob,
  { threadCount }: Session<ModelWorker>,
  make: (tile: Tile, index: number, affinity: number) => Promise<number>,
): Promise<void> {
  const { format, level } = request;
  const tiles = tilesOf(request);
  let [next, done, triangles] = [0, 0, 0];
  const work = async (_: unknown, lane: number): Promise<void> => {
    while (next < tiles.length) {
      const index = next++;
      const made = await make(tiles[index], index, lane % threadCount);
      triangles += made;
      if (triangles > MAX_TRIANGLES[format]) {
        const coarser = level < MAX_MODEL_LEVEL ? `, or level ${level + 1}` : '';
        const limit = MAX_TRIANGLES[format].toLocaleString('en');
        throw new RangeError(`The model has over ${limit} triangles. Choose a smaller or shallower box${coarser}.`);
      }
      onProgress?.(++done / tiles.length);
    }
  };
  await Promise.all(Array.from({ length: threadCount * TILES_PER_THREAD }, work));
  if (triangles === 0) throw new Error('The box holds no blocks to make a model of.');
}
