import { JobWorker } from '../../tasks/job-worker';
import type { ReplayWorker } from './replay-worker';

/** A replay worker, whose calls end when it does. */
export class WorkerLink extends JobWorker<ReplayWorker> {
  constructor() {
    super(new Worker(new URL('../../../workers/replay.ts', import.meta.url), { type: 'module' }));
  }

  close(): void {
    this.end(new Error('the recording was closed'));
  }
}
