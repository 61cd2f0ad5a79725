import { RADIANS } from '../voxel/camera';
import { clamp, wrapDegrees } from './motion';
import type { Pixel } from './screen-space';

/** What hands can do to a view. Map and fly controls each give these their own meaning. */
export interface Gestures {
  /** A gesture begins here, or goes on with another number of fingers. */
  grab(at: Pixel): void;
  drag(from: Pixel, to: Pixel): void;
  /** A drag with the right button or a modifier key, or two fingers moved up or down side by side. */
  turn(right: number, down: number): void;
  /** `spread` is above 1 as the fingers part; `twist` is in degrees, clockwise. */
  pinch(from: Pixel, to: Pixel, spread: number, twist: number): void;
  /** The end of a drag that was still moving, in pixels a second. */
  fling(at: Pixel, velocity: Pixel): void;
  /** `amount` is the logarithm of the change in distance: negative goes nearer. */
  zoom(at: Pixel, amount: number): void;
}

type Pair = [Pixel, Pixel];

const CLICK_SLOP = 5;
const FLING_WINDOW_MS = 90;

const minus = (a: Pixel, b: Pixel): Pixel => [a[0] - b[0], a[1] - b[1]];
const length = (pixel: Pixel): number => Math.hypot(...pixel);
const middle = ([a, b]: Pair): Pixel => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
const steep = ([x, y]: Pixel): boolean => Math.abs(y) > Math.abs(x);

/** Tells two-finger gestures apart, or gives null while the fingers have moved too little to say. */
function classify(start: Pair, now: Pair): 'tilt' | 'pinch' | null {
  const [a, b] = [minus(now[0], start[0]), minus(now[1], start[1])];
  if (Math.min(length(a), length(b)) < CLICK_SLOP) return Math.max(length(a), length(b)) > 30 ? 'pinch' : null;
  return steep(a) && steep(b) && a[1] * b[1] > 0 && !steep(minus(...start)) ? 'tilt' : 'pinch';
}

/** Turns the positions of a mouse or of fingers into gestures. */
export class GestureTracker {
  private readonly pointers = new Map<number, Pixel>();
  private kind: 'press' | 'drag' | 'two fingers' | 'tilt' | 'pinch' = 'press';
  private turning = false;
  /** The positions up to which movement has been passed on. */
  private handled: Pixel[] = [];
  private trail: { at: Pixel; time: number }[] = [];

  constructor(private readonly target: () => Gestures) {}

  down(id: number, at: Pixel, turning: boolean): void {
    this.pointers.set(id, at);
    this.turning = turning;
    this.begin('press');
  }

  move(id: number, at: Pixel, time: number): void {
    if (!this.pointers.has(id)) return;
    this.pointers.set(id, at);
    if (this.pointers.size > 1) this.moveTwo();
    else this.moveOne(at, time);
  }

  /** True if this ends a press that never became a drag. */
  up(id: number, time: number): boolean {
    if (!this.pointers.delete(id)) return false;
    if (this.pointers.size > 0) {
      this.begin('drag');
      return false;
    }
    const recent = this.trail.filter((sample) => time - sample.time < FLING_WINDOW_MS);
    if (recent.length > 2) {
      const last = recent[recent.length - 1];
      const [x, y] = minus(last.at, recent[0].at);
      const seconds = Math.max(time - recent[0].time, 16) / 1000;
      this.target().fling(last.at, [x / seconds, y / seconds]);
    }
    return this.kind === 'press';
  }

  private begin(withOne: 'press' | 'drag'): void {
    this.handled = [...this.pointers.values()];
    this.trail = [];
    this.kind = this.handled.length > 1 ? 'two fingers' : withOne;
    this.target().grab(this.handled.length > 1 ? middle(this.handled as Pair) : this.handled[0]);
  }

  private moveOne(at: Pixel, time: number): void {
    const [from] = this.handled;
    if (this.kind === 'press' && length(minus(at, from)) < CLICK_SLOP) return;
    this.kind = 'drag';
    this.handled = [at];
    if (this.turning) {
      this.target().turn(...minus(at, from));
      return;
    }
    this.trail = [...this.trail.slice(-15), { at, time }];
    this.target().drag(from, at);
  }

  private moveTwo(): void {
    const [before, now] = [this.handled as Pair, [...this.pointers.values()] as Pair];
    if (this.kind === 'two fingers') this.kind = classify(before, now) ?? this.kind;
    if (this.kind === 'two fingers') return;
    this.handled = now;
    if (this.kind === 'tilt') {
      this.target().turn(0, middle(now)[1] - middle(before)[1]);
      return;
    }
    const [a, b] = [minus(before[0], before[1]), minus(now[0], now[1])];
    const twist = wrapDegrees((Math.atan2(b[1], b[0]) - Math.atan2(a[1], a[0])) / RADIANS);
    this.target().pinch(middle(before), middle(now), Math.max(1, length(b)) / Math.max(1, length(a)), twist);
  }
}

/** Wheels count in pixels, lines or pages, and a pinch on a touchpad comes as a fine wheel with Control down. */
export function wheelZoom({
  deltaY,
  deltaMode,
  ctrlKey,
}: Pick<WheelEvent, 'deltaY' | 'deltaMode' | 'ctrlKey'>): number {
  return clamp(deltaY * [1, 33, 300][deltaMode] * (ctrlKey ? 0.01 : 0.0025), -0.6, 0.6);
}
