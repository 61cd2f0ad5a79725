import type { ServerFolder } from '../../inspect/server/server-folder';
import { Session } from '../../tasks/session';
import type { Viewer } from '../../viewer/viewer';
import { Observable } from '../../voxel/observable';
import SearchTools from './feature';
import type { ScanWorker } from './scan-worker';
import { Task } from './task';

/** The plugins and data packs of the open world. */
export class ServerFacts {
  readonly task = new Task();
  readonly state = new Observable<{ folder: ServerFolder | null }>({ folder: null });

  constructor(private readonly viewer: Viewer) {}

  async load(): Promise<void> {
    if (this.state.getState().folder || this.task.state.getState().progress) return;
    const { viewer } = this;
    await this.task.run('Reading plugins and data packs', async (signal) => {
      // In turn, because the features hear of a drop only after its world has opened.
      const tree = await viewer.work.inTurn(async () => viewer.feature(SearchTools).surroundings());
      const root = viewer.saves.state.getState().open?.world.root ?? '';
      if (!tree) return this.state.update({ folder: { plugins: [], dataPacks: [] } });
      const reader = new Session<ScanWorker>(viewer.pool, 'scan', { signals: [signal, viewer.signal] });
      this.state.update({
        folder: await reader.call((worker) => worker.serverFolder(tree, root)).finally(() => reader.dispose()),
      });
    });
  }

  reset(): void {
    this.task.reset();
    this.state.update({ folder: null });
  }
}
