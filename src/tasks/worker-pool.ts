import { type Patience, type Spawn, Thread } from './thread';

/** One job waits for its file while another computes. */
export const JOBS_PER_THREAD = 3;
export const USUAL_PATIENCE: Patience = { silence: 8, stall: 30 };

/** Threads that `Session`s share. Each starts on first use, and all end with the last session that shares them. */
export class WorkerPool {
  private readonly shared: (Thread | undefined)[] = [];
  private readonly own = new Map<number, Thread>();
  private readonly sharers = new Set<number>();
  private lastSession = 0;

  constructor(
    private readonly spawn: Spawn,
    /** How many threads may work at once. */
    readonly size: number,
    private readonly patience: Patience = USUAL_PATIENCE,
  ) {}

  /** How many shared threads take new work now. A session's own thread takes the place of one while it is busy. */
  get available(): number {
    let count = this.size;
    for (const thread of this.own.values()) if (thread.load > 0) count--;
    return Math.max(1, count);
  }

  /** Returns a new session's id. */
  join(isSharing: boolean): number {
    if (isSharing) this.sharers.add(this.lastSession + 1);
    return ++this.lastSession;
  }

  leave(session: number, reason: unknown): void {
    for (const thread of this.threadsOf(session)) thread.close(session, reason);
    this.own.get(session)?.end();
    this.own.delete(session);
    this.sharers.delete(session);
    if (this.sharers.size === 0) for (const thread of this.shared.splice(0)) thread?.end();
  }

  /** Those that hold an object of the session. */
  threadsOf(session: number): Thread[] {
    return [...this.shared, this.own.get(session)].filter((thread): thread is Thread => !!thread?.holds(session));
  }

  ownThread(session: number, patience: Partial<Patience> = {}): Thread {
    let thread = this.own.get(session);
    if (!thread || thread.hasEnded) thread = new Thread(this.spawn, { ...this.patience, ...patience });
    this.own.set(session, thread);
    return thread;
  }

  sharedThread(index: number): Thread {
    let thread = this.shared[index];
    if (!thread || thread.hasEnded) thread = new Thread(this.spawn, this.patience);
    this.shared[index] = thread;
    return thread;
  }

  /** The index that `affinity` names while that thread has room, or else that of the least busy. */
  choose(affinity?: number): number {
    const loads = Array.from({ length: this.available }, (_, index) => this.shared[index]?.load ?? 0);
    const preferred = affinity === undefined ? -1 : (affinity >>> 0) % this.size;
    return loads[preferred] < JOBS_PER_THREAD ? preferred : loads.indexOf(Math.min(...loads));
  }
}
