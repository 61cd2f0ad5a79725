import { describe, expect, test } from 'vitest';
import { boxBetween, finestLevel } from '../../../src/model-export/request';
import { serveColumns } from '../../../src/stream/column-port';
import { makeModel } from '../../../src/stream/model-export/make-model';
import { ModelWorker } from '../../../src/stream/model-export/model-worker';
import { complaintsAbout, readGlb, readStl } from '../../support/models';
import { localPool } from '../../support/pool';
import { noise, type Plan, sourceOf } from '../../support/terrain';

const newPool = () => localPool({ model: () => new ModelWorker() });

/** The terrain comes through a port, as a recording's does. */
async function modelOf(plan: Plan, from, to, { format = 'glb', level = 0, ...job } = {}) {
  const blob = await makeModel({
    request: { box: boxBetween(from, to), format, level },
    name: 'Test',
    pool: newPool(),
    source() {
      const { port1, port2 } = new MessageChannel();
      serveColumns(sourceOf(plan), port1);
      return { kind: 'port', port: port2, beneath: null };
    },
    look: { packs: [], mappings: [], world: null },
    signals: [],
    report: ({ message }) => expect.fail(message),
    ...job,
  });
  return new Uint8Array(await blob.arrayBuffer());
}

const GROUND: Plan = { block: (_x, y) => (y < 20 ? 'stone' : undefined) };
const row = (...blocks: string[]): Plan => ({
  block: (x, y, z) => (y === 0 && z === 0 && x % 2 === 0 ? blocks[x / 2] : undefined),
  sections: [0, 0],
});
const alphasOf = ({ image }) => new Set(image.data.filter((_, at) => at % 4 === 3));

describe('a glTF', () => {
  test('is closed on all six sides of its box, whose low corner is the origin', async () => {
    const glb = await modelOf(GROUND, [4, 17, 33], [-5, 3, 30]);
    expect(await complaintsAbout(glb)).toEqual([]);
    const model = await readGlb(glb);
    expect([model.min, model.max]).toEqual([
      [0, 0, 0],
      [10, 15, 4],
    ]);
    expect(model.area).toBe(2 * (150 + 40 + 60));
    expect(model.volume).toBeCloseTo(600);
  });

  test('has textures, tints, cut-outs, translucency and glow', async () => {
    const blocks = [
      'grass_block[snowy=false]',
      'oak_leaves',
      'red_stained_glass',
      'water[level=0]',
      'glowstone',
      'poppy',
    ];
    const glb = await modelOf(row(...blocks), [0, 0, 0], [10, 0, 0]);
    expect(await complaintsAbout(glb)).toEqual([]);
    const { named } = await readGlb(glb);
    const [leaves, glass, water, side] = [/oak_leaves/, /red_stained/, /water/, /grass_block_side/].map(named);
    expect([leaves, glass, water, side].map(({ material }) => material.getAlphaMode())).toEqual([
      'MASK',
      'BLEND',
      'BLEND',
      'OPAQUE',
    ]);
    expect(alphasOf(leaves)).toEqual(new Set([0, 255]));
    expect([...alphasOf(glass)].some((alpha) => alpha > 0 && alpha < 255)).toBe(true);
    expect(leaves.tint[1]).toBeGreaterThan(leaves.tint[0] * 1.5);
    expect(water.tint[2]).toBeGreaterThan(water.tint[0] * 3);
    // A grass block's side is green at the top and still brown at the bottom.
    const isGreen = (at) => side.image.data[at + 1] > side.image.data[at];
    expect([isGreen(0), isGreen(side.image.data.length - 4), side.tint]).toEqual([true, false, undefined]);
    expect(named(/glowstone/).material.getEmissiveFactor()).toEqual([1, 1, 1]);
    expect(named(/poppy/).min[0]).toBeGreaterThan(9.7);
  });

  test('keeps the shape of stairs', async () => {
    const stairs = row('oak_stairs[facing=east,half=bottom,shape=straight,waterlogged=false]');
    const { corners } = (await readGlb(await modelOf(stairs, [0, 0, 0], [0, 0, 0]))).named(/oak/);
    const xsAtTop = corners
      .flat()
      .filter(([, y]) => y === 1)
      .map(([x]) => x);
    expect(new Set(xsAtTop)).toEqual(new Set([0.5, 1]));
  });

  test.each([1, 2, 4])('at level %i ends at its box, though the voxels do not', async (level) => {
    const glb = await modelOf(GROUND, [1, 2, 3], [21, 30, 13], { level });
    expect(await complaintsAbout(glb)).toEqual([]);
    const model = await readGlb(glb);
    expect([model.min, model.max]).toEqual([
      [0, 0, 0],
      [21, 18, 11],
    ]);
    expect(model.volume).toBeCloseTo(21 * 18 * 11);
  });
});

describe('an STL', () => {
  test('has slabs and stairs in half blocks, no plants or torches, and Z up', async () => {
    const stairs = 'oak_stairs[facing=east,half=bottom,shape=straight,waterlogged=false]';
    const plan = row('stone', 'oak_slab[type=bottom,waterlogged=false]', stairs, 'poppy', 'torch');
    const solid = readStl(await modelOf(plan, [0, 0, 0], [9, 5, 2], { format: 'stl' }));
    expect(solid).toMatchObject({ min: [0, 2, 0], max: [5, 3, 1], badEdges: 0 });
    expect(solid.volume).toBeCloseTo(2.25);
  });

  test.each([0, 1, 2, 4])('of scattered blocks is watertight across tiles at level %i', async (level) => {
    const size = 2 ** Math.max(0, level - 1);
    const isSolid = (x, y, z) => noise(7, Math.floor(x / size), Math.floor(y / size), Math.floor(z / size)) < 0.5;
    const reach = 3 * size + 1;
    const plan: Plan = { block: (x, y, z) => (isSolid(x, y, z) ? 'stone' : undefined), sections: [-1, 0] };
    const solid = readStl(await modelOf(plan, [-reach, -5, -reach], [reach, 4, reach], { format: 'stl', level }));
    let blocks = 0;
    for (let x = -reach; x <= reach; x++) {
      for (let z = -reach; z <= reach; z++) for (let y = -5; y <= 4; y++) blocks += Number(isSolid(x, y, z));
    }
    expect(solid.badEdges).toBe(0);
    expect(solid.volume / blocks).toBeCloseTo(1, 1);
  });
});

test('a box past the limit is refused before any worker starts, with the level that fits', async () => {
  const pool = newPool();
  await expect(modelOf(GROUND, [0, 0, 0], [1499, 9, 1499], { pool })).rejects.toThrow(
    /512 × 512\. It would fit at level 2/,
  );
  await expect(modelOf(GROUND, [0, 0, 0], [1e7, 9, 0], { pool })).rejects.toThrow('No level would fit');
  expect(pool.threads).toEqual([]);
  const levelFor = (side, format) => finestLevel(boxBetween([0, 0, 0], [side - 1, 0, side - 1]), format);
  expect([levelFor(512, 'glb'), levelFor(513, 'glb'), levelFor(256, 'stl'), levelFor(257, 'stl')]).toEqual([
    0, 1, 0, 1,
  ]);
});

test('an empty box and a corner that is no position are errors', async () => {
  await expect(modelOf(GROUND, [0, 25, 0], [3, 28, 3])).rejects.toThrow('holds no blocks');
  await expect(modelOf(GROUND, [0, NaN, 0], [3, 28, 3])).rejects.toThrow('three numbers');
});

test('cancelling ends the work and its threads', async () => {
  const [pool, cancel, progress] = [newPool(), new AbortController(), []];
  const onProgress = (fraction) => progress.push(fraction) && cancel.abort(new Error('cancelled'));
  const making = modelOf(GROUND, [0, 0, 0], [255, 9, 255], { pool, signals: [cancel.signal], onProgress });
  await expect(making).rejects.toThrow('cancelled');
  expect(progress).toEqual([1 / 64]);
  expect(pool.threads.filter(({ isRunning }) => isRunning)).toEqual([]);
});
