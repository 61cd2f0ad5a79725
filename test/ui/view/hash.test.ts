import { expect, test } from 'vitest';
import { formatHash, parseHash, worldTag } from '../../../src/ui/view/hash';

test('links keep their form', () => {
  const view = {
    camera: { x: 29_999_000.25, y: 80, z: -12.5, yaw: -90, pitch: 45 },
    mode: 'fly',
    dimension: 'minecraft:the_nether',
    world: worldTag('a'),
  };
  const hash = '#at=29999000.25,80,-12.5,-90,45&mode=fly&dimension=minecraft:the_nether&world=1r9wi7g';
  expect(formatHash(view)).toBe(hash);
  expect(parseHash(hash)).toEqual(view);
});

test('a dimension with odd characters survives', () => {
  const view = { ...parseHash('#at=1,2,3'), dimension: 'pack:a/b c&d=é#+' };
  expect(parseHash(formatHash(view))).toEqual(view);
});

test('a position alone is enough, also with its commas escaped by a chat program', () => {
  expect(parseHash('#at=1%2C2%2C3&later=field')).toEqual({
    camera: { x: 1, y: 2, z: 3, yaw: 180, pitch: 30 },
    mode: 'map',
    dimension: 'minecraft:overworld',
    world: null,
  });
});

test.each(['', '#', '#at=1,2', '#at=1,,3', '#at=a,b,c', '#at=1e99,0,0', '#at=0,0,0,0,91', '#%'])(
  '%j is no view',
  (hash) => {
    expect(parseHash(hash)).toBeNull();
  },
);
