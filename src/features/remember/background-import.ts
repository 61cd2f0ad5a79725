import { wrap } from 'comlink';
import type { TerrainWorker } from '../../stream/terrain-worker';
import { workersFor } from '../../stream/worker-pool';
import { type ImportPlan, type ImportTools, importWorld } from './importer';

/** Imports in workers of its own, half as many as the view has, and ends them at once on Cancel. */
export async function importInBackground(plan: ImportPlan, tools: Omit<ImportTools, 'workers'>): Promise<void> {
  const threads = Array.from(
    { length: Math.ceil(workersFor(navigator.hardwareConcurrency || 2) / 2) },
    () => new Worker(new URL('../../../workers/terrain.ts', import.meta.url), { type: 'module' }),
  );
  const interrupted = new Promise<void>((resolve, reject) => {
    tools.signal.addEventListener('abort', () => resolve());
    for (const thread of threads) thread.onerror = () => reject(new Error('a background worker stopped'));
  });
  const workers = threads.map((thread) => wrap<TerrainWorker>(thread));
  try {
    if (!tools.signal.aborted) await Promise.race([importWorld(plan, { ...tools, workers }), interrupted]);
  } finally {
    for (const thread of threads) thread.terminate();
  }
}
