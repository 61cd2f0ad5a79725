import type { Remote } from 'comlink';
import type { Patch, Scope } from '../../inspect/scan/patches';
import { workersFor } from '../../stream/worker-pool';
import { JobWorker } from '../../tasks/job-worker';
import type { Viewer } from '../../viewer/viewer';
import type { ScanWorker } from './scan-worker';

/** One job waits for its file while another computes. */
const JOBS_PER_WORKER = 2;
/** The first result is shown at once. After it, drawing the panel should not take time from the workers. */
const PROGRESS_MS = { first: 20, later: 500 };
const FIRST_JOBS = 6;

interface Scan {
  scope: Scope;
  signal: AbortSignal;
  /** Called for each patch, nearest first, and once with null for the files that are no regions. */
  work(worker: Remote<ScanWorker>, patch: Patch | null): Promise<unknown>;
  /** From 0 to 1, now and then. */
  onProgress(fraction: number): void;
}

export function startScanWorker(signal: AbortSignal): JobWorker<ScanWorker> {
  return new JobWorker(new Worker(new URL('../../../workers/scan.ts', import.meta.url), { type: 'module' }), signal);
}

/** One pass over the open save on all cores. It has workers of its own, so the view never queues behind it. */
export async function scan(viewer: Viewer, { scope, signal, work, onProgress }: Scan): Promise<void> {
  const { open } = viewer.saves.state.getState();
  if (!open) throw new Error('No world is open.');
  // A served save also has a `remote`, which cannot be posted.
  const { world, files } = open;
  const workers = Array.from({ length: workersFor(navigator.hardwareConcurrency || 2) }, () => startScanWorker(signal));
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    await Promise.all(workers.map((worker) => worker.call((remote) => remote.open({ world, files }))));
    const jobs = [null, ...(await workers[0].call((remote) => remote.plan(scope)))];
    let [started, finished] = [0, 0];
    const takeJobs = async (worker: JobWorker<ScanWorker>): Promise<void> => {
      while (started < jobs.length) {
        const patch = jobs[started++];
        await worker.call((remote) => work(remote, patch));
        finished++;
        timer ??= setTimeout(
          () => {
            timer = undefined;
            onProgress(finished / jobs.length);
          },
          finished <= FIRST_JOBS ? PROGRESS_MS.first : PROGRESS_MS.later,
        );
        // Not waited for: the worker is busy with its other job.
        if (started < jobs.length) takeProblems(worker).catch(() => {});
      }
      await takeProblems(worker);
    };
    const takeProblems = async (worker: JobWorker<ScanWorker>): Promise<void> =>
      viewer.log.add('world', await worker.call((remote) => remote.takeProblems()));
    await Promise.all(Array.from({ length: JOBS_PER_WORKER }, () => workers.map(takeJobs)).flat());
  } finally {
    clearTimeout(timer);
    for (const worker of workers) worker.end();
  }
}
