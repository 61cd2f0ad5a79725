import { expect, it } from 'vitest';
import { parseEditorState } from '../../../../src/formats/recording/flashback/editor-state';
import { durationOf } from '../../../../src/world/camera-path';
import { poseAt, videoTimeOf } from '../../../../src/world/path-pose';
import { editorState } from './writer';

/** Keyframes at ticks 20, 40, 60 and 80. */
function pathOf(types) {
  const keyframes = [0, 0, 16, 64].map((x, i) => [20 + 20 * i, [x, 70, 0, 0, 0, types[i]]]);
  return parseEditorState(editorState(Object.fromEntries(keyframes)))[0];
}

it.each([
  ['LINEAR', 'LINEAR', 8],
  ['EASE_OUT', 'LINEAR', 2],
  ['LINEAR', 'EASE_IN', 14],
  ['EASE_IN_OUT', 'EASE_IN_OUT', 8],
  ['HOLD', 'SMOOTH', 0],
  ['LINEAR', 'HOLD', 8],
  ['SMOOTH', 'SMOOTH', (9 * 16 - 64) / 16],
])('goes from %s to %s', (from, to, halfWay) => {
  const path = pathOf(['SMOOTH', from, to, 'SMOOTH']);
  expect([0, 1000, 2000, 3000].map((time) => poseAt(path, time).camera.x)).toEqual([0, 0, 16, 64]);
  expect(poseAt(path, 1500).camera.x).toBeCloseTo(halfWay);
});

it('runs with the recording from its first keyframe, at eye height, and turns the short way', () => {
  const [path] = parseEditorState(editorState({ 20: [0, 70, 0, 170, 0, 'LINEAR'], 60: [0, 70, 0, -170, 0, 'LINEAR'] }));
  expect(poseAt(path, 1000)).toMatchObject({ recordingAt: 2000, camera: { y: 71.62, yaw: 180 } });
  expect([durationOf(path), videoTimeOf(path, 2500)]).toEqual([2000, 1500]);
});

it.each([
  null,
  { scenes: 3 },
  editorState({ 5: [0, 0, 0, 0, 0] }),
  editorState({ 5: [0, 0, 0, 0, 0], x: [1, 0, 0, 0, 0], 9: ['a', 0, 0, 0, 0] }),
  editorState({ 5: [0, 0, 0, 0, 0], 9: [1, 0, 0, 0, 0] }, { enabled: false }),
])('finds no path in %#', (json) => expect(parseEditorState(json)).toEqual([]));
