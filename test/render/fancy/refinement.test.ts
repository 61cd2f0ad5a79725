import { expect, test } from 'vitest';
import { changeBetween, Refinement } from '../../../src/render/fancy/refinement';

const camera = { x: 0, y: 80, z: 0, yaw: 179, pitch: 10 };
const view = { camera, lens: { kind: 'perspective', fov: 70 }, picture: { width: 64, height: 64 } };
const environment = { dimension: 'minecraft:overworld', timeOfDay: 6000, brightness: 0.5, waterDepth: null };
const before = {
  view,
  environment,
  tiles: [{}],
  ellipse: { spec: {} },
  cutY: null,
  haze: 1,
  tick: 4,
  layerRevision: '',
};

test.each([
  ['none', {}],
  ['tick', { tick: 5 }],
  ['motion', { view: { ...view, camera: { ...camera, x: 1, yaw: -179 } } }],
  ['motion', { tiles: [{}] }],
  ['motion', { layerRevision: '2' }],
  ['motion', { environment: { ...environment, timeOfDay: 6001 } }],
  ['cut', { environment: { ...environment, timeOfDay: 9000 } }],
  ['cut', { view: { ...view, camera: { ...camera, x: 100 } } }],
  ['cut', { view: { ...view, crop: { x: 0, y: 0, width: 64, height: 32 } } }],
  ['cut', { cutY: 60 }],
])('%s: %j', (change, now) => expect(changeBetween(before, { ...before, ...now }, 0)).toBe(change));

test('a picture at rest is the even mean of frames through different points of the pixel, and then it ends', () => {
  const refinement = new Refinement(8);
  const samples = ['cut', ...Array(8).fill('none')].map((change) => refinement.next(change));
  expect(samples.pop()).toBeNull();
  const shares = samples.map(({ weight }, i) =>
    samples.slice(i + 1).reduce((left, later) => left * (1 - later.weight), weight),
  );
  expect(shares).toEqual(Array(8).fill(expect.closeTo(1 / 8, 9)));
  expect(new Set(samples.map(({ jitter }) => String(jitter))).size).toBe(8);
  refinement.next('tick');
  expect(refinement.isFinished).toBe(true);
  refinement.next('motion');
  expect(refinement.isFinished).toBe(false);
});
