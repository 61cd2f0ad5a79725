// Each edit gives a new path, so that undo only has to keep the old one.
import type { PathKeyframe } from '../../viewer/api';
import { type Camera, RADIANS, type Vec3 } from '../../voxel/camera';
import { type CameraPath, durationOf, inOrder, type Keyframe, type KeyView, SEGMENTS } from '../../world/camera-path';
import { recordingTimeAt } from '../../world/path-pose';

export const USUAL_GAP_MS = 3000;
export const LONGEST_PATH_MS = 24 * 3600_000;
const ORBIT = { steps: 16, durationMs: 12_000 };

export function withKeyframe(path: CameraPath, keyframe: Keyframe): CameraPath {
  return { ...path, keyframes: inOrder([...path.keyframes, keyframe]) };
}

/** The path still starts at 0. */
export function withoutKeyframe(path: CameraPath, at: number): CameraPath {
  const rest = path.keyframes.filter((keyframe) => keyframe.at !== at);
  if (at !== 0 || rest.length === 0) return { ...path, keyframes: rest };
  const start = rest[0].at;
  const first = { ...rest[0], recordingAt: recordingTimeAt(path, start) ?? undefined };
  return {
    ...path,
    keyframes: [first, ...rest.slice(1)].map((keyframe) => ({ ...keyframe, at: keyframe.at - start })),
  };
}

/** The nearest whole millisecond to `wanted` that no other keyframe has. */
export function freeTime({ keyframes }: CameraPath, at: number, wanted: number): number {
  let time = Math.round(Math.max(0, Math.min(LONGEST_PATH_MS, wanted)));
  while (time !== at && keyframes.some((keyframe) => keyframe.at === time)) time++;
  return time;
}

export function retimed(path: CameraPath, at: number, to: number): CameraPath {
  const keyframes = path.keyframes.map((keyframe) => (keyframe.at === at ? { ...keyframe, at: to } : keyframe));
  return { ...path, keyframes: inOrder(keyframes) };
}

/** It shows the same part of a recording, faster or slower. */
export function stretched(path: CameraPath, durationMs: number): CameraPath {
  const end = durationOf(path);
  const pinned = withKeyframe(path, { at: end, recordingAt: recordingTimeAt(path, end) ?? undefined });
  let last = -1;
  const keyframes = pinned.keyframes.map((keyframe) => {
    last = Math.max(last + 1, Math.round((keyframe.at * durationMs) / (end || 1)));
    return { ...keyframe, at: last };
  });
  return { ...path, keyframes };
}

/** The recording's speed on the way to the keyframe at `at`: 0 freezes it. Later keyframes keep their speeds. */
export function withSpeed(path: CameraPath, at: number, speed: number): CameraPath {
  const previous = path.keyframes.findLast((keyframe) => keyframe.at < at);
  if (!previous) return path;
  const timeAt = (videoMs: number): number => recordingTimeAt(path, videoMs) ?? videoMs;
  const shift = timeAt(previous.at) + speed * (at - previous.at) - timeAt(at);
  const keyframes = path.keyframes.map((keyframe) =>
    keyframe === previous || keyframe.at >= at
      ? { ...keyframe, recordingAt: timeAt(keyframe.at) + (keyframe === previous ? 0 : shift) }
      : keyframe,
  );
  return { ...path, keyframes };
}

/**
 * A new keyframe goes at the playhead if that lies between two, and else after the last: as much later as the
 * recording has moved on, or a few seconds, in which the recording runs.
 */
export function nextKeyframe(path: CameraPath, playhead: number, recordingAt: number | undefined): Keyframe {
  const end = durationOf(path);
  const at = Math.round(playhead);
  if (path.keyframes.length === 0) return { at: 0, recordingAt };
  if (at < end && !path.keyframes.some((keyframe) => keyframe.at === at)) return { at };
  const gap = Math.round((recordingAt ?? 0) - (recordingTimeAt(path, end) ?? Infinity));
  return gap > 0 ? { at: end + gap, recordingAt } : { at: end + USUAL_GAP_MS };
}

/** Once round `centre`, from where the camera is, or from far enough to see something `size` blocks across. */
export function orbitOf([x, y, z]: Vec3, size: number, camera: Camera): Keyframe[] {
  const height = camera.y - y;
  const radius = Math.max(Math.hypot(camera.x - x, camera.z - z), Math.abs(height) * 0.75, size + 3);
  const firstYaw = Math.atan2(camera.x - x, z - camera.z) / RADIANS;
  return Array.from({ length: ORBIT.steps + 1 }, (_, step) => {
    const yaw = firstYaw + (360 * step) / ORBIT.steps;
    const view: KeyView = {
      x: x + radius * Math.sin(yaw * RADIANS),
      y: camera.y,
      z: z - radius * Math.cos(yaw * RADIANS),
      yaw,
      pitch: Math.atan2(height, radius) / RADIANS,
      roll: 0,
      segment: SEGMENTS.smooth,
    };
    return { at: (ORBIT.durationMs * step) / ORBIT.steps, view };
  });
}

export function scriptedKeyframes(given: PathKeyframe[]): Keyframe[] {
  return inOrder(
    given.map(({ at, recordingAt, roll = 0, ...camera }) => ({
      at,
      recordingAt,
      view: { ...camera, roll, segment: SEGMENTS.smooth },
    })),
  );
}

/** `wanted`, with a number after it if a path has that name already. */
export function freeName(paths: readonly CameraPath[], wanted: string): string {
  let name = wanted;
  for (let number = 2; paths.some((path) => path.name === name); number++) name = `${wanted} ${number}`;
  return name;
}

/** In a recording, a path that does not set its time starts at `recordingAt`. */
export function startingAt(path: CameraPath, recordingAt: number | undefined): CameraPath {
  if (recordingAt === undefined || path.keyframes.length === 0 || recordingTimeAt(path, 0) !== null) return path;
  return withKeyframe(path, { at: 0, recordingAt });
}
