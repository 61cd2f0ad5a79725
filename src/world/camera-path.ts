import type { Camera } from '../voxel/camera';
import { countUpTo } from '../voxel/count-up-to';

/** Numbers over the time of the video, joined by cubic Hermite pieces. Two equal times make a jump. */
export interface Curve {
  times: number[];
  values: number[][];
  /** For each piece, the slopes at its ends, in change over the whole piece. */
  slopes: [start: number[], end: number[]][];
}

/** A flight of the camera, and the moments of the recording that it shows. */
export interface CameraPath {
  name: string;
  durationMs: number;
  /** Null when the path leaves the recording's time alone. */
  time: Curve | null;
  /** The eye's x, y, z, yaw and pitch. */
  camera: Curve;
  /** By keyframe: the entity looked through. */
  spectated: (number | null)[];
}

/** One frame of a camera path. */
export interface Shot {
  time: number | null;
  camera: Camera;
  spectated: number | null;
}

export const MAX_KEYFRAMES = 20_000;

/** Rewrites the yaw and pitch of a camera's keyframes so that each turn goes the short way round. */
export function unwrapAngles(values: number[][]): void {
  for (let i = 1; i < values.length; i++) {
    for (const axis of [3, 4]) values[i][axis] -= 360 * Math.round((values[i][axis] - values[i - 1][axis]) / 360);
  }
}

function valueAt({ times, values, slopes }: Curve, time: number): number[] {
  const next = countUpTo(times, time);
  if (next === 0 || next === times.length) return values[Math.max(0, next - 1)];
  const t = (time - times[next - 1]) / (times[next] - times[next - 1]);
  const [start, end] = slopes[next - 1];
  return values[next - 1].map((from, axis) => {
    const span = values[next][axis] - from;
    return (
      from + t * (start[axis] + t * (3 * span - 2 * start[axis] - end[axis] + t * (start[axis] + end[axis] - 2 * span)))
    );
  });
}

export function shotAt(path: CameraPath, videoMs: number): Shot {
  const [x, y, z, yaw, pitch] = valueAt(path.camera, videoMs);
  const next = countUpTo(path.camera.times, videoMs);
  const spectated = path.spectated[next - 1] ?? null;
  return {
    time: path.time && valueAt(path.time, videoMs)[0],
    camera: { x, y, z, yaw, pitch },
    spectated: next >= path.spectated.length || path.spectated[next] === spectated ? spectated : null,
  };
}

/** The first moment of the video that shows this moment of the recording, or the nearest keyframe's. */
export function videoTimeOf({ time, durationMs }: CameraPath, recordingMs: number): number {
  if (!time) return Math.min(durationMs, recordingMs);
  const next = time.values.findIndex(([value]) => value >= recordingMs);
  if (next <= 0) return next === 0 ? 0 : durationMs;
  const [from, to] = [time.values[next - 1][0], time.values[next][0]];
  return time.times[next - 1] + ((recordingMs - from) / (to - from)) * (time.times[next] - time.times[next - 1]);
}
