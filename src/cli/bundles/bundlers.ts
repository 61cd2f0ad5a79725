import type { Remote } from 'comlink';
import { Session } from '../../tasks/session';
import type { WorkerPool } from '../../tasks/worker-pool';
import type { RegionBundler } from './region-bundler';

/** A `RegionBundler` on each thread. Short work goes by `call`, and is done whenever long work waits for a file. */
export class Bundlers extends Session<RegionBundler> {
  private readonly free: number[];
  private readonly waiting: ((thread: number) => void)[] = [];

  constructor(pool: WorkerPool) {
    super(pool, 'bundler');
    this.free = Array.from({ length: pool.size }, (_, index) => index);
  }

  /** For long work, of which there is one for each thread at a time. `worker` counts from 1. */
  async inTurn<R>(task: (bundler: Remote<RegionBundler>, worker: number) => Promise<R>, isUrgent = false): Promise<R> {
    const thread =
      this.free.shift() ?? (await new Promise<number>((take) => this.waiting[isUrgent ? 'unshift' : 'push'](take)));
    try {
      return await this.call((bundler) => task(bundler, thread + 1), thread);
    } finally {
      const next = this.waiting.shift();
      if (next) next(thread);
      else this.free.unshift(thread);
    }
  }
}
