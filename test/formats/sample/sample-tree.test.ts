import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { decode } from 'nbt-ts';
import { expect, test, vi } from 'vitest';
import { describeWorld } from '../../../src/formats/anvil/describe-world';
import { findLayouts } from '../../../src/formats/anvil/layout';
import { sampleTree } from '../../../src/formats/sample/sample-tree';
import { sampleWorld } from '../../../src/formats/sample/sample-world';
import { groundAt } from '../../../src/formats/sample/terrain/lattice';
import { isOpenSea } from '../../../src/formats/sample/terrain/relief';
import { biomeAt } from '../../../src/voxel/column';
import { biomes, states } from '../../../src/voxel/names';
import { openSample } from './support';

const VILLAGE_REGION = 'region/r.0.0.mca';
const { regions } = sampleWorld.dimensions[0];
const digest = (bytes) => createHash('sha1').update(bytes).digest('hex');

async function slotRanges(tree, path) {
  const header = Buffer.from(await tree.read(path, 0, 4096));
  return Array.from({ length: 1024 }, (_, slot) => {
    const start = header.readUIntBE(slot * 4, 3) * 4096;
    return [start, start + header[slot * 4 + 3] * 4096];
  });
}

test('its files describe the world that the page is told of', async () => {
  const tree = sampleTree();
  const files = await tree.list();
  const report = vi.fn();
  const found = await describeWorld(tree, files, findLayouts(files, 'sample')[0], 'sample', report);
  const { dimensions, format: _format, startCamera: _startCamera, ...facts } = sampleWorld;
  expect(found).toMatchObject(facts);
  expect(new Set(found.dimensions[0].regions)).toEqual(new Set(dimensions[0].regions));
  expect(report).not.toHaveBeenCalled();
});

test('every chunk reads as an ordinary lit chunk, with no problems', async () => {
  const { source, problems } = openSample();
  const blockIds = new Set();
  const biomeIds = new Set();
  let lit = 0;
  let top = 0;
  for (const { x, z } of regions) {
    await source.read(await source.chunksIn(x, z), (column) => {
      if (column.hasLight) lit++;
      top = Math.max(top, (column.minSection + column.sections.length) * 16);
      biomeIds.add(biomeAt(column, 0, 64, 0));
      for (const { palette } of column.sections) for (let i = 0; i < palette.length; i++) blockIds.add(palette[i]);
    });
  }
  expect(problems).toEqual([]);
  expect(lit).toBe(128 * 128);
  expect(top).toBeGreaterThan(280);
  expect(top).toBeLessThanOrEqual(320);
  const shortName = (name) => name.replace(/^minecraft:|\[.*/g, '');
  expect([...biomeIds].map((id) => shortName(biomes.name(id)))).toEqual(
    expect.arrayContaining(['deep_ocean', 'beach', 'river', 'birch_forest', 'cherry_grove', 'taiga', 'jagged_peaks']),
  );
  expect([...blockIds].map((id) => shortName(states.name(id)))).toEqual(
    expect.arrayContaining(['snow_block', 'brick_stairs', 'glass_pane', 'spruce_door', 'lantern', 'wheat']),
  );
});

test('every chunk fits its slot, and every slot its file', async () => {
  const tree = sampleTree();
  const overflowing = [];
  for (const { path, size } of regions) {
    const ranges = await slotRanges(tree, path);
    expect(ranges[1023][1]).toBeLessThanOrEqual(size);
    for (const [start, end] of ranges) {
      const bytes = await tree.read(path, start, end);
      if (new DataView(bytes.buffer, bytes.byteOffset).getInt32(0) + 4 > end - start) overflowing.push([path, start]);
    }
  }
  expect(overflowing).toEqual([]);
});

test('another NBT reader takes a chunk to its last byte', async () => {
  const tree = sampleTree();
  const [start, end] = (await slotRanges(tree, VILLAGE_REGION))[20 * 32 + 3];
  const bytes = Buffer.from(await tree.read(VILLAGE_REGION, start, end));
  const { tag: value, length } = decode(bytes.subarray(5));
  expect([bytes.readInt32BE(0), bytes[4]]).toEqual([length + 1, 3]);
  expect([value.Status, +value.isLightOn, +value.xPos, +value.zPos]).toEqual(['minecraft:full', 1, 3, 20]);
});

test('a fresh generator gives the same bytes in the opposite order', async () => {
  const digestsIn = async (order) => {
    vi.resetModules();
    const tree = (await import('../../../src/formats/sample/sample-tree')).sampleTree();
    const reads = [];
    for (const path of ['region/r.-1.0.mca', VILLAGE_REGION]) {
      for (const range of (await slotRanges(tree, path)).slice(384, 896)) reads.push([path, ...range]);
    }
    const digests = [];
    for (const read of order(reads)) digests.push(digest(await tree.read(...read)));
    return order(digests);
  };
  const forwards = await digestsIn((items) => items);
  expect(new Set(forwards).size).toBe(1024);
  expect(await digestsIn((items) => items.toReversed())).toEqual(forwards);
});

test('the chunks that share the bytes of the open sea are all flat and deep', () => {
  const floors = new Set();
  for (let z = -1024; z < 1024; z += 4) {
    for (let x = -1024; x < 1024; x += 16) {
      if (isOpenSea(x >> 4, z >> 4)) for (const east of [0, 8, 15]) floors.add(groundAt(x + east, z));
    }
  }
  expect(floors).toEqual(new Set([36]));
});

test('any range is that part of the whole file', async () => {
  const tree = sampleTree();
  const whole = await tree.read(VILLAGE_REGION);
  expect(whole.length).toBe(regions[0].size);
  const landmarks = [0, 8192, (await slotRanges(tree, VILLAGE_REGION))[1023][1], whole.length];
  const nearAnEdge = fc.tuple(fc.constantFrom(...landmarks), fc.integer({ min: -2, max: 2 }));
  const starts = fc.oneof(
    fc.nat(whole.length),
    nearAnEdge.map(([edge, off]) => Math.max(0, edge + off)),
  );
  await fc.assert(
    fc.asyncProperty(starts, fc.nat(90_000), async (start, length) => {
      const part = await tree.read(VILLAGE_REGION, start, start + length);
      expect(digest(part)).toBe(digest(whole.subarray(start, start + length)));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('names a file that it does not have', async () => {
  await expect(sampleTree().read('region/r.9.9.mca')).rejects.toThrow('region/r.9.9.mca is not a file');
});
