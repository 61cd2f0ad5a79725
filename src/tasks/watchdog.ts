/**
 * Tells stalled work from slow work. Time is counted in ticks of a timer and never read from the clock, so a suspended
 * laptop adds none, and a throttled background tab only gets more patient.
 */

/** A second in which only other work made progress counts for this much, since this work may be queued behind it. */
export const BUSY_SECOND = 0.05;
const ATTEMPTS = 3;

/** Counters of this thread, which its pool compares from one ping to the next. */
export const activity = { progress: 0, progressElsewhere: 0, watchedWaits: 0 };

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
  return answer.finally(() => {
    activity.watchedWaits--;
    noteProgress();
  });
}

export class StalledError extends Error {}

/**
 * Runs `attempt`, and runs it again if it neither ends nor calls `progressed` for `seconds`. The patience doubles each
 * time, and after the third it rejects with a `StalledError` that names `what`. The first answer of any attempt counts.
 */
export function retryIfStalled<T>(
  what: string,
  seconds: number,
  attempt: (progressed: () => void) => Promise<T>,
): Promise<T> {
  let [attempts, idle] = [0, 0];
  let stop = (): void => {};
  const progressed = (): void => {
    idle = 0;
    noteProgress();
  };
  const answer = new Promise<T>((resolve, reject) => {
    const begin = (): void => {
      [attempts, idle] = [attempts + 1, 0];
      attempt(progressed).then(resolve, reject);
    };
    begin();
    stop = everySecond((isPageBusy) => {
      idle += isPageBusy ? BUSY_SECOND : 1;
      if (idle <= seconds * 2 ** (attempts - 1)) return;
      if (attempts < ATTEMPTS) begin();
      else reject(new StalledError(`${what} does not answer.`));
    });
  });
  return watchedElsewhere(answer).finally(() => stop());
}
