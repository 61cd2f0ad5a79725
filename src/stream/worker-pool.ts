import { type Remote, transfer, wrap } from 'comlink';
import type { SourceSpec } from './source-spec';
import type { TerrainConfig, TerrainWorker } from './terrain-worker';

/** A source is given as a function because a port can be handed to only one worker. */
type PoolConfig = Omit<TerrainConfig, 'source'> & { source: () => SourceSpec };

/** One job waits for its file while another computes. */
const JOBS_PER_WORKER = 3;
const MAX_WORKERS = 8;
const ATTEMPTS = 3;
const PING_EVERY_MS = 1000;
/** A worker that the browser has killed says nothing, so silence is the only sign. It doubles after each restart. */
const FIRST_PATIENCE = 8;

class WorkerDied extends Error {}

interface Member {
  worker: Worker;
  remote: Remote<TerrainWorker>;
  /** How to fail each call under way. */
  calls: Set<(error: Error) => void>;
  unansweredPings: number;
  patience: number;
}

/** Leaves a core to the page and the GPU driver where there are enough. */
export function workersFor(cores: number): number {
  return Math.max(1, Math.min(MAX_WORKERS, cores > 4 ? cores - 1 : cores));
}

/** Terrain workers that all have the same configuration. One that dies is replaced, and its calls are made again. */
export class WorkerPool {
  private readonly members: Member[];
  private config: Partial<PoolConfig> = {};

  constructor(
    private readonly spawn: () => Worker,
    size: number,
  ) {
    this.members = Array.from({ length: size }, (_, index) => this.start(index, FIRST_PATIENCE));
    setInterval(() => this.checkPulses(), PING_EVERY_MS);
  }

  get hasRoom(): boolean {
    return this.members.some((member) => member.calls.size < JOBS_PER_WORKER);
  }

  configure(change: Partial<PoolConfig>): void {
    this.config = { ...this.config, ...change };
    for (const member of this.members) this.send(member, change);
  }

  /** Calls with the same `affinity` go to the same worker while it has room, since it may hold their chunks. */
  async call<T>(task: (worker: Remote<TerrainWorker>) => Promise<T>, affinity?: number): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      const member = this.choose(affinity);
      try {
        return await new Promise<T>((resolve, reject) => {
          member.calls.add(reject);
          task(member.remote)
            .finally(() => member.calls.delete(reject))
            .then(resolve, reject);
        });
      } catch (error) {
        if (!(error instanceof WorkerDied) || attempt === ATTEMPTS) throw error;
      }
    }
  }

  /** For messages whose failure the next job would report anyway. */
  tellAll(message: (worker: Remote<TerrainWorker>) => Promise<unknown>): void {
    for (const { remote } of this.members) message(remote).catch(() => {});
  }

  private choose(affinity: number | undefined): Member {
    const preferred = affinity === undefined ? null : this.members[(affinity >>> 0) % this.members.length];
    if (preferred && preferred.calls.size < JOBS_PER_WORKER) return preferred;
    return this.members.reduce((best, member) => (member.calls.size < best.calls.size ? member : best));
  }

  private send({ remote }: Member, { source, ...rest }: Partial<PoolConfig>): void {
    const spec = source?.();
    void remote.configure(transfer({ ...rest, source: spec }, spec && 'port' in spec ? [spec.port] : []));
  }

  private start(index: number, patience: number): Member {
    const worker = this.spawn();
    const member: Member = { worker, remote: wrap(worker), calls: new Set(), unansweredPings: 0, patience };
    // An idle worker is left until it is needed, so that a script that cannot load is not fetched for ever.
    worker.addEventListener('error', () => {
      member.unansweredPings = member.patience;
      if (member.calls.size > 0 && this.members[index] === member) this.restart(index);
    });
    worker.addEventListener('message', () => {
      member.unansweredPings = 0;
    });
    return member;
  }

  private restart(index: number): void {
    const dead = this.members[index];
    dead.worker.terminate();
    this.members[index] = this.start(index, dead.patience * 2);
    this.send(this.members[index], this.config);
    for (const fail of dead.calls) fail(new WorkerDied('a background worker stopped'));
  }

  private checkPulses(): void {
    this.members.forEach((member, index) => {
      if (member.calls.size === 0) return;
      if (member.unansweredPings++ >= member.patience) this.restart(index);
      else void member.remote.ping();
    });
  }
}
