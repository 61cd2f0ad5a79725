import { unlessPageIdles } from '../tasks/watchdog';

/** Runs input in the order that it came, and knows what is still under way, for `settled`. */
export class WorkQueue {
  private last: Promise<unknown> = Promise.resolve();
  private readonly pending = new Set<Promise<unknown>>();

  get isIdle(): boolean {
    return this.pending.size === 0;
  }

  /** Runs `task` after all earlier ones. A task must not wait for a later one, or neither would end. */
  inTurn<T>(task: () => Promise<T>): Promise<T> {
    const done = this.last.then(() => unlessPageIdles(task()));
    this.last = done.catch(() => {});
    return this.note(done);
  }

  /** Makes `settled` wait for work that runs outside the queue. */
  track<T>(work: Promise<T>): Promise<T> {
    void this.note(unlessPageIdles(work));
    return work;
  }

  /** Resolves when all that is under way now has ended, well or badly. */
  async drained(): Promise<void> {
    await Promise.all(this.pending);
  }

  private note<T>(work: Promise<T>): Promise<T> {
    const ended: Promise<unknown> = work.catch(() => {}).then(() => this.pending.delete(ended));
    this.pending.add(ended);
    return work;
  }
}
