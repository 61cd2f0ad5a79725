import { nextTask } from '../../tasks/next-task';

const TURN_MS = 3;

let turnEnds = 0;
let pause: Promise<void> | null = null;

/**
 * Long work waits for this between its steps, so that a seek is answered within a few milliseconds however much is
 * being indexed or read. All such work shares one turn, and then pauses together.
 */
export function takeTurns(): Promise<void> | null {
  if (performance.now() < turnEnds) return null;
  pause ??= nextTask().then(() => {
    pause = null;
    turnEnds = performance.now() + TURN_MS;
  });
  return pause;
}
