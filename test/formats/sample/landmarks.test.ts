import { expect, test } from 'vitest';
import { ARCH } from '../../../src/formats/sample/landmarks/arch';
import { FLOATING_ISLAND } from '../../../src/formats/sample/landmarks/floating-island';
import { SAMPLE_CAMERA, SAMPLE_PLOT, SAMPLE_SPAWN } from '../../../src/formats/sample/sample-world';
import { CASTLE, LIGHTHOUSE, SEA_LEVEL } from '../../../src/formats/sample/terrain/places';
import { cameraAxes } from '../../../src/voxel/camera';
import { readArea } from './support';

const readAround = ({ x, z }) => readArea((x & ~15) - 32, (z & ~15) - 32, 5, 224);
const from = (first, count) => Array.from({ length: count }, (_, i) => first + i);
const namesUp = (area, x, z, bottom, count) => new Set(from(bottom, count).map((y) => area.nameAt(x, y, z)));

test('the arch is rock over open air over the sea', async () => {
  const area = await readAround(ARCH);
  expect(area.nameAt(ARCH.x, SEA_LEVEL, ARCH.z)).toBe('water');
  expect(namesUp(area, ARCH.x, ARCH.z, SEA_LEVEL + 1, 45)).toEqual(new Set(['air']));
  expect(area.nameAt(ARCH.x, SEA_LEVEL + ARCH.rise, ARCH.z)).toMatch(/sandstone|terracotta/);
});

test('only its waterfall joins the floating island to the sea', async () => {
  const { x, y, z } = FLOATING_ISLAND;
  const area = await readAround(FLOATING_ISLAND);
  expect(area.nameAt(x, y - 10, z)).toMatch(/stone|andesite|tuff/);
  const columns = from(x - 16, 40).flatMap((east) => from(z - 30, 60).map((south) => [east, south]));
  const between = new Set(columns.flatMap(([east, south]) => [...namesUp(area, east, south, 100, 10)]));
  expect(between).toEqual(new Set(['air', 'water', 'white_stained_glass']));
  const falls = columns.filter(([east, south]) =>
    from(SEA_LEVEL, y - SEA_LEVEL).every((level) => area.nameAt(east, level, south) === 'water'),
  );
  expect(falls.length).toBeGreaterThanOrEqual(3);
});

test('the plot is flat, empty grass', async () => {
  const { x, y, z, size } = SAMPLE_PLOT;
  const area = await readAround(SAMPLE_PLOT);
  for (const east of from(x, size)) {
    for (const south of from(z, size)) {
      expect([area.nameAt(east, y - 1, south), ...namesUp(area, east, south, y, 40)]).toEqual(['grass_block', 'air']);
    }
  }
});

test('the spawn stands on the village street', async () => {
  const { x, y, z } = SAMPLE_SPAWN;
  const area = await readAround(SAMPLE_SPAWN);
  expect(area.nameAt(x, y - 1, z)).toMatch(/dirt_path|gravel/);
  expect(namesUp(area, x, z, y, 2)).toEqual(new Set(['air']));
});

test.each([
  ['arch', { ...ARCH, y: SEA_LEVEL + ARCH.rise }],
  ['floating island', FLOATING_ISLAND],
  ['castle', CASTLE],
  ['lighthouse', LIGHTHOUSE],
  ['village', SAMPLE_SPAWN],
])('the first view, at 70 degrees and 16 by 9, holds the %s', (_, { x, y, z }) => {
  const offset = [x - SAMPLE_CAMERA.x, y - SAMPLE_CAMERA.y, z - SAMPLE_CAMERA.z];
  const along = (axis) => axis.reduce((sum, part, i) => sum + part * offset[i], 0);
  const { forward, right, up } = cameraAxes(SAMPLE_CAMERA);
  const halfHeight = along(forward) * Math.tan((35 * Math.PI) / 180);
  expect(Math.abs(along(up))).toBeLessThan(halfHeight * 0.9);
  expect(Math.abs(along(right))).toBeLessThan(((halfHeight * 16) / 9) * 0.9);
});
