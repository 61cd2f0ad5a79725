import { expect, it } from 'vitest';
import { SEGMENTS } from '../../src/world/camera-path';
import { arrivalAt, poseAt } from '../../src/world/path-pose';

/** Each point is a time, an x and anything else of its view. */
function pathOf(points, segment = SEGMENTS.smooth, more = {}) {
  const keyframes = points.map(([at, x, rest]) => ({
    at,
    view: { x, y: 0, z: 0, yaw: 0, pitch: 0, roll: 0, segment, ...rest },
  }));
  return { name: 'Path', keyframes, ...more };
}
const xAt = (path, time) => poseAt(path, time).camera.x;
const UNEVEN = [
  [0, 0],
  [1000, 10],
  [4000, 20],
];

it('passes a smooth keyframe without a jolt, however unevenly they are timed', () => {
  const path = pathOf(UNEVEN);
  expect(xAt(path, 1000)).toBe(10);
  expect(xAt(path, 1001) - 10).toBeCloseTo(10 - xAt(path, 999), 4);
});

it('holds a view and its lens until the cut', () => {
  const path = pathOf(
    [
      [0, 0, { fov: 30 }],
      [1000, 10, { fov: 90 }],
    ],
    SEGMENTS.held,
  );
  expect([999, 1000].map((time) => [xAt(path, time), poseAt(path, time).fov])).toEqual([
    [0, 30],
    [10, 90],
  ]);
});

it('rolls the short way, and runs the day through a dawn', () => {
  const path = pathOf(
    [
      [0, 0, { roll: 350, timeOfDay: 22_000 }],
      [1000, 0],
      [2000, 0, { timeOfDay: 30_000 }],
    ],
    SEGMENTS.linear,
  );
  expect(poseAt(path, 500).roll).toBeCloseTo(355);
  expect(poseAt(path, 1000)).toMatchObject({ timeOfDay: 2000, fov: null, recordingAt: null });
});

it('covers equal distances in equal times when steady, and keeps a pause', () => {
  const path = pathOf([...UNEVEN, [5000, 20], [6000, 21]], SEGMENTS.linear, { isSteady: true });
  expect([1000, 2000, 3000, 4500, 5500].map((time) => xAt(path, time))).toEqual(
    [5, 10, 15, 20, 20.5].map((x) => expect.closeTo(x)),
  );
  expect(arrivalAt(path, 1000)).toBeCloseTo(2000);
});

it('blends the distance to an entity that two keyframes follow', () => {
  const following = (east) => ({ carrier: { id: 7, offset: [east, 2, 0] } });
  const path = pathOf([
    [0, 0, following(4)],
    [1000, 0, following(8)],
    [2000, 0],
  ]);
  expect([500, 1500, 2000].map((time) => poseAt(path, time).carrier?.offset)).toEqual([
    [6, 2, 0],
    [8, 2, 0],
    undefined,
  ]);
});

it("solves ReplayMod's cubic spline over time", () => {
  // The second derivative at the middle keyframe is 3 × (10/3 − 10) / 4 = −5.
  expect(xAt(pathOf(UNEVEN, SEGMENTS.spline), 2500)).toBeCloseTo(15 + (5 * 9) / 16);
});

it('starts a cubic spline as ReplayMod does after another curve', () => {
  const after = (segment) =>
    pathOf(
      [
        [0, 0, { segment }],
        [500, 10],
        [2500, 20],
      ],
      SEGMENTS.spline,
    );
  // After a line, at speed 1: 10 + t + t³.
  expect(xAt(after(SEGMENTS.linear), 1500)).toBeCloseTo(12);
  // After Catmull-Rom, at speed 5 and acceleration −30: 10 + 5t − 15t² + 7.5t³.
  expect(xAt(after(SEGMENTS['catmull-rom']), 1500)).toBeCloseTo(7.5);
});
