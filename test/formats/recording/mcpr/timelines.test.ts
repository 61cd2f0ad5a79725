import { expect, it } from 'vitest';
import { parseMarkers } from '../../../../src/formats/recording/mcpr/metadata';
import { parseCameraPaths } from '../../../../src/formats/recording/mcpr/timelines';
import { durationOf } from '../../../../src/world/camera-path';
import { poseAt, videoTimeOf } from '../../../../src/world/path-pose';

function pathOf(type, xs, more = () => ({})) {
  const keyframes = xs.map((x, i) => ({
    time: i * 1000,
    properties: { 'camera:position': [x, 0, 0], 'camera:rotation': [-480 + x, 0, 0], ...more(i) },
  }));
  const time = {
    keyframes: [0, 3000].map((time) => ({ time, properties: { timestamp: 500 + 2 * time } })),
    segments: [0],
    interpolators: [{ type: 'linear' }],
  };
  return parseCameraPaths({
    '': [time, { keyframes, segments: xs.slice(1).map(() => 0), interpolators: [{ type }] }],
  })[0];
}

it.each([
  ['linear', 5],
  // 9/16 of the two nearest less 1/16 of the next two.
  [{ type: 'catmull-rom-spline', alpha: 0.5 }, (9 * 10 - 40) / 16],
  // The natural spline's second derivatives at the inner keyframes are 8 and 28.
  ['cubic-spline', 5 - (8 + 28) / 16],
])('passes through its keyframes, and between them by %j', (type, halfWay) => {
  const path = pathOf(type, [0, 0, 10, 40]);
  expect([-5, 1000, 2000, 3000, 9000].map((time) => poseAt(path, time).camera.x)).toEqual([0, 0, 10, 40, 40]);
  expect(poseAt(path, 1500).camera.x).toBeCloseTo(halfWay);
  expect(poseAt(path, 1500).camera.yaw).toBeCloseTo(halfWay - 480);
});

it('turns the short way round', () => {
  const path = pathOf('linear', [0, 0], (i) => ({ 'camera:rotation': [i === 0 ? 170 : -170, 0, 0] }));
  expect(poseAt(path, 500).camera.yaw).toBeCloseTo(180);
});

it('maps the time of the video to the recording and back', () => {
  const path = pathOf('linear', [0, 1]);
  expect([durationOf(path), poseAt(path, 1200).recordingAt, videoTimeOf(path, 2900), videoTimeOf(path, 0)]).toEqual([
    3000, 2900, 1200, 0,
  ]);
});

it('looks through an entity between two keyframes that name it', () => {
  const path = pathOf('linear', [0, 0, 0, 0], (i) => (i === 1 || i === 2 ? { spectate: 7 } : {}));
  expect([500, 1500, 2500].map((time) => poseAt(path, time).carrier?.id ?? null)).toEqual([null, 7, null]);
});

it.each([null, 5, 'x', [], [null], { a: [[], { keyframes: [null, { time: 'x' }] }] }])(
  'finds nothing in %j',
  (json) => {
    expect([parseCameraPaths(json), parseMarkers(json)]).toEqual([[], []]);
  },
);

it('sorts markers, and puts editing commands into words', () => {
  const markers = parseMarkers([
    { realTimestamp: 9, value: { name: '_RM_SPLIT', position: { x: 1, y: 2, z: 3 } } },
    { realTimestamp: 4 },
  ]);
  expect(markers).toEqual([
    { time: 4, name: 'Marker', camera: null },
    { time: 9, name: 'Split', camera: { x: 1, y: 2 + 1.62, z: 3, yaw: 0, pitch: 0 } },
  ]);
});
