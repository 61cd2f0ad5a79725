import { expect, test } from 'vitest';
import { findTerrain } from '../../src/stream/start-place';
import { startCamera } from '../../src/viewer/start-view';
import { cameraAxes } from '../../src/voxel/camera';
import type { Column, ColumnSource } from '../../src/voxel/column';
import { PlainIndices } from '../../src/voxel/column';
import { states } from '../../src/voxel/names';

const PALETTE = ['air', 'stone', 'barrier', 'light[level=15]'].map((name) => states.id(`minecraft:${name}`));
const [STONE, BARRIER, LIGHT] = [1, 2, 3];

/** Every chunk of four regions round the origin exists. Blocks lie from Y 48 to 79, and from 192 to 207. */
function worldOf(block): ColumnSource {
  const columnAt = (x, z): Column => {
    const sections = Array.from({ length: 10 }, (_, i) => {
      const values = new Uint8Array(4096);
      const isUsed = (i < 2 || i === 9) && block.reaches(x * 16 + 8, z * 16 + 8);
      for (let at = 0; isUsed && at < 4096; at++) {
        values[at] = block.at(x * 16 + (at & 15), (3 + i) * 16 + (at >> 8), z * 16 + ((at >> 4) & 15));
      }
      return isUsed ? { palette: PALETTE, blocks: new PlainIndices(values) } : { palette: [PALETTE[0]], blocks: null };
    });
    return { x, z, minSection: 3, sections, hasLight: false };
  };
  return {
    chunksIn: async (x, z) => Array.from({ length: 1024 }, (_, i) => [x * 32 + (i & 31), z * 32 + (i >> 5)]),
    read: async (chunks, visit) => {
      for (const [x, z] of chunks) visit(columnAt(x, z));
    },
    forget() {},
  };
}

const REGIONS = [-1, 0].flatMap((x) => [-1, 0].map((z) => ({ x, z, size: 1 })));

const island = (centreX, centreZ, radius, hole = -1) => ({
  reaches: (x, z) => Math.hypot(x - centreX, z - centreZ) < radius + 12,
  at(x, y, z) {
    const away = Math.hypot(x - centreX, z - centreZ);
    return y > 60 && y < 66 && away <= radius && away > hole ? STONE : 0;
  },
});
const land = (isThere, ceiling = 0) => ({
  reaches: isThere,
  at: (_, y) => (y < 64 ? STONE : y === 200 ? ceiling : 0),
});

/** The distance to the stone in the middle of the first view, or null if there is none. */
async function middleOfView(block, place) {
  const terrain = await findTerrain(worldOf(block), REGIONS, [place]);
  const camera = startCamera(terrain, { dimension: '', y: 66, ...place }, 1.6);
  const { forward } = cameraAxes(camera);
  for (let distance = 0; distance < 600; distance += 0.25) {
    const [x, y, z] = [camera.x, camera.y, camera.z].map((value, axis) => Math.floor(value + forward[axis] * distance));
    if (block.reaches((x & ~15) + 8, (z & ~15) + 8) && y >= 48 && block.at(x, y, z) === STONE) return distance;
  }
  return null;
}

test.each([
  ['a small island', island(2, 2, 3), { x: 2, z: 2 }, 20],
  ['an island beside the spawn', island(40, -30, 5), { x: 0, z: 0 }, 20],
  ['an island far from the spawn', island(-300, 333, 4), { x: 100, z: 100 }, 20],
  ['a ring round the spawn', island(0, 0, 30, 24), { x: 0, z: 0 }, 120],
  ['land under barriers', land(() => true, BARRIER), { x: 0, z: 0 }, 70],
  ['land under light blocks', land(() => true, LIGHT), { x: 0, z: 0 }, 70],
  ['the edge of land, facing out', land((x) => x < 16), { x: 8, z: 8, yaw: -90 }, 70],
  ['a strip of land, facing across', land((_, z) => Math.abs(z - 8) < 20), { x: 8, z: 8, yaw: 20 }, 200],
])('the middle of the first view is on %s', async (_, block, place, within) => {
  const distance = await middleOfView(block, place);
  expect(distance).toBeGreaterThan(8);
  expect(distance).toBeLessThan(within);
});

test('over open land the view faces as the player did', async () => {
  const place = { dimension: '', x: 5, y: 64, z: 5, yaw: 77 };
  const terrain = await findTerrain(worldOf(land(() => true)), REGIONS, [place]);
  expect(startCamera(terrain, place)).toMatchObject({ x: 5, y: 90, z: 5, yaw: 77 });
});

test('barriers alone are no terrain', async () => {
  const block = { reaches: (x, z) => Math.hypot(x, z) < 30, at: () => BARRIER };
  expect(await findTerrain(worldOf(block), REGIONS.slice(3), [])).toBeNull();
});

test('the camera starts above a build that floats beside the spawn', async () => {
  const block = { reaches: () => true, at: (x, y, z) => Number(y < 64 || (y === 200 && x >> 4 === 1 && z >> 4 === 0)) };
  const terrain = await findTerrain(worldOf(block), REGIONS, [{ x: 8, z: 8 }]);
  expect(startCamera(terrain, undefined).y).toBeGreaterThan(201);
});
