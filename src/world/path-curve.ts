// Every kind of segment is a cubic Hermite piece. The kinds differ only in the slopes at its ends.
import { countUpTo } from '../voxel/count-up-to';
import { isSameCurve, type Segment, type Side, type ViewKeyframe } from './camera-path';

/** At the start and the end of a piece, in change over the whole piece. */
type Slopes = [start: number, end: number];

/** One number over the time of the video. */
interface Track {
  times: number[];
  values: number[];
  segments: Segment[];
}

const AXES = ['x', 'y', 'z', 'yaw', 'pitch', 'roll'] as const;
const FIRST_ANGLE = 3;

/** The camera's x, y, z, yaw, pitch and roll between its views. Each angle turns the short way round. */
export class PathCurve {
  readonly times: number[];
  private readonly segments: Segment[];
  private readonly axes: { values: number[]; slopes: Slopes[] }[];

  constructor(views: readonly ViewKeyframe[]) {
    const times = views.map(({ at }) => at);
    const segments = views.map(({ view }) => view.segment);
    this.times = times;
    this.segments = segments;
    this.axes = AXES.map((name, axis) => {
      const values = views.map(({ view }) => view[name]);
      for (let i = 1; axis >= FIRST_ANGLE && i < values.length; i++) {
        values[i] -= 360 * Math.round((values[i] - values[i - 1]) / 360);
      }
      return { values, slopes: slopesOf({ times, values, segments }) };
    });
  }

  /** The view that the camera last passed, and its share of the way to the next. */
  place(time: number): { index: number; share: number } {
    const { times } = this;
    const next = countUpTo(times, time);
    const index = Math.max(0, next - 1);
    const isStill = next === 0 || next === times.length || this.segments[index].kind === 'held';
    return { index, share: isStill ? 0 : (time - times[index]) / (times[next] - times[index]) };
  }

  at(time: number): number[] {
    const { index, share: t } = this.place(time);
    return this.axes.map(({ values, slopes }) => {
      if (t === 0) return values[index];
      const [start, end] = slopes[index];
      const span = values[index + 1] - values[index];
      return values[index] + t * (start + t * (3 * span - 2 * start - end + t * (start + end - 2 * span)));
    });
  }
}

function slopesOf(track: Track): Slopes[] {
  const { times, values, segments } = track;
  const slopes: Slopes[] = [];
  for (let first = 0, last = 1; last < values.length; first = last++) {
    const segment = segments[first];
    while (last + 1 < values.length && isSameCurve(segment, segments[last])) last++;
    const run = values.slice(first, last + 1);
    const seconds = run.slice(1).map((_, i) => (times[first + i + 1] - times[first + i]) / 1000);
    if (segment.kind === 'held') slopes.push([0, 0]);
    else if (segment.kind === 'cubic') slopes.push(cubicSlopes(track, first, segment));
    else if (segment.kind === 'catmull-rom') slopes.push(...catmullRomSlopes(run, segment.alpha));
    else {
      const speeds =
        first === 0 ? naturalSpeeds(run, seconds) : continuedSpeeds(run, seconds, handOver(track, first, slopes));
      slopes.push(...seconds.map((length, i): Slopes => [speeds[i] * length, speeds[i + 1] * length]));
    }
  }
  return slopes;
}

function cubicSlopes({ times, values, segments }: Track, from: number, sides: { start: Side; end: Side }): Slopes {
  const to = from + 1;
  function slope(side: Side, otherSide: Side, before: number, after: number): number {
    // A smooth side has the mean speed from the view before it to the one after.
    if (side === 'smooth') {
      return ((values[after] - values[before]) * (times[to] - times[from])) / (times[after] - times[before]);
    }
    // Easing at one end only is a plain cube, which is three times as fast as the mean at the other end.
    return (values[to] - values[from]) * (side === 'eased' ? 0 : otherSide === 'eased' ? 3 : 1);
  }
  const previous = from === 0 || segments[from - 1].kind === 'held' ? from : from - 1;
  const next = to + 1 === values.length || segments[to].kind === 'held' ? to : to + 1;
  return [slope(sides.start, sides.end, previous, to), slope(sides.end, sides.start, from, next)];
}

/** As in ReplayMod, the segments' lengths in time play no part. */
function catmullRomSlopes(values: number[], alpha: number): Slopes[] {
  const slopes = values.map((value, i) => alpha * ((values[i + 1] ?? value) - (values[i - 1] ?? value)));
  return slopes.slice(1).map((end, i) => [slopes[i], end]);
}

/** The speed at each point of a natural cubic spline, by the tridiagonal method. */
function naturalSpeeds(values: number[], seconds: number[]): number[] {
  const weight = (piece: number): number => (piece in seconds ? 1 / seconds[piece] : 0);
  const pull = (piece: number): number =>
    piece in seconds ? (3 * (values[piece + 1] - values[piece])) / seconds[piece] ** 2 : 0;
  const factors: number[] = [];
  const speeds: number[] = [];
  for (let i = 0; i < values.length; i++) {
    const pivot = 2 * (weight(i - 1) + weight(i)) - weight(i - 1) * (factors[i - 1] ?? 0);
    factors[i] = weight(i) / pivot;
    speeds[i] = (pull(i - 1) + pull(i) - weight(i - 1) * (speeds[i - 1] ?? 0)) / pivot;
  }
  for (let i = values.length - 2; i >= 0; i--) speeds[i] -= factors[i] * speeds[i + 1];
  return speeds;
}

type Motion = [speed: number, acceleration: number];

/** The speeds of a cubic spline whose start is given in full, which leaves its end free. */
function continuedSpeeds(values: number[], seconds: number[], [speed, acceleration]: Motion): number[] {
  const speeds = [speed];
  for (const [i, length] of seconds.entries()) {
    const cubic = (values[i + 1] - values[i] - speeds[i] * length - (acceleration * length ** 2) / 2) / length ** 3;
    speeds.push(speeds[i] + acceleration * length + 3 * cubic * length ** 2);
    acceleration += 6 * cubic * length;
  }
  return speeds;
}

/**
 * What ReplayMod starts a spline with after another curve. It takes a Catmull-Rom piece to last a second, and gives a
 * straight one the speed 1, whatever it covers.
 */
function handOver({ times, values, segments }: Track, point: number, slopes: Slopes[]): Motion {
  const { kind } = segments[point - 1];
  if (kind !== 'spline' && kind !== 'catmull-rom') return [1, 0];
  const length = kind === 'spline' ? (times[point] - times[point - 1]) / 1000 : 1;
  const [start, end] = slopes[point - 1];
  return [end / length, (2 * start + 4 * end - 6 * (values[point] - values[point - 1])) / length ** 2];
}
