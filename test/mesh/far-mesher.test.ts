import fc from 'fast-check';
import { expect, test } from 'vitest';
import { builderOf, farQuads, noise, type Plan, quadsOf, topsAt } from '../support/terrain';

const LEVELS = [1, 2, 3, 4];
const fourChunks = (x, z) => x < 2 && z < 2;
const meadow = (_x, y) => (y > 20 ? undefined : y === 20 ? 'grass_block[snowy=false]' : y > 16 ? 'dirt' : 'stone');

test.each(LEVELS)('at level %i ground keeps its height and its grass', async (level) => {
  const [top] = topsAt(await farQuads({ block: meadow, has: fourChunks }, level), 9, 9);
  expect([top.min[1], top.texture]).toEqual([21, expect.stringContaining('grass_block_top')]);
});

test.each(LEVELS)('at level %i a layer of snow colours the ground without raising it', async (level) => {
  const block = (x, y) => meadow(x, y) ?? (y === 21 ? 'snow[layers=1]' : undefined);
  const [top] = topsAt(await farQuads({ block, has: fourChunks }, level), 9, 9);
  expect([top.min[1], top.texture]).toEqual([21, expect.stringContaining('snow')]);
});

test.each(LEVELS)('at level %i the sea is flat, shows its floor and has no walls', async (level) => {
  const block = (x, y, z) => (y < 3 + ((x + z) >> 3) ? 'sand' : y < 23 ? 'water[level=0]' : undefined);
  const quads = await farQuads({ block, has: fourChunks }, level);
  const water = quads.filter((quad) => quad.isTranslucent);
  expect(water.map(({ face, area, min }) => [face, area, Math.ceil(min[1])])).toEqual([[1, 1024, 23]]);
  expect(topsAt(quads, 1, 1)[1].texture).toContain('sand');
});

test.each(LEVELS)('at level %i an island still floats', async (level) => {
  const block = (x, y) => meadow(x, y) ?? (y >= 60 && y < 64 ? 'end_stone' : undefined);
  const quads = await farQuads({ block, has: fourChunks, sections: [0, 3] }, level);
  expect(topsAt(quads, 9, 9).map(({ min }) => min[1])).toEqual([64, 21]);
});

test('a thin wall stays under its roof', async () => {
  const block = (x, y) => meadow(x, y) ?? (y === 40 || (x === 13 && y < 40) ? 'bricks' : undefined);
  const quads = await farQuads({ block, has: fourChunks, sections: [0, 2] }, 2);
  expect(quads.some(({ face, min, max }) => face === 4 && min[0] === 12 && min[1] <= 30 && max[1] > 30)).toBe(true);
});

test.each(LEVELS)('at level %i a dark cave is rock, until a cut lays it bare', async (level) => {
  const cave: Plan = {
    has: fourChunks,
    sections: [0, 4],
    block: (_x, y) => (y < 64 && (y < 20 || y >= 40) ? 'stone' : undefined),
    sky: (_x, y) => (y >= 64 ? 15 : 0),
  };
  expect(topsAt(await farQuads(cave, level), 9, 9).map(({ min }) => min[1])).toEqual([64]);
  expect(topsAt(await farQuads(cave, level, { cutY: 30 }), 9, 9).map(({ min, sky }) => [min[1], sky])).toEqual([
    [20, 15],
  ]);
});

test('every far mesh is a closed solid, so no crack can show', async () => {
  const property = fc.asyncProperty(fc.integer(), fc.constantFrom(1, 2, 3), async (seed, level) => {
    const block = (x, y, z) => {
      const roll = noise(seed, x >> 2, y >> 2, z >> 2);
      return roll < 0.2 ? 'stone' : roll < 0.3 ? 'dirt' : roll < 0.4 ? 'water[level=0]' : undefined;
    };
    const plan: Plan = { block, sections: [-1, 1], has: (x, z) => x < 4 && z < 4 && noise(seed, x, 99, z) < 0.8 };
    const solid = (await farQuads(plan, level)).filter((quad) => !quad.isTranslucent);
    // A closed surface encloses the same volume whichever axis it is measured along.
    const volumeBy = (axis: number, lowFace: number) =>
      solid
        .filter(({ face }) => face >> 1 === lowFace >> 1)
        .reduce((sum, { face, area, min }) => sum + (face & 1 ? 1 : -1) * area * (min[axis] + 1000), 0);
    expect(volumeBy(1, 0)).toBeGreaterThan(0);
    expect([volumeBy(2, 2), volumeBy(0, 4)]).toEqual([volumeBy(1, 0), volumeBy(1, 0)]);
  });
  await fc.assert(property, { seed: 11, numRuns: 10, endOnFailure: true });
});

test('a tile is the same from chunks, from its children, and from a patch', async () => {
  let seed = 1;
  const plan: Plan = {
    has: (x, z) => x > 5 && x < 10 && z < 2,
    block: (x, y, z) => (y < 4 + 20 * noise(x >> 4 === 7 ? seed : 1, x >> 2, 0, z >> 2) ? 'stone' : undefined),
  };
  const tile = { level: 3, x: 0, z: 0 };
  const run = (origin) => builderOf(plan).run({ kind: 'voxels', tile, origin, wantsMesh: true });
  const first = await run({ kind: 'chunks' });
  const children = first.voxels.slice(0, 4).map(({ bytes }) => bytes);
  const bytes = first.voxels[4].bytes;
  expect((await run({ kind: 'children', children })).voxels[0].bytes).toEqual(bytes);
  expect(quadsOf((await run({ kind: 'stored', bytes })).mesh, tile)).toEqual(quadsOf(first.mesh, tile));

  seed = 2;
  const patched = await run({
    kind: 'patch',
    bytes,
    changed: [
      [7, 0],
      [7, 1],
    ],
  });
  expect(patched.chunksRead).toBe(2);
  expect(patched.voxels[0].bytes).not.toEqual(bytes);
  expect(patched.voxels[0].bytes).toEqual((await run({ kind: 'chunks' })).voxels[4].bytes);
});
