import type { Remote } from 'comlink';
import { type Patience, type Thread, WorkerLost } from './thread';
import type { WorkerPool } from './worker-pool';

export type WorkerTask<T, R> = (worker: Remote<T>) => Promise<R>;

export interface SessionOptions<T> {
  /**
   * `any` (the default) makes an object on each shared thread that gets a call, and `one` keeps to a single object.
   * `own` gives that object a thread that ends with the session: for work that must not queue, or cannot be interrupted.
   */
  threads?: 'any' | 'one' | 'own';
  /** Configures each new object, also one that replaces a lost one. Its messages arrive before those of any call. */
  setUp?: WorkerTask<T, unknown>;
  /** The object holds what `setUp` cannot restore, so the session ends if its thread is lost. */
  isIrreplaceable?: boolean;
  /** For an own thread. */
  patience?: Partial<Patience>;
  /** Any of them disposes of the session. */
  signals?: AbortSignal[];
}

const ATTEMPTS = 3;
/** What it counts, as a failure, to be lost because another call stalled. Above 0, so that retries have an end. */
const BYSTANDER_SHARE = 0.25;
/** Losing an irreplaceable object costs more than waiting for it. */
const IRREPLACEABLE_LEEWAY = 8;

/**
 * One holder's objects of a service, in the threads of a pool. Every call ends: if its thread dies or it stalls, it is
 * made again on a fresh thread with twice the patience, and the third failure rejects it.
 */
export class Session<T> {
  private readonly id: number;
  private readonly home: number;
  private readonly listening = new AbortController();
  private ended: { reason: unknown } | null = null;
  private hasOpened = false;

  /** `service` is a name from the worker's entry file. */
  constructor(
    private readonly pool: WorkerPool,
    private readonly service: string,
    private readonly options: SessionOptions<T> = {},
  ) {
    const { signals = [], threads } = options;
    this.id = pool.join(threads !== 'own');
    this.home = pool.choose();
    for (const signal of signals) {
      signal.addEventListener('abort', () => this.dispose(signal.reason), { signal: this.listening.signal });
      if (signal.aborted) this.dispose(signal.reason);
    }
  }

  get hasEnded(): boolean {
    return this.ended !== null;
  }

  /** How many threads its calls are spread over now. At least one. */
  get threadCount(): number {
    return (this.options.threads ?? 'any') === 'any' ? this.pool.available : 1;
  }

  /** `task` may be run more than once. Calls with the same `affinity` go to the same thread while it has room. */
  async call<R>(task: WorkerTask<T, R>, affinity?: number): Promise<R> {
    const { isIrreplaceable } = this.options;
    for (let failures = 0; ; ) {
      try {
        const leeway = isIrreplaceable ? IRREPLACEABLE_LEEWAY : 2 ** failures;
        return await this.prepared(this.choose(affinity), leeway).run(this.id, task, leeway);
      } catch (error) {
        if (!(error instanceof WorkerLost) || this.ended) throw error;
        if (isIrreplaceable) this.dispose(error);
        failures += error.isBystander ? BYSTANDER_SHARE : 1;
        if (failures >= ATTEMPTS) throw error;
      }
    }
  }

  /** Runs `task` once on each object that exists. Resolves with the answers of those that succeed. */
  async tellAll<R>(task: WorkerTask<T, R>): Promise<R[]> {
    const answers = await Promise.allSettled(this.pool.threadsOf(this.id).map((thread) => thread.run(this.id, task)));
    return answers.flatMap((answer) => (answer.status === 'fulfilled' ? [answer.value] : []));
  }

  /** Makes its objects now, so that they have loaded by the first call. */
  start(): void {
    for (let index = 0; index < this.threadCount && !this.ended; index++) {
      this.prepared(this.threadCount > 1 ? this.pool.sharedThread(index) : this.choose());
    }
  }

  /** Releases its objects. Calls under way, and later ones, reject with `reason`. */
  dispose(reason: unknown = new Error('The work was ended.')): void {
    this.ended ??= { reason };
    this.listening.abort();
    this.pool.leave(this.id, reason);
  }

  private choose(affinity?: number): Thread {
    const { pool, options } = this;
    if (this.ended) throw this.ended.reason;
    if (options.threads === 'own') return pool.ownThread(this.id, options.patience);
    return pool.sharedThread(options.threads === 'one' ? this.home : pool.choose(affinity));
  }

  private prepared(thread: Thread, leeway = 1): Thread {
    const { setUp, isIrreplaceable } = this.options;
    if (thread.holds(this.id)) return thread;
    if (isIrreplaceable && this.hasOpened) throw new WorkerLost(undefined);
    this.hasOpened = true;
    thread.open(this.id, this.service);
    // A failure shows in the calls that follow.
    if (setUp) thread.run(this.id, setUp, leeway).catch(() => {});
    return thread;
  }
}
