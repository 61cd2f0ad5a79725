import { MS_PER_TICK } from '../../voxel/game';
import { Observable } from '../../voxel/observable';

export const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4, 8, 16, 32, 64];
/** After a stall, or in a tab that was hidden, playing goes on from where it was. */
const LONGEST_STEP_MS = 1000;

interface TransportState {
  /** The moment wanted. The picture may be a frame behind. */
  time: number;
  isPlaying: boolean;
  speed: number;
  isReversed: boolean;
  isLooping: boolean;
  /** Playing runs from `startMs` to `endMs`, and waits at `readyMs` while the rest is being indexed. */
  startMs: number;
  endMs: number;
  readyMs: number;
}

/** The buttons of a player, and the time that they lead to. */
export class Transport {
  readonly state = new Observable<TransportState>({
    time: 0,
    isPlaying: false,
    speed: 1,
    isReversed: false,
    isLooping: false,
    startMs: 0,
    endMs: 0,
    readyMs: 0,
  });
  private lastStep = 0;

  constructor(private readonly now: () => number = () => performance.now()) {}

  /** At the end, it plays from the start again. */
  play(): void {
    const { time, isReversed, startMs, endMs, readyMs } = this.state.getState();
    const isAtEnd = isReversed ? time <= startMs : time >= endMs && readyMs >= endMs;
    if (isAtEnd) this.restart();
    this.lastStep = this.now();
    this.state.update({ isPlaying: true });
  }

  pause(): void {
    this.state.update({ isPlaying: false });
  }

  toggle(): void {
    if (this.state.getState().isPlaying) this.pause();
    else this.play();
  }

  restart(): void {
    const { isReversed, startMs, endMs } = this.state.getState();
    this.goTo(isReversed ? endMs : startMs);
  }

  goTo(time: number): void {
    this.state.update({ time: Math.max(0, Math.min(time, this.state.getState().endMs)) });
  }

  skip(ms: number): void {
    this.goTo(this.state.getState().time + ms);
  }

  /** Pauses at the next or the previous whole tick. */
  stepTick(direction: 1 | -1): void {
    const ticks = this.state.getState().time / MS_PER_TICK;
    this.pause();
    this.goTo((direction > 0 ? Math.floor(ticks) + 1 : Math.ceil(ticks) - 1) * MS_PER_TICK);
  }

  stepSpeed(direction: 1 | -1): void {
    const speed = SPEEDS[SPEEDS.indexOf(this.state.getState().speed) + direction];
    if (speed) this.state.update({ speed });
  }

  /** Call once a frame. */
  advance(): void {
    const { time, isPlaying, speed, isReversed, isLooping, startMs, endMs, readyMs } = this.state.getState();
    if (!isPlaying) return;
    const now = this.now();
    const next = time + Math.min(LONGEST_STEP_MS, now - this.lastStep) * (isReversed ? -speed : speed);
    this.lastStep = now;
    const isOver = isReversed ? next <= startMs : next >= endMs && readyMs >= endMs;
    if (!isOver) this.goTo(Math.min(next, Math.max(time, readyMs)));
    else if (isLooping) this.restart();
    else this.state.update({ time: isReversed ? Math.min(time, startMs) : endMs, isPlaying: false });
  }
}
