import { type Remote, wrap } from 'comlink';

/** A worker whose calls end when it does: by failing, by `end` or by a signal, in the middle of whatever it is doing. */
export class JobWorker<T> {
  private readonly remote: Remote<T>;
  private readonly waiting = new Set<(reason: unknown) => void>();
  /** comlink holds a worker until its remote is collected, so a listener left on it would keep both for ever. */
  private readonly listening = new AbortController();
  private ended: { reason: unknown } | null = null;

  constructor(
    private readonly worker: Worker,
    signal?: AbortSignal,
  ) {
    this.remote = wrap(worker);
    const listening = { signal: this.listening.signal };
    const stopped = 'A background worker stopped. Try again, or reload the page.';
    worker.addEventListener('error', () => this.end(new Error(stopped)), listening);
    signal?.addEventListener('abort', () => this.end(signal.reason), listening);
    if (signal?.aborted) this.end(signal.reason);
  }

  get hasEnded(): boolean {
    return this.ended !== null;
  }

  /** Rejects once the worker has ended. */
  call<R>(task: (remote: Remote<T>) => Promise<R>): Promise<R> {
    return new Promise((resolve, reject) => {
      if (this.ended) return reject(this.ended.reason);
      this.waiting.add(reject);
      task(this.remote)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  end(reason: unknown = new Error('The work was ended.')): void {
    this.ended ??= { reason };
    this.listening.abort();
    this.worker.terminate();
    for (const reject of this.waiting) reject(reason);
  }
}
