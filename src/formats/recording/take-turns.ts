import { nextTask } from '../../tasks/next-task';

const TURN_MS = 3;

let turnEnds = 0;
let pause: Promise<void> | null = null;

/**
 * Yields to the event loop once in 3 ms. Indexing and chunk reads await it between steps, and share the 3 ms, so that
 * a seek is answered quickly however much work is under way.
 */
export function takeTurns(): Promise<void> | null {
  if (performance.now() < turnEnds) return null;
  pause ??= nextTask().then(() => {
    pause = null;
    turnEnds = performance.now() + TURN_MS;
  });
  return pause;
}
