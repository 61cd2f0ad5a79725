import { type Remote, wrap } from 'comlink';
import { endpointOf, type Listeners, type Post, type Reply, type Request } from './messages';
import { activity, BUSY_SECOND, everySecond } from './watchdog';

/** Starts a web worker, a Node worker or a test's stand-in, which runs `serveSessions`. */
export type Spawn = (onReply: (reply: Reply) => void, onDeath: (cause?: string) => void) => SpawnedWorker;

interface SpawnedWorker {
  post: Post<Request>;
  terminate(): void;
}

/** In seconds. */
export interface Patience {
  /** Without an answer to a ping. A worker that the browser has killed gives no other sign. */
  silence: number;
  /** For a call, while pings are answered but nothing is read, written or waited for. */
  stall: number;
}

/** A call was lost with its thread. */
export class WorkerLost extends Error {
  constructor(
    cause: string | undefined,
    /** Another call stalled, so this one is not to blame. */
    readonly isBystander = false,
  ) {
    super(`A background worker stopped${cause ? `: ${cause.replace(/\.$/, '')}` : ''}.`);
  }
}

interface Call {
  session: number;
  idleSeconds: number;
  /** Multiplies the patience. */
  leeway: number;
  fail(reason: unknown): void;
}

/** One worker, the objects that sessions hold in it, and its watchdog. It is never restarted: the pool makes another. */
export class Thread {
  hasEnded = false;
  private readonly worker: SpawnedWorker;
  private readonly calls = new Set<Call>();
  private readonly remotes = new Map<number, unknown>();
  private readonly listeners: Listeners = new Map();
  private stopWatching = (): void => {};
  private hasStarted = false;
  private isPinged = false;
  private silentSeconds = 0;
  private hasNewCalls = false;
  private progress = 0;

  constructor(
    spawn: Spawn,
    private readonly patience: Patience,
  ) {
    this.worker = spawn(
      (reply) => this.receive(reply),
      (cause) => this.end(() => new WorkerLost(cause)),
    );
  }

  /** Calls under way, of all sessions. */
  get load(): number {
    return this.calls.size;
  }

  holds(session: number): boolean {
    return this.remotes.has(session);
  }

  open(session: number, service: string): void {
    this.worker.post({ kind: 'open', id: session, service });
    this.remotes.set(session, wrap(endpointOf(session, this.worker.post, this.listeners)));
  }

  /** Releases the session's object, and rejects its calls. */
  close(session: number, reason: unknown): void {
    if (this.remotes.delete(session)) this.worker.post({ kind: 'close', id: session });
    this.listeners.delete(session);
    for (const call of this.calls) if (call.session === session) call.fail(reason);
  }

  run<T, R>(session: number, task: (remote: Remote<T>) => Promise<R>, leeway = 1): Promise<R> {
    const call: Call = { session, idleSeconds: 0, leeway, fail: () => {} };
    if (this.calls.size === 0) this.stopWatching = everySecond((isPageBusy) => this.ping(isPageBusy));
    this.calls.add(call);
    this.hasNewCalls = true;
    activity.workerCalls++;
    return new Promise<R>((resolve, reject) => {
      call.fail = reject;
      task(this.remotes.get(session) as Remote<T>).then(resolve, reject);
    }).finally(() => {
      activity.workerCalls--;
      this.calls.delete(call);
      if (this.calls.size === 0) this.stopWatching();
    });
  }

  end(reasonFor: (call: Call) => unknown = () => new WorkerLost(undefined)): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.worker.terminate();
    this.remotes.clear();
    this.listeners.clear();
    for (const call of this.calls) call.fail(reasonFor(call));
  }

  private receive(reply: Reply): void {
    this.hasStarted = true;
    this.silentSeconds = 0;
    if (reply.kind === 'comlink') this.listeners.get(reply.id)?.(reply);
    else if (reply.kind === 'pong') this.checkProgress(reply);
    else this.end(() => new WorkerLost(reply.message));
  }

  private ping(isPageBusy: boolean): void {
    const { silence, stall } = this.patience;
    const leeway = Math.max(...Array.from(this.calls, (call) => call.leeway));
    // Until its first message, its script may still be downloading.
    const limit = this.hasStarted ? silence : Math.max(silence, stall);
    if (this.silentSeconds++ >= limit * leeway) this.end(() => new WorkerLost('it does not answer'));
    else if (!this.isPinged) this.worker.post({ kind: 'ping', isPageBusy });
    this.isPinged = true;
  }

  /** Progress is known only for the whole thread, so it clears a call only in a second in which no other call began. */
  private checkProgress({ progress, watchedWaits }: Reply & { kind: 'pong' }): void {
    const isActive = progress !== this.progress || watchedWaits > 0;
    if (progress !== this.progress) activity.progressElsewhere++;
    for (const call of this.calls) {
      if (!isActive) call.idleSeconds++;
      else call.idleSeconds = this.hasNewCalls ? call.idleSeconds + BUSY_SECOND : 0;
    }
    this.progress = progress;
    this.isPinged = this.hasNewCalls = false;
    const hasStalled = (call: Call): boolean => call.idleSeconds > this.patience.stall * call.leeway;
    // The whole thread goes, since the promise that never settles may be in one of its caches.
    if ([...this.calls].some(hasStalled)) this.end((call) => new WorkerLost('it made no progress', !hasStalled(call)));
  }
}
