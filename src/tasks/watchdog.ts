/**
 * Tells stalled work from slow work. Time is counted in ticks of a timer and never read from the clock, so a suspended
 * laptop adds none, and a throttled background tab only gets more patient.
 */

/** A second in which only other work made progress counts for this much, since this work may be queued behind it. */
export const BUSY_SECOND = 0.05;
const ATTEMPTS = 3;
/** For this long after a read has been given up, another of the same thing fails at once. */
const GIVEN_UP_MS = 60_000;
const IDLE_PAGE_SECONDS = 120;

/** What this thread is doing, as far as the watchdogs know. */
export const activity = {
  /** Rises with each read, or piece of one, that ends in this thread. */
  progress: 0,
  /** Rises when a ping or its answer tells of progress in another thread. */
  progressElsewhere: 0,
  /** Waits under way that have a watchdog of their own. */
  watchedWaits: 0,
  /** Calls under way from this thread to workers. */
  workerCalls: 0,
};

const checks = new Set<(isPageBusy: boolean) => void>();
let timer: ReturnType<typeof setInterval> | undefined;

/** Call from long work that finishes no read for many seconds, so that its worker is not taken to have stalled. */
export function noteProgress(): void {
  activity.progress++;
}

/** Calls `check` until the function returned is called. `isPageBusy` if any thread made progress in that second. */
export function everySecond(check: (isPageBusy: boolean) => void): () => void {
  if (checks.size === 0) {
    let seen = activity.progress + activity.progressElsewhere;
    timer = setInterval(() => {
      const before = seen;
      seen = activity.progress + activity.progressElsewhere;
      for (const each of [...checks]) each(seen !== before);
    }, 1000);
  }
  checks.add(check);
  return () => {
    if (checks.delete(check) && checks.size === 0) clearInterval(timer);
  };
}

/** Marks a wait for something that has its own watchdog, such as another thread. */
export function watchedElsewhere<T>(answer: Promise<T>): Promise<T> {
  activity.watchedWaits++;
  return answer.finally(() => activity.watchedWaits--);
}

export class StalledError extends Error {}

/** Watches the reads of one source: a dropped folder, the network, the browser's storage. */
export class ReadWatchdog {
  /** When each was given up. Without it, every tile of a dead file would wait its own turn to fail. */
  private readonly givenUp = new Map<string, number>();
  /** Given up since anything last answered. With several, the whole source seems dead, and nothing is tried twice. */
  private readonly givenUpInARow = new Set<string>();

  /** The patience is `seconds`, and doubles with each attempt. */
  constructor(
    private readonly seconds: number,
    private readonly attempts = ATTEMPTS,
  ) {}

  /**
   * Runs `read`, and again if it neither ends nor calls `progressed` in time. The first success of any attempt counts.
   * In the end it rejects with a `StalledError` that names `what`. `extraSeconds` allows for a large read.
   */
  async run<T>(what: string, read: (progressed: () => void) => Promise<T>, extraSeconds = 0): Promise<T> {
    const stalled = (): Error => new StalledError(`${what} does not answer.`);
    if (performance.now() - (this.givenUp.get(what) ?? -Infinity) < GIVEN_UP_MS) throw stalled();
    let [attempts, idle] = [0, 0];
    let stop = (): void => {};
    const progressed = (): void => {
      idle = 0;
      this.givenUpInARow.clear();
      noteProgress();
    };
    const answer = new Promise<T>((resolve, reject) => {
      const begin = (): void => {
        const attempt = ++attempts;
        idle = 0;
        read(progressed).then(
          (value) => {
            progressed();
            resolve(value);
          },
          (error) => attempt === attempts && reject(error),
        );
      };
      begin();
      stop = everySecond((isPageBusy) => {
        idle += isPageBusy ? BUSY_SECOND : 1;
        if (idle <= (this.seconds + extraSeconds) * 2 ** (attempts - 1)) return;
        if (attempts < this.attempts && this.givenUpInARow.size < 2) return begin();
        this.givenUp.set(what, performance.now());
        this.givenUpInARow.add(what);
        reject(stalled());
      });
    });
    return watchedElsewhere(answer).finally(() => stop());
  }
}

/**
 * The last resort, for work of any kind: rejects once it has spent two minutes in which the page did nothing at all.
 * Also rejects when `signal` aborts.
 */
export function unlessPageIdles<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  let idle = 0;
  let stop = (): void => {};
  const listening = new AbortController();
  return new Promise<T>((resolve, reject) => {
    work.then(resolve, reject);
    signal?.addEventListener('abort', () => reject(signal.reason), { signal: listening.signal });
    stop = everySecond((isPageBusy) => {
      if (isPageBusy || activity.watchedWaits + activity.workerCalls > 0 || ++idle <= IDLE_PAGE_SECONDS) return;
      reject(new StalledError('The work stalled, and was given up. Try again, or reload the page.'));
    });
  }).finally(() => {
    stop();
    listening.abort();
  });
}
