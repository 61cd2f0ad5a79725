import { expect, it } from 'vitest';
import {
  nextKeyframe,
  orbitOf,
  scriptedKeyframes,
  stretched,
  withoutKeyframe,
  withSpeed,
} from '../../../src/features/video/path-edits';
import { cameraAxes } from '../../../src/voxel/camera';
import { poseAt, recordingTimeAt } from '../../../src/world/path-pose';

const camera = { x: 30, y: 90, z: 40, yaw: 0, pitch: 0 };
const path = {
  name: '',
  keyframes: scriptedKeyframes([
    { ...camera, at: 0, recordingAt: 500 },
    { ...camera, at: 1000 },
    { ...camera, at: 2000 },
  ]),
};
const recordingTimes = (edited) => edited.keyframes.map(({ at }) => [at, recordingTimeAt(edited, at)]);

it('orbits from where the camera is, always facing the centre', () => {
  const orbit = { name: '', keyframes: orbitOf([0, 70, 0], 2, camera), isSteady: true };
  expect(poseAt(orbit, 0).camera).toMatchObject({ x: expect.closeTo(30), z: expect.closeTo(40) });
  for (let time = 0; time < 12_000; time += 310) {
    const { camera: eye } = poseAt(orbit, time);
    const { forward } = cameraAxes(eye);
    const miss = [eye.x, eye.y - 70, eye.z].map((part, axis) => part + forward[axis] * Math.hypot(50, 20));
    expect(Math.hypot(...miss)).toBeLessThan(1);
  }
});

it('freezes one segment, and lets the next run on', () => {
  expect(recordingTimes(withSpeed(path, 1000, 0))).toEqual([
    [0, 500],
    [1000, 500],
    [2000, 1500],
  ]);
});

it('shows the same moments when stretched, or when its start is deleted', () => {
  expect(recordingTimes(stretched(path, 8000))).toEqual([
    [0, 500],
    [4000, 1500],
    [8000, 2500],
  ]);
  expect(recordingTimes(withoutKeyframe(path, 0))).toEqual([
    [0, 1500],
    [1000, 2500],
  ]);
});

it('adds at the playhead, or as much after the end as the recording has moved on', () => {
  expect([nextKeyframe(path, 1400, 0), nextKeyframe(path, 2000, 9500), nextKeyframe(path, 2000, 500)]).toEqual([
    { at: 1400 },
    { at: 9000, recordingAt: 9500 },
    { at: 5000 },
  ]);
});
