import type { Remote } from 'comlink';
import type { Patch, Scope } from '../../inspect/scan/patches';
import { Session } from '../../tasks/session';
import type { Viewer } from '../../viewer/viewer';
import type { ScanWorker } from './scan-worker';

/** One job waits for its file while another computes. */
const JOBS_PER_WORKER = 2;
/** The first result is shown at once. After it, drawing the panel should not take time from the workers. */
const PROGRESS_MS = { first: 20, later: 500 };
const FIRST_JOBS = 6;

interface Scan<R> {
  scope: Scope;
  signal: AbortSignal;
  /** Called for each patch, nearest first, and once with null for the files that are no regions. */
  work(worker: Remote<ScanWorker>, patch: Patch | null): Promise<R>;
  /** Called once with each result. `work` is repeated if its worker is lost. */
  keep?(result: R): Promise<unknown>;
  /** From 0 to 1, now and then. */
  onProgress(fraction: number): void;
}

/** One pass over the open save on all shared threads, between the view's own jobs. */
export async function scan<R>(viewer: Viewer, { scope, signal, work, keep, onProgress }: Scan<R>): Promise<void> {
  const { open } = viewer.saves.state.getState();
  if (!open) throw new Error('No world is open.');
  // A served save also has a `remote`, which cannot be posted.
  const { world, files } = open;
  const workers = new Session<ScanWorker>(viewer.pool, 'scan', {
    setUp: (worker) => worker.open({ world, files }),
    signals: [signal, viewer.signal],
  });
  const takeProblems = async (): Promise<void> =>
    viewer.log.add('world', (await workers.tellAll((worker) => worker.takeProblems())).flat());
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    workers.start();
    const jobs = [null, ...(await workers.call((worker) => worker.plan(scope)))];
    let [started, finished] = [0, 0];
    const report = (): void => {
      timer = undefined;
      onProgress(finished / jobs.length);
      void takeProblems();
    };
    const takeJobs = async (): Promise<void> => {
      while (started < jobs.length) {
        const patch = jobs[started++];
        const result = await workers.call((worker) => work(worker, patch));
        await keep?.(result);
        timer ??= setTimeout(report, finished < FIRST_JOBS ? PROGRESS_MS.first : PROGRESS_MS.later);
        finished++;
      }
    };
    await Promise.all(Array.from({ length: JOBS_PER_WORKER * workers.threadCount }, takeJobs));
    await takeProblems();
    signal.throwIfAborted();
  } finally {
    clearTimeout(timer);
    workers.dispose();
  }
}
