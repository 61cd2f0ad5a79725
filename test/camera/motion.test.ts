import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allowedZoom, distanceTo, glidePoint, moved, orbited, positionOf, zoomed } from '../../src/camera/motion';
import { rayThrough } from '../../src/voxel/camera';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const cameras = fc.record({
  x: fc.constantFrom(0, -1234.5, 29_999_000),
  y: between(70, 2000),
  z: fc.constantFrom(0, -29_999_000),
  yaw: between(-180, 180),
  pitch: between(0, 90),
});
const pointSeen = (camera, x, y, distance) => positionOf(moved(camera, rayThrough(camera, 70, 1.5, x, y), distance));

test('orbit and zoom keep their anchor at its place on screen, even at the world border', () => {
  const view = between(-1, 1);
  fc.assert(
    fc.property(cameras, view, view, between(-200, 200), between(-100, 100), (camera, x, y, yaw, pitch) => {
      const anchor = pointSeen(camera, x, y, 300);
      const after = zoomed(orbited(camera, anchor, yaw, pitch), anchor, 0.5);
      for (const [i, value] of pointSeen(after, x, y, 150).entries()) expect(value).toBeCloseTo(anchor[i], 5);
      expect(after.pitch).toBeGreaterThanOrEqual(0);
      expect(after.pitch).toBeLessThanOrEqual(90);
    }),
    { seed: 1 },
  );
});

test('zooming stops short of the anchor', () => {
  const camera = zoomed({ x: 0, y: 100, z: 0, yaw: 0, pitch: 90 }, [0, 64, 0], allowedZoom(36, 1e-9));
  expect(distanceTo(camera, [0, 64, 0])).toBeCloseTo(2);
});

test('a long glide climbs, turns the short way and ends exactly', () => {
  const from = { x: 0, y: 100, z: 0, yaw: 170, pitch: 30 };
  const to = { x: 5000.1, y: 100, z: 0, yaw: -170, pitch: 50 };
  const half = glidePoint(from, to, 0.5);
  expect(half).toMatchObject({ x: 2500.05, yaw: 180, pitch: 40 });
  expect(half.y).toBeGreaterThan(500);
  expect(glidePoint(from, to, 1.2)).toEqual(to);
});
