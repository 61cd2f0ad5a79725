import type { Camera, Vec3 } from '../voxel/camera';
import { countUpTo } from '../voxel/count-up-to';
import { TICKS_PER_DAY } from '../voxel/game';
import { type CameraPath, type Carrier, durationOf, type ViewKeyframe, viewsOf } from './camera-path';
import { PathCurve } from './path-curve';

/** One moment of a camera path. What is null, the path leaves alone. */
export interface Pose {
  camera: Camera;
  roll: number;
  fov: number | null;
  timeOfDay: number | null;
  recordingAt: number | null;
  /** While that entity is there, it goes before `camera`. */
  carrier: Carrier | null;
}

/** Points joined by straight lines. */
interface Polyline {
  times: number[];
  values: number[];
}

interface Prepared {
  views: ViewKeyframe[];
  curve: PathCurve;
  fov: Polyline;
  timeOfDay: Polyline;
  recording: Polyline;
  /** From the video's time to the curve's, for a steady path. */
  pace: Polyline;
}

const STEPS_A_SEGMENT = 48;
const prepared = new WeakMap<CameraPath, Prepared>();

function polylineOf(points: [time: number, value: number | undefined][]): Polyline {
  const given = points.filter((point): point is [number, number] => point[1] !== undefined);
  return { times: given.map(([time]) => time), values: given.map(([, value]) => value) };
}

/** Past its ends it goes on with the slope `beyond`. */
function along({ times, values }: Polyline, time: number, beyond = 0): number | null {
  if (times.length === 0) return null;
  const next = countUpTo(times, time);
  const last = Math.max(0, next - 1);
  const isOutside = next === 0 || next === times.length;
  const slope = isOutside ? beyond : (values[next] - values[last]) / (times[next] - times[last]);
  return values[last] + slope * (time - times[last]);
}

/** Each flight between two stops is evened out by itself, so a held view or a turn on the spot keeps its time. */
function steadyPace(views: ViewKeyframe[], curve: PathCurve): Polyline {
  const points: [number, number][] = [];
  let flight: { time: number; distance: number }[] = [];
  function endFlight(): void {
    const [first, last] = [flight[0], flight[flight.length - 1]];
    for (const { time, distance } of flight) {
      points.push([first.time + ((last.time - first.time) * distance) / last.distance, time]);
    }
    flight = [];
  }
  for (const [i, { at, view: to }] of views.slice(1).entries()) {
    const { at: start, view: from } = views[i];
    if (from.segment.kind === 'held' || (from.x === to.x && from.y === to.y && from.z === to.z)) {
      endFlight();
      continue;
    }
    if (flight.length === 0) flight.push({ time: start, distance: 0 });
    let before = curve.at(start);
    for (let step = 1; step <= STEPS_A_SEGMENT; step++) {
      const time = start + ((at - start) * step) / STEPS_A_SEGMENT;
      const here = curve.at(time);
      const moved = Math.hypot(here[0] - before[0], here[1] - before[1], here[2] - before[2]);
      flight.push({ time, distance: flight[flight.length - 1].distance + moved });
      before = here;
    }
  }
  endFlight();
  return polylineOf(points);
}

function prepare(path: CameraPath): Prepared {
  let ready = prepared.get(path);
  if (ready) return ready;
  const views = viewsOf(path);
  const curve = new PathCurve(views);
  ready = {
    views,
    curve,
    fov: polylineOf(views.map(({ at, view }) => [at, view.fov])),
    timeOfDay: polylineOf(views.map(({ at, view }) => [at, view.timeOfDay])),
    recording: polylineOf(path.keyframes.map(({ at, recordingAt }) => [at, recordingAt])),
    pace: path.isSteady ? steadyPace(views, curve) : polylineOf([]),
  };
  prepared.set(path, ready);
  return ready;
}

/** The path must have a view. */
export function poseAt(path: CameraPath, videoMs: number): Pose {
  const { views, curve, fov, timeOfDay, pace } = prepare(path);
  const time = along(pace, videoMs, 1) ?? videoMs;
  const [x, y, z, yaw, pitch, roll] = curve.at(time);
  const { index, share } = curve.place(time);
  const { at, view } = views[index];
  const lookTime = view.segment.kind === 'held' ? at : time;
  const ticks = along(timeOfDay, lookTime);
  return {
    camera: { x, y, z, yaw, pitch },
    roll,
    fov: along(fov, lookTime),
    timeOfDay: ticks === null ? null : ticks % TICKS_PER_DAY,
    recordingAt: recordingTimeAt(path, videoMs),
    carrier: view.carrier ? carrierBetween(view.carrier, views[index + 1]?.view.carrier, share) : null,
  };
}

function carrierBetween({ id, offset }: Carrier, next: Carrier | undefined, share: number): Carrier {
  const to = next?.id === id ? next.offset : null;
  return { id, offset: offset && to ? (offset.map((from, i) => from + (to[i] - from) * share) as Vec3) : offset };
}

/** Before the first keyframe that sets it and after the last, the recording runs with the video. */
export function recordingTimeAt(path: CameraPath, videoMs: number): number | null {
  const time = along(prepare(path).recording, videoMs, 1);
  return time === null ? null : Math.max(0, time);
}

/** The first moment of the video that shows this moment of the recording, or the nearest end. */
export function videoTimeOf(path: CameraPath, recordingMs: number): number {
  const { times, values } = prepare(path).recording;
  if (times.length === 0) return Math.min(durationOf(path), recordingMs);
  const next = values.findIndex((value) => value >= recordingMs);
  if (next <= 0) return next === 0 ? 0 : durationOf(path);
  const share = (recordingMs - values[next - 1]) / (values[next] - values[next - 1]);
  return times[next - 1] + share * (times[next] - times[next - 1]);
}

/** When the camera passes the view of the keyframe at `at`. Only on a steady path is that another time. */
export function arrivalAt(path: CameraPath, at: number): number {
  const { times, values } = prepare(path).pace;
  return along({ times: values, values: times }, at, 1) ?? at;
}
