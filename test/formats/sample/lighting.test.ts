import { expect, test } from 'vitest';
import { emissionOf, Optics, opticsOf, stateOf } from '../../../src/formats/sample/blocks';
import { FLOATING_ISLAND } from '../../../src/formats/sample/landmarks/floating-island';
import { states } from '../../../src/voxel/names';
import { readArea } from './support';

const FLOOR = 32;
/** Light from outside the area reaches this far in. */
const MARGIN = 15;

/** Lights a whole area at once, knowing nothing of chunks or structures. */
function flood({ side, height, blocks }, ofSky) {
  const ownIds = new Map(Array.from({ length: 256 }, (_, id) => [states.id(stateOf(id) ?? 'none'), id]));
  const optics = blocks.map((state) => opticsOf[ownIds.get(state)]);
  const layer = side * side;
  const light = blocks.map((state, cell) => {
    if (ofSky) return cell >= (height - 1) * layer ? 15 : 0;
    return emissionOf[ownIds.get(state)];
  });
  const queue = [];
  for (let cell = 0; cell < light.length; cell++) if (light[cell] > 0) queue.push(cell);
  const steps = [-layer, layer, -1, 1, -side, side];
  for (const cell of queue) {
    for (const step of steps) {
      const next = cell + step;
      if (next < FLOOR * layer || optics[next] === Optics.opaque) continue;
      if (Math.abs(step) === layer && optics[Math.max(cell, next)] === Optics.floored) continue;
      const isClear = optics[next] === Optics.clear || optics[next] === Optics.floored;
      const level = light[cell] - (ofSky && step === -layer && light[cell] === 15 && isClear ? 0 : 1);
      if (light[next] < level) {
        light[next] = level;
        queue.push(next);
      }
    }
  }
  return { light, optics };
}

/** Of the open cells that are neither in full sun nor, for lamps, dark: the shares that are right, and within one. */
function agreement(area, ofSky) {
  const { side } = area;
  const { light, optics } = flood(area, ofSky);
  const stored = ofSky ? area.sky : area.glow;
  const plain = ofSky ? 15 : 0;
  const isInside = (coordinate) => coordinate >= MARGIN && coordinate < side - MARGIN;
  const errors = [];
  for (let cell = FLOOR * side * side; cell < light.length; cell++) {
    if (!isInside(cell % side) || !isInside(Math.floor(cell / side) % side) || optics[cell] === Optics.opaque) continue;
    if (light[cell] !== plain || stored[cell] !== plain) errors.push(Math.abs(light[cell] - stored[cell]));
  }
  expect(errors.length).toBeGreaterThan(2000);
  const share = (limit) => errors.filter((error) => error <= limit).length / errors.length;
  return { exact: share(0), close: share(1) };
}

test('the village is lit as one flood would light it', async () => {
  const area = await readArea(0, 288, 5, 112);
  expect(agreement(area, true).exact).toBe(1);
  expect(agreement(area, false).exact).toBe(1);
});

test('the arch and the sea under it are close to one flood', async () => {
  expect(agreement(await readArea(-192, 304, 5, 160), true).close).toBeGreaterThan(0.99);
});

test('the floating island casts a soft shadow', async () => {
  const { x, z } = FLOATING_ISLAND;
  const { sky, indexOf } = await readArea(x & ~15, z & ~15, 1, 80);
  expect(sky[indexOf(x, 70, z)]).toBe(12);
});

test('a forest, lit a tree at a time, is close to one flood', async () => {
  expect(agreement(await readArea(-400, 384, 5, 128), true).close).toBeGreaterThan(0.95);
});
