import fc from 'fast-check';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { Frustum } from '../../src/render/frustum';
import { Projection } from '../../src/render/view';

const camera = { x: 5, y: 70, z: -9, yaw: 0, pitch: 0 };
const picture = { width: 200, height: 100 };
const PERSPECTIVE = { kind: 'perspective', fov: 90 };
const ORTHOGRAPHIC = { kind: 'orthographic', height: 20 };
const RANGE = { near: 0.5, far: 500 };

/** In the pixels of what is drawn, from its top left corner. */
function pixelOf(view, point) {
  const { x, y } = new Vector3(...point).applyMatrix4(new Projection(view, RANGE).viewProjection);
  const { width, height } = view.crop ?? view.picture;
  return [((x + 1) / 2) * width, ((1 - y) / 2) * height].map((value) => Math.round(value * 1000) / 1000 + 0);
}

// Facing south, -X is to the right.
test.each([
  ['perspective', { lens: PERSPECTIVE }, [-4, 2, 10], [120, 40]],
  ['perspective, twice as far', { lens: PERSPECTIVE }, [-4, 2, 20], [110, 45]],
  ['orthographic, at any distance', { lens: ORTHOGRAPHIC }, [-4, 2, 77], [120, 40]],
  ['a crop', { lens: PERSPECTIVE, crop: { x: 110, y: 10, width: 30, height: 50 } }, [-4, 2, 10], [10, 30]],
  ['jitter', { lens: ORTHOGRAPHIC, jitter: [0.25, 0.5] }, [-4, 2, 10], [120.25, 39.5]],
  ['leaning right, what is to the right is up', { lens: PERSPECTIVE, roll: 90 }, [-4, 0, 10], [100, 30]],
])('%s', (_, view, point, pixel) => expect(pixelOf({ camera, picture, ...view }, point)).toEqual(pixel));

const between = (min, max) => fc.double({ min, max, noNaN: true });
const views = fc.record({
  camera: fc.record({
    x: between(-9, 9),
    y: between(0, 99),
    z: between(-9, 9),
    yaw: between(-180, 180),
    pitch: between(-90, 90),
  }),
  roll: between(-180, 180),
  lens: fc.constantFrom(PERSPECTIVE, ORTHOGRAPHIC),
  picture: fc.constant(picture),
  crop: fc.record({ x: between(-20, 150), y: between(-20, 80), width: between(10, 90), height: between(10, 90) }),
  jitter: fc.tuple(between(-0.5, 0.5), between(-0.5, 0.5)),
});

test('rays, the matrix and the frustum agree for any view', () => {
  const property = fc.property(views, between(-1.5, 1.5), between(-1.5, 1.5), between(1, 400), (view, x, y, ahead) => {
    fc.pre([x, y].every((along) => Math.abs(Math.abs(along) - 1) > 0.001));
    const { rayOrigins, rayDirections, viewProjection, axes } = new Projection(view, RANGE);
    const [origin, direction] = [rayOrigins, rayDirections].map((matrix) => new Vector3(x, y, 1).applyMatrix3(matrix));
    const point = origin.addScaledVector(direction, ahead);
    expect(point.dot(axes.forward)).toBeCloseTo(ahead, 6);
    const onScreen = point.clone().applyMatrix4(viewProjection);
    expect([onScreen.x, onScreen.y]).toEqual([expect.closeTo(x, 6), expect.closeTo(y, 6)]);
    expect(new Frustum(view).meets(...point, ...point)).toBe(Math.abs(x) < 1 && Math.abs(y) < 1);
    expect(new Frustum(view, ahead - 0.1).meets(...point, ...point)).toBe(false);
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});
