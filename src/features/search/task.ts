import type { Progress } from '../../viewer/state';
import { Observable } from '../../voxel/observable';
import { messageOf } from '../../voxel/problem';

interface TaskState {
  /** Null unless it is running. */
  progress: Progress | null;
  failure: string | null;
  wasCancelled: boolean;
}

/** Long work that can be cancelled. Starting it again cancels the run before. */
export class Task {
  readonly state = new Observable<TaskState>({ progress: null, failure: null, wasCancelled: false });
  private running: AbortController | null = null;

  /** Never rejects. */
  async run(label: string, work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.reset();
    const running = new AbortController();
    this.running = running;
    this.report(label, null);
    const failure = await work(running.signal).then(() => null, messageOf);
    if (running.signal.aborted) return;
    this.running = null;
    this.state.update({ progress: null, failure });
  }

  report(label: string, fraction: number | null): void {
    if (this.running) this.state.update({ progress: { label, fraction } });
  }

  cancel(): void {
    this.reset();
    this.state.update({ wasCancelled: true });
  }

  reset(): void {
    this.running?.abort();
    this.running = null;
    this.state.update({ progress: null, failure: null, wasCancelled: false });
  }
}
