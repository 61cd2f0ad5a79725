import { type Remote, transfer, wrap } from 'comlink';
import Packs from '../packs/feature';
import type { TerrainContent } from '../terrain';
import type { Viewer } from '../viewer';
import type { InspectWorker } from './inspect-worker';

/** Starts a worker on first use, and keeps it reading what the viewer shows. */
export class WorkerLink {
  private started: { remote: Remote<InspectWorker>; failed: Promise<never> } | null = null;
  private content: TerrainContent | null = null;
  private packs: object | null = null;

  /** `prefersFiles` reads a served world from its files, which spares the server building every chunk. */
  constructor(
    private readonly viewer: Viewer,
    private readonly prefersFiles = false,
  ) {}

  async call<T>(task: (worker: Remote<InspectWorker>) => Promise<T>): Promise<T> {
    const { viewer } = this;
    this.started ??= this.start();
    const { remote, failed } = this.started;
    const { content } = viewer.terrain;
    this.catchUp(remote);
    const answer = await Promise.race([task(remote), failed]);
    remote.takeProblems().then((problems) => content === viewer.terrain.content && viewer.log.add('world', problems));
    return answer;
  }

  private catchUp(remote: Remote<InspectWorker>): void {
    const { terrain, saves, state } = this.viewer;
    const { stack } = this.viewer.feature(Packs);
    if (terrain.content && terrain.content !== this.content) {
      this.content = terrain.content;
      const spec = saves.sourceOf(this.content.dimension);
      const world = saves.state.getState().open?.world;
      // What a save beneath a recording holds is of another time.
      const save = spec && world && state.getState().subject?.kind !== 'replay' ? { spec, world } : null;
      const source = save && this.prefersFiles ? save.spec : this.content.source();
      remote.open(transfer(source, 'port' in source ? [source.port] : []), save);
    }
    if (stack.state.getState() !== this.packs) {
      this.packs = stack.state.getState();
      remote.setLook({ packs: stack.enabled, mappings: stack.state.getState().mappings, world: null });
    }
  }

  private start(): NonNullable<WorkerLink['started']> {
    const worker = new Worker(new URL('../../../workers/inspect.ts', import.meta.url), { type: 'module' });
    const failed = new Promise<never>((_, reject) => {
      worker.addEventListener('error', (event) => {
        worker.terminate();
        this.started = this.content = this.packs = null;
        reject(new Error(`the inspector's worker stopped: ${event.message ?? 'it could not be loaded'}`));
      });
    });
    failed.catch(() => {});
    return { remote: wrap<InspectWorker>(worker), failed };
  }
}
