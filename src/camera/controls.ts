import type { Gestures } from './gestures';
import type { HeldKeys } from './keys';

/** One way of steering the camera. */
export interface Controls extends Gestures {
  /** Moves by the keys and by what momentum is left. True while there is more to come. */
  step(seconds: number, keys: HeldKeys): boolean;
  stop(): void;
}

export function prefersReducedMotion(): boolean {
  return globalThis.matchMedia?.('(prefers-reduced-motion: reduce)').matches ?? false;
}

/** The share of a fading motion that is spent in `seconds`, whatever the frame rate. */
export function spent(seconds: number, timeConstant: number): number {
  return prefersReducedMotion() ? 1 : 1 - Math.exp(-seconds / timeConstant);
}
