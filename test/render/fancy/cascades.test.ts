import fc from 'fast-check';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { lightProjection, planCascades } from '../../../src/render/fancy/cascades';

const camera = { x: 100, y: 263, z: 0, yaw: 0, pitch: 45 };
const view = { camera, lens: { kind: 'perspective', fov: 70 }, picture: { width: 1920, height: 1080 } };
const radiiOf = ({ cascades }) => cascades.map(({ radius }) => radius);

test('cascades reach from the nearest terrain to the farthest', () => {
  expect(radiiOf(planCascades(view, 0, 6000))).toEqual([32, 128, 512, 2048, 8192]);
  expect(radiiOf(planCascades(view, 0, 90))).toEqual([32, 128]);
  expect(radiiOf(planCascades(view, 3000, 9000))).toEqual([8192, 32768]);
  expect(radiiOf(planCascades(view, Infinity, 0))).toEqual([]);
});

test('a cascade keeps its layer as the camera climbs, and no two share one', () => {
  const [low, high] = [0, 200].map((nearest) => planCascades(view, nearest, 1e6).cascades);
  expect(high.slice(0, 3)).toEqual(low.slice(2));
  expect(new Set(high.map(({ layer }) => layer)).size).toBe(5);
});

test('an orthographic view has its cascades where it meets the ground, whichever crop is drawn', () => {
  const whole = { ...view, lens: { kind: 'orthographic', height: 100 } };
  const plan = planCascades(whole, 150, 400);
  expect(plan.focus).toEqual([100, 63, 200].map((value) => expect.closeTo(value, 6)));
  expect(planCascades({ ...whole, crop: { x: 0, y: 0, width: 64, height: 64 } }, 10, 20)).toEqual(plan);
});

test('a point keeps its place within a texel wherever the map is centred, so shadows do not crawl', () => {
  const light = new Vector3(0.6, 0.7, 0.2).normalize().toArray();
  const point = { x: 2_000_003.3, y: 71.9, z: -999_990.2 };
  const inMap = (centre, offset = [0, 0, 0]) =>
    new Vector3(...offset).applyMatrix4(lightProjection(centre, light, 32, 2048).seenFrom(point));
  const first = inMap([2_000_000, 64, -1_000_000]);
  const shift = fc.double({ min: -20, max: 20, noNaN: true });
  const property = fc.property(shift, shift, shift, (x, y, z) => {
    const moved = inMap([2_000_000 + x, 64 + y, -1_000_000 + z]).sub(first);
    for (const texels of [moved.x * 1024, moved.y * 1024]) expect(texels).toBeCloseTo(Math.round(texels), 4);
  });
  fc.assert(property, { seed: 2, numRuns: 50 });
  const towardsLight = inMap([2_000_000, 64, -1_000_000], light).sub(first);
  expect(towardsLight.toArray()).toEqual([0, 0, -1 / 64].map((value) => expect.closeTo(value, 9)));
});
