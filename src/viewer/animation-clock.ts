import { MS_PER_TICK } from '../voxel/game';

const ATTENTION_MS = 30_000;

/** Moves animated textures only while someone is there, so that a tab left open draws nothing. */
export class AnimationClock {
  /** With the user's packs it never stops, so that each picture that a script takes shows their textures moving. */
  runsUnwatched = false;
  private lastInput = -Infinity;
  private lastTick = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isOnScreen = false;

  constructor(private readonly requestFrame: () => void) {}

  /** In game ticks. */
  now(): number {
    if (this.runsUnwatched || this.isWatched) this.lastTick = Math.floor(performance.now() / MS_PER_TICK);
    return this.lastTick;
  }

  /** Call after each frame, with whether it showed an animated texture. */
  frameDrawn(isOnScreen: boolean): void {
    this.isOnScreen = isOnScreen;
    clearTimeout(this.timer);
    if (isOnScreen && this.isWatched) this.timer = setTimeout(this.requestFrame, MS_PER_TICK);
  }

  /** Call on every sign of a user, such as a move of the pointer. */
  wake(): void {
    if (this.isOnScreen && !this.isWatched) this.requestFrame();
    this.lastInput = performance.now();
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  /** A user has stirred lately. */
  get isWatched(): boolean {
    return performance.now() - this.lastInput < ATTENTION_MS;
  }
}
