import { Session } from '../../tasks/session';
import type { Viewer } from '../../viewer/viewer';
import type { ReplayWorker } from './replay-worker';

/** A replay worker. It has its own thread, since indexing is long and every frame of playback waits for it. */
export class WorkerLink extends Session<ReplayWorker> {
  constructor({ pool, signal }: Viewer) {
    super(pool, 'replay', { threads: 'own', isIrreplaceable: true, signals: [signal] });
  }

  close(): void {
    this.dispose(new Error('the recording was closed'));
  }
}
