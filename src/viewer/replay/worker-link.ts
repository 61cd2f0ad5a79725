import { type Remote, wrap } from 'comlink';
import type { ReplayWorker } from './replay-worker';

/** A replay worker, whose calls end when it does. */
export class WorkerLink {
  private readonly worker = new Worker(new URL('../../../workers/replay.ts', import.meta.url), { type: 'module' });
  private readonly remote = wrap<ReplayWorker>(this.worker);
  private readonly ended = new AbortController();

  constructor() {
    this.worker.addEventListener('error', () =>
      this.close('the worker that reads recordings has failed. Reload the page'),
    );
  }

  get isClosed(): boolean {
    return this.ended.signal.aborted;
  }

  call<T>(ask: (worker: Remote<ReplayWorker>) => Promise<T>): Promise<T> {
    const { signal } = this.ended;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const fail = (): void => reject(signal.reason);
      signal.addEventListener('abort', fail);
      ask(this.remote)
        .then(resolve, reject)
        .finally(() => signal.removeEventListener('abort', fail));
    });
  }

  close(reason = 'the recording was closed'): void {
    this.worker.terminate();
    this.ended.abort(new Error(reason));
  }
}
