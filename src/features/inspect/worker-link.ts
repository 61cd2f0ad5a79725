import { type Remote, transfer } from 'comlink';
import { Session } from '../../tasks/session';
import type { TerrainContent } from '../../viewer/shown-terrain';
import type { Viewer } from '../../viewer/viewer';
import type { InspectWorker } from './inspect-worker';

/** Starts a worker on first use, and keeps it reading what the viewer shows. */
export class WorkerLink {
  private readonly worker: Session<InspectWorker>;
  private content: TerrainContent | null = null;
  private look: object | null = null;

  /** With `readsWholeRegions` a served world is read from its files, which spares the server building every chunk. */
  constructor(
    private readonly viewer: Viewer,
    private readonly readsWholeRegions = false,
  ) {
    this.worker = new Session(viewer.pool, 'inspect', {
      // A pick must not queue behind terrain jobs.
      threads: readsWholeRegions ? 'one' : 'own',
      setUp: async () => {
        this.content = this.look = null;
      },
      signals: [viewer.signal],
    });
  }

  call<T>(task: (worker: Remote<InspectWorker>) => Promise<T>): Promise<T> {
    const { viewer } = this;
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
      // Under a recording, the save's chests and entities are from another moment, so they are not shown.
      const save = state.getState().subject?.kind === 'replay' ? null : spec;
      const source = save && this.readsWholeRegions ? save : this.content.source();
      remote.open(transfer(source, 'port' in source ? [source.port] : []), save, this.readsWholeRegions);
    }
    if (terrain.look !== this.look) {
      this.look = terrain.look;
      remote.setLook({ ...terrain.look, world: null });
    }
  }
}
