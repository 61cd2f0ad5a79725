import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { openTree, openZip } from '../../../../src/files/open-tree';
import { mcpr } from '../../../../src/formats/recording/mcpr/format';
import { parseCameraPaths } from '../../../../src/formats/recording/mcpr/timelines';
import { timelineOf } from '../../../../src/formats/recording/mcpr/write-timeline';
import { findRecordings } from '../../../../src/formats/registry';
import { SEGMENTS } from '../../../../src/world/camera-path';
import { poseAt } from '../../../../src/world/path-pose';
import { corpusPath, hasCorpus } from '../../../support/corpus';
import { mcprOf, walk } from '../stories';

function pathOf(segment, more = {}, views = []) {
  const keyframes = [0, 1000, 3000, 3500].map((at, i) => ({
    at,
    ...(i === 1 && { recordingAt: 5000 }),
    view: { x: i * i, y: 70 + i, z: -i, yaw: 100 * i, pitch: 5, roll: -10 * i, segment, ...views[i] },
  }));
  return { name: 'Dämmerung', keyframes, ...more };
}
const readBack = (path) => parseCameraPaths(JSON.parse(JSON.stringify({ '': timelineOf(path) })))[0];
const specOf = (bytes) => ({ kind: 'files', files: [{ path: 'a.mcpr', file: new File([bytes], 'a.mcpr') }] });
const filesOf = async (bytes) => openZip(await openTree(specOf(bytes)), 'a.mcpr');
const timelinesOf = async (files) => new TextDecoder().decode(await files.read('timelines.json'));

async function copyOf(bytes, path) {
  const [location] = await findRecordings(specOf(bytes));
  return filesOf(await mcpr.copyWithPath(await openTree(location.tree), location, path));
}

it.each([...Object.keys(SEGMENTS).map((name) => [name, false]), ['smooth', true]])(
  'flies the same way in ReplayMod: %s, steady %s',
  (name, isSteady) => {
    const path = pathOf(SEGMENTS[name], { isSteady });
    const copy = readBack(path);
    for (const time of [0, 333, 990, 1000, 2222, 3420, 3500]) {
      const [ours, theirs] = [path, copy].map((one) => poseAt(one, time));
      expect(Math.abs(theirs.camera.x - ours.camera.x)).toBeLessThan(0.15);
      expect(Math.abs(theirs.camera.y - ours.camera.y)).toBeLessThan(0.05);
      expect(Math.abs(theirs.roll - ours.roll)).toBeLessThan(0.3);
      expect(theirs.recordingAt).toBeCloseTo(4000 + time);
    }
  },
);

it('looks through one entity, then another', () => {
  const eyes = (id) => ({ carrier: { id, offset: null } });
  const copy = readBack(pathOf(SEGMENTS.linear, {}, [eyes(7), eyes(8)]));
  expect([500, 2000, 3200].map((time) => poseAt(copy, time).carrier?.id)).toEqual([7, 8, undefined]);
});

it('refuses a recording that runs backwards', () => {
  const path = pathOf(SEGMENTS.linear);
  const keyframes = path.keyframes.with(2, { ...path.keyframes[2], recordingAt: 100 });
  expect(() => timelineOf({ ...path, keyframes })).toThrow('backwards');
});

it('copies every file, keeps the other timelines, and writes ASCII', async () => {
  const other = timelineOf(pathOf(SEGMENTS.linear));
  const bytes = mcprOf(await walk(), {
    'timelines.json': JSON.stringify({ '': other, Früh: other }),
    'asset/a.bin': 'x',
  });
  const [original, copy] = [await filesOf(bytes), await copyOf(bytes, pathOf(SEGMENTS.spline))];
  for (const { path } of await original.list()) {
    if (path !== 'timelines.json')
      expect(Buffer.from(await copy.read(path)).equals(await original.read(path))).toBe(true);
  }
  const text = await timelinesOf(copy);
  expect(text).toMatch(/^[ -~]+$/);
  expect(Object.keys(JSON.parse(text))).toEqual(['', 'Camera path', 'Früh']);
  expect(JSON.parse(text)[''][1]).toMatchObject({ segments: [0, 0, 0], interpolators: [{ type: 'cubic-spline' }] });
});

it.skipIf(!hasCorpus)('writes a path that ReplayMod wrote just as it was', async () => {
  const text = await timelinesOf(await filesOf(readFileSync(corpusPath('replays/1.16.5-cut-camera-path.mcpr'))));
  const rounded = (json) =>
    JSON.parse(json, (_, value) => (typeof value === 'number' ? Number(value.toFixed(9)) : value));
  expect(rounded(JSON.stringify({ '': timelineOf(parseCameraPaths(JSON.parse(text))[0]) }))).toEqual(rounded(text));
});
