import { type Remote, transfer } from 'comlink';
import { Session } from '../tasks/session';
import type { WorkerPool } from '../tasks/worker-pool';
import type { SourceSpec } from './source-spec';
import type { TerrainConfig, TerrainWorker } from './terrain-worker';

/** A source is given as a function because a port can be handed to only one worker. */
type SharedConfig = Partial<Omit<TerrainConfig, 'source'> & { source: () => SourceSpec }>;

function send(worker: Remote<TerrainWorker>, { source, ...rest }: SharedConfig): Promise<void> {
  const spec = source?.();
  return worker.configure(transfer({ ...rest, source: spec }, spec && 'port' in spec ? [spec.port] : []));
}

/** One holder's terrain workers, one on each shared thread, all with the same configuration. */
export class TerrainWorkers extends Session<TerrainWorker> {
  private readonly config: SharedConfig;

  constructor(pool: WorkerPool, ...signals: AbortSignal[]) {
    const config: SharedConfig = {};
    super(pool, 'terrain', { setUp: (worker) => send(worker, config), signals });
    this.config = config;
    this.start();
  }

  configure(change: SharedConfig): void {
    Object.assign(this.config, change);
    void this.tellAll((worker) => send(worker, change));
  }
}
