import { type Remote, transfer } from 'comlink';
import { JobWorker } from '../../tasks/job-worker';
import type { TerrainContent } from '../../viewer/shown-terrain';
import type { Viewer } from '../../viewer/viewer';
import type { InspectWorker } from './inspect-worker';

/** Starts a worker on first use, and keeps it reading what the viewer shows. */
export class WorkerLink {
  private worker: JobWorker<InspectWorker> | null = null;
  private content: TerrainContent | null = null;
  private look: object | null = null;

  /** With `readsWholeRegions` a served world is read from its files, which spares the server building every chunk. */
  constructor(
    private readonly viewer: Viewer,
    private readonly readsWholeRegions = false,
  ) {}

  call<T>(task: (worker: Remote<InspectWorker>) => Promise<T>): Promise<T> {
    const { viewer } = this;
    if (!this.worker || this.worker.hasEnded) {
      this.worker = new JobWorker(
        new Worker(new URL('../../../workers/inspect.ts', import.meta.url), { type: 'module' }),
      );
      this.content = this.look = null;
    }
    return this.worker.call(async (remote) => {
      const { content } = viewer.terrain;
      this.catchUp(remote);
      const answer = await task(remote);
      remote.takeProblems().then((problems) => content === viewer.terrain.content && viewer.log.add('world', problems));
      return answer;
    });
  }

  private catchUp(remote: Remote<InspectWorker>): void {
    const { terrain, saves, state } = this.viewer;
    if (terrain.content && terrain.content !== this.content) {
      this.content = terrain.content;
      const spec = saves.sourceOf(this.content.dimension);
      const world = saves.state.getState().open?.world;
      // What a save beneath a recording holds is of another time.
      const save = spec && world && state.getState().subject?.kind !== 'replay' ? { spec, world } : null;
      const source = save && this.readsWholeRegions ? save.spec : this.content.source();
      remote.open(transfer(source, 'port' in source ? [source.port] : []), save, this.readsWholeRegions);
    }
    if (terrain.look !== this.look) {
      this.look = terrain.look;
      remote.setLook({ ...terrain.look, world: null });
    }
  }
}
