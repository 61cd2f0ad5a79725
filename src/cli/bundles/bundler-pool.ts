import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';
import { builtFile } from '../built-file';
import type { RegionBundler } from './region-bundler';

type BundlerCalls = Pick<RegionBundler, 'bundle' | 'columns' | 'chunksIn'>;

interface Thread {
  bundler: BundlerCalls;
  /** Calls back once, if it dies. */
  onDeath(listener: (error: Error) => void): void;
  stop(): void;
}

export const MAX_THREADS = 256;

function startThread(): Thread {
  const worker = new Worker(builtFile('cli/bundler.js'));
  worker.setMaxListeners(0);
  return {
    bundler: wrap<BundlerCalls>(nodeEndpoint(worker as never)),
    onDeath: (listener) => worker.once('error', listener),
    stop: () => void worker.terminate(),
  };
}

export function usualThreads(most: number): number {
  return Math.min(most, availableParallelism());
}

interface Member {
  thread: Thread | null;
  /** How to fail each call under way. */
  calls: Set<(error: Error) => void>;
  isTaken: boolean;
}

/** Threads that start when first needed. One that dies fails its calls, and is replaced for the next. */
export class BundlerPool {
  private readonly members: Member[];
  private readonly waiting: ((member: Member) => void)[] = [];
  private isClosed = false;

  constructor(
    readonly size: number,
    private readonly start: () => Thread = startThread,
  ) {
    this.members = Array.from({ length: size }, () => ({ thread: null, calls: new Set(), isTaken: false }));
  }

  /** For long work, of which a thread does one at a time. `worker` counts from 1. */
  async inTurn<T>(task: (bundler: BundlerCalls, worker: number) => Promise<T>, isUrgent = false): Promise<T> {
    const member =
      this.members.find(({ isTaken }) => !isTaken) ??
      (await new Promise<Member>((resolve) => this.waiting[isUrgent ? 'unshift' : 'push'](resolve)));
    member.isTaken = true;
    try {
      return await this.call(member, (bundler) => task(bundler, this.members.indexOf(member) + 1));
    } finally {
      const next = this.waiting.shift();
      member.isTaken = next !== undefined;
      next?.(member);
    }
  }

  /** For short work, which a thread does whenever its long work waits for a file. */
  atOnce<T>(task: (bundler: BundlerCalls) => Promise<T>): Promise<T> {
    return this.call(
      this.members.reduce((best, member) => (member.calls.size < best.calls.size ? member : best)),
      task,
    );
  }

  close(): void {
    this.isClosed = true;
    for (const member of this.members) this.lose(member, new Error('the work was stopped'));
  }

  private async call<T>(member: Member, task: (bundler: BundlerCalls) => Promise<T>): Promise<T> {
    if (this.isClosed) throw new Error('the work was stopped');
    if (!member.thread) {
      member.thread = this.start();
      member.thread.onDeath((error) => this.lose(member, error));
    }
    const { bundler } = member.thread;
    return new Promise<T>((resolve, reject) => {
      member.calls.add(reject);
      task(bundler)
        .finally(() => member.calls.delete(reject))
        .then(resolve, reject);
    });
  }

  private lose(member: Member, error: Error): void {
    member.thread?.stop();
    member.thread = null;
    for (const fail of member.calls) fail(error);
    member.calls.clear();
  }
}
