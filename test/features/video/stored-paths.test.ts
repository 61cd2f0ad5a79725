import { expect, it } from 'vitest';
import { readPaths, writePaths } from '../../../src/features/video/stored-paths';
import { poseAt } from '../../../src/world/path-pose';

const VERSION_1 = `{"version":1,"current":"Orbit","paths":[{"name":"Orbit","isSteady":true,"keyframes":[
  {"at":0,"recordingAt":500,"view":{"x":0,"y":70,"z":0,"yaw":0,"pitch":10,"roll":0,"fov":60,"timeOfDay":1000,
    "segment":{"kind":"cubic","start":"linear","end":"linear"},"carrier":{"id":7,"offset":[1,2,3]}}},
  {"at":2000,"view":{"x":8,"y":70,"z":0,"yaw":90,"pitch":10,"roll":20,"fov":80,"timeOfDay":3000,
    "segment":{"kind":"catmull-rom","curve":0,"alpha":0.5}}},
  {"at":3000,"recordingAt":2000}]}]}`;

function storeOf(text) {
  const items = new Map([['lodescope.paths.w', text]]);
  return {
    items,
    getItem: (key) => items.get(key) ?? null,
    setItem: items.set.bind(items),
    removeItem: items.delete.bind(items),
  };
}

it('opens version 1 whole', () => {
  const { paths, current } = readPaths(storeOf(VERSION_1), 'w');
  expect(current).toBe('Orbit');
  expect(poseAt(paths[0], 1000)).toEqual({
    camera: { x: expect.closeTo(4), y: 70, z: 0, yaw: expect.closeTo(45), pitch: 10 },
    roll: expect.closeTo(10),
    fov: expect.closeTo(70),
    timeOfDay: expect.closeTo(2000),
    recordingAt: 1000,
    carrier: { id: 7, offset: [1, 2, 3] },
  });
});

it("keeps another tab's paths, and leaves nothing once all are deleted", () => {
  const store = storeOf(VERSION_1);
  writePaths(store, 'w', [{ name: 'New', keyframes: [] }], ['New'], 'New');
  expect(readPaths(store, 'w').paths.map(({ name }) => name)).toEqual(['Orbit', 'New']);
  writePaths(store, 'w', [], ['New', 'Orbit'], 'Path');
  expect(store.items.size).toBe(0);
});

it('leaves a newer version as it is', () => {
  const store = storeOf('{"version":2}');
  expect(() => writePaths(store, 'w', [], [], '')).toThrow('newer');
  expect(store.getItem('lodescope.paths.w')).toBe('{"version":2}');
});

it.each(['{', 'null', '{"paths":[null,{"name":"a","keyframes":[{"at":0,"view":{"x":"1"}}]}]}'])(
  'finds no path in %s',
  (text) => {
    expect(readPaths(storeOf(text), 'w').paths).toEqual([]);
  },
);
