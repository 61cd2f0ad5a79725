import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FACE_NORMALS } from '../../src/voxel/face';
import { builderOf, nearQuads, noise, type Plan, topsAt } from '../support/terrain';

const floor = (_x, y) => (y < 4 ? 'stone' : undefined);

test('random blocks get exactly their exposed faces, each once and with its own texture', async () => {
  const property = fc.asyncProperty(
    fc.integer(),
    fc.double({ min: 0.05, max: 0.95, noNaN: true }),
    async (seed, fill) => {
      const block = (x, y, z) => {
        if (y < -6 || y > 5 || noise(seed, x >> 1, y, z) > fill) return undefined;
        return noise(seed + 1, x >> 2, y >> 1, z >> 2) < 0.5 ? 'stone' : 'dirt';
      };
      const expected: string[] = [];
      for (let i = 0; i < 32 * 32 * 12; i++) {
        const [x, y, z] = [i & 31, (i >> 10) - 6, (i >> 5) & 31];
        FACE_NORMALS.forEach(([dx, dy, dz], face) => {
          if (block(x, y, z) && !block(x + dx, y + dy, z + dz))
            expected.push(`${face} ${x} ${y} ${z} ${block(x, y, z)}`);
        });
      }
      const drawn: string[] = [];
      for (const { face, min, max, texture } of await nearQuads({ block, sky: () => 15, sections: [-1, 0] })) {
        const from = min.map((value, axis) => value - Math.max(0, FACE_NORMALS[face][axis]));
        const to = from.map((value, axis) => value + Math.max(1, max[axis] - min[axis]));
        const name = /stone|dirt/.exec(texture)[0];
        for (let x = from[0]; x < to[0]; x++) {
          for (let y = from[1]; y < to[1]; y++)
            for (let z = from[2]; z < to[2]; z++) drawn.push(`${face} ${x} ${y} ${z} ${name}`);
        }
      }
      expect(drawn.sort().join()).toBe(expected.sort().join());
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 8, endOnFailure: true });
});

test('a flat floor merges into one quad for each 16-block cube', async () => {
  const tops = (await nearQuads({ block: floor })).filter(({ face }) => face === 1);
  expect(tops.map(({ area }) => area)).toEqual([256, 256, 256, 256]);
});

test('slabs and snow merge at their own height, and hide the sides they share', async () => {
  const quads = await nearQuads({ block: (x, y) => floor(x, y) ?? (y === 4 ? 'stone_slab[type=bottom]' : undefined) });
  expect(topsAt(quads, 5, 5).map(({ min, area }) => [min[1], area])).toEqual([[4.5, 256]]);
  expect(quads.filter(({ face }) => face === null)).toEqual([]);
});

test('a plant is not a cube, and hides nothing', async () => {
  const quads = await nearQuads({
    block: (x, y, z) => floor(x, y) ?? (x === 3 && y === 4 && z === 3 ? 'poppy' : undefined),
  });
  expect(quads.filter(({ texture }) => texture.includes('poppy')).map(({ face }) => face)).toEqual([
    null,
    null,
    null,
    null,
  ]);
  expect(topsAt(quads, 3, 3).map(({ min }) => min[1])).toEqual([4]);
});

test('the sea has a surface, and no wall where the world ends', async () => {
  const block = (x, y) => floor(x, y) ?? (y < 10 ? 'water[level=0]' : undefined);
  const water = (await nearQuads({ block, has: (x, z) => x === 0 && z === 0 })).filter((quad) => quad.isTranslucent);
  expect(water.map(({ face, min, area }) => [face, min[1], area])).toEqual([[1, 9.875, 256]]);
});

const cave: Plan = {
  sections: [0, 2],
  block: (x, y, z) => (y < 30 && !(y > 8 && y < 12 && x > 8 && x < 24 && z > 8 && z < 24) ? 'stone' : undefined),
  sky: (_x, y) => (y >= 30 ? 15 : 0),
};

test('a dark cave is left out until the camera is near', async () => {
  expect(topsAt(await nearQuads(cave, false), 12, 12).map(({ min }) => min[1])).toEqual([30]);
  expect(topsAt(await nearQuads(cave, true), 12, 12).map(({ min }) => min[1])).toEqual([30, 9]);
});

test('absent light is never taken for darkness', async () => {
  for (const sky of [undefined, () => 0]) {
    const tops = topsAt(await nearQuads({ ...cave, sky }, false), 12, 12);
    expect(tops.map(({ min, sky: level }) => [min[1], level])).toEqual([
      [30, 15],
      [9, 0],
    ]);
  }
});

test('the dark under a floating island is not filled in', async () => {
  const plan: Plan = {
    sections: [0, 3],
    block: (x, y) => floor(x, y) ?? (y >= 40 && y < 44 ? 'stone' : undefined),
    sky: (_x, y) => (y >= 44 ? 15 : 0),
  };
  expect(topsAt(await nearQuads(plan, false), 12, 12).map(({ min }) => min[1])).toEqual([44, 4]);
});

test('a cut opens the cave beneath it to daylight', async () => {
  const quads = await nearQuads(cave, false, { cutY: 10 });
  expect(topsAt(quads, 16, 16).map(({ min, sky }) => [min[1], sky])).toEqual([[9, 15]]);
  expect(Math.max(...quads.map(({ max }) => max[1]))).toBe(11);
});

test('missing light is computed, across chunk borders too', async () => {
  const block = (x, y, z) =>
    floor(x, y) ?? (x === -3 && y === 4 && z === 0 ? 'torch' : y === 8 && x > 10 ? 'stone' : undefined);
  const quads = await nearQuads({ block }, true, { blockIds: new Map() });
  expect([0, 1, 5].map((x) => topsAt(quads, x, 0)[0].blockLight)).toEqual([11, 10, 6]);
  expect([10, 11, 15, 30].map((x) => topsAt(quads, x, 20).at(-1).sky)).toEqual([15, 14, 10, 0]);
});

test('only the section that changed is meshed again', async () => {
  let tower = -1;
  const plan: Plan = {
    sections: [0, 5],
    sky: () => 15,
    block: (x, y, z) => (y % 32 === 8 || (x === 5 && z === 5 && y === tower) ? 'stone' : undefined),
  };
  const builder = builderOf(plan);
  const job = { kind: 'blocks', tile: { level: 0, x: 0, z: 0 }, isNear: true } as const;
  const { mesh: before } = await builder.run({ ...job, knownHashes: {} });
  tower = 41;
  builder.forget([[0, 0]]);
  const knownHashes = Object.fromEntries(before.sections.map(({ y, hash }) => [y, hash]));
  const { mesh: after } = await builder.run({ ...job, knownHashes });
  expect(after.sections.map(({ y }) => y)).toEqual([1]);
  expect(after.unchanged).toEqual([0, 2]);
});

test('a section whose biome alone has changed is meshed again', async () => {
  const plan: Plan = { sky: () => 15, block: (_, y) => (y === 8 ? 'grass_block' : undefined) };
  const builder = builderOf(plan);
  const job = { kind: 'blocks', tile: { level: 0, x: 0, z: 0 }, isNear: true } as const;
  const [before] = (await builder.run({ ...job, knownHashes: {} })).mesh.sections;
  plan.biome = 'swamp';
  builder.forget([[0, 0]]);
  const { mesh: after } = await builder.run({ ...job, knownHashes: { 0: before.hash } });
  expect(after.unchanged).toEqual([]);
  expect(after.sections[0].words).not.toEqual(before.words);
});

test('only quads with holes in their texture are in the cut-out groups', async () => {
  const block = (x, y, z) =>
    y === 4 && z === 3 ? ['oak_leaves', undefined, 'poppy', undefined, 'oak_slab'][x] : floor(x, y);
  const quads = await nearQuads({ block });
  const namesOf = (isCutOut) =>
    new Set(
      quads
        .filter((quad) => quad.isCutOut === isCutOut)
        .map(({ texture }) => /leaves|poppy|planks|stone/.exec(texture)[0]),
    );
  expect([namesOf(true), namesOf(false)]).toEqual([new Set(['leaves', 'poppy']), new Set(['planks', 'stone'])]);
});
