import { expect, test } from 'vitest';
import { folderOfDimension } from '../../src/cli/publish/out-folder';
import {
  chunkEntry,
  entriesIn,
  GROUP_TIER,
  joinBundle,
  jsonOf,
  REGION_TIER,
  splitBundle,
  TOP_TIER,
  tileEntry,
} from '../../src/store/format/bundle';
import { packColumn, unpackColumn } from '../../src/store/format/column-format';
import { cutTile } from '../../src/store/format/cut-tile';
import { parseManifest, placeInGroup, regionsOf } from '../../src/store/format/manifest';
import { packTile, unpackTile } from '../../src/store/format/tile-format';
import { stateAt } from '../../src/voxel/column';
import { states } from '../../src/voxel/names';
import { packFill, packSpan, RunColumns } from '../../src/voxel/run-columns';
import { chunkNbt } from '../support/chunks';
import { readAll, sourceOf, worldFiles } from '../support/regions';
import { lightOf, summaryOf } from './column-summary';

test('a section of more than 256 states survives, and one that is cut off is refused', async () => {
  const nbt = chunkNbt({ x: 0, z: 0, block: (x, y, z) => (y < 3 ? `mod:block_${x + z * 16 + y * 99}` : undefined) });
  const seen = await readAll(sourceOf(worldFiles([{ x: 0, z: 0, nbt }])).source, (c) => [packColumn(c), summaryOf(c)]);
  const [bytes, summary] = seen['0,0'] as [Uint8Array, unknown];
  expect(summaryOf(unpackColumn(bytes, 0, 0))).toEqual(summary);
  expect(() => unpackColumn(bytes.subarray(0, -9), 0, 0)).toThrow('ends too soon');
});

test('format 1 stays as it is, since built sites hold it', () => {
  const text = (names: string[]) => [JSON.stringify(names).length, ...Buffer.from(JSON.stringify(names))];
  const names = [...text(['minecraft:stone']), ...text(['minecraft:plains'])];
  const chunk = Uint8Array.of(...names, 7, 1, 1, 0, 1, 0, 1, 0, 15, 3);
  const column = unpackColumn(chunk, 0, 0);
  expect([states.name(stateAt(column, 0, -60, 0)), lightOf(column)]).toEqual(['minecraft:stone', [[243, 243, 243]]]);
  expect(packColumn(column)).toEqual(chunk);

  const first = (value: number) => [128, 8, value, ...new Array(1023).fill(0)];
  const tile = Uint8Array.of(...names, ...first(1), ...first(2), 1, 40, 1, 9, 1, 6, 1, 4, 2, 0, 1, 2, 15, 0);
  const stone = states.id('minecraft:stone');
  const runs = [packSpan(20, 17), packFill(stone, 15, false), packSpan(15, -5), packFill(stone, 0, true)];
  expect([...unpackTile(tile)[0].runs.subarray(0, 4)]).toEqual(runs);
  expect(packTile(unpackTile(tile))).toEqual(tile);
});

test("format 1's bundles stay as they are, with each entry in its place", () => {
  const bundle = Buffer.from('4c4f4431' + '02000000' + '140000001e0000001e000000' + '789c8b8e0500011500b9', 'hex');
  const entries = splitBundle(bundle, 2);
  expect([jsonOf(entries[0]), entries[1].length]).toEqual([[], 0]);
  expect(bundle.equals(joinBundle(entries))).toBe(true);
  expect([REGION_TIER, GROUP_TIER, TOP_TIER].map(entriesIn)).toEqual([87, 343, 343]);
  expect([chunkEntry(1, 0), chunkEntry(0, 1), chunkEntry(3, 4), chunkEntry(-1, -1)]).toEqual([1, 2, 37, 1023]);
  expect([4, 3, 2, 1].map((level) => tileEntry(REGION_TIER, { level, x: -1, z: 0 }))).toEqual([2, 4, 12, 44]);
  expect([tileEntry(GROUP_TIER, { level: 7, x: 0, z: 0 }), tileEntry(TOP_TIER, { level: 12, x: 0, z: 0 })]).toEqual([
    2, 2,
  ]);
  expect(placeInGroup({ x: -7, z: 2 })).toBe(17);
});

test("format 1's manifest opens", () => {
  const { dimensions, name, spawn } = parseManifest(`{"format":1,"name":"W","version":null,"viewer":["index.html"],
    "spawn":{"dimension":"minecraft:overworld","x":1,"y":2,"z":3},
    "dimensions":[{"id":"minecraft:overworld","folder":"terrain/overworld-3f60de/","chunks":1,
      "groups":[{"x":-1,"z":0,"file":"g.-1.0.0123456789abcdef.tiles","regions":"${'1'.padStart(18, '0').padEnd(64, '0')}"}],
      "tops":[{"x":-1,"z":0,"file":"t.-1.0.0123456789abcdef.tiles"}]}]}`);
  expect([name, spawn.y, regionsOf(dimensions[0])]).toEqual(['W', 2, [{ x: -7, z: 2 }]]);
  expect(folderOfDimension('minecraft:overworld')).toBe(dimensions[0].folder);
});

test('a cut takes the roof off a stored tile, and lights the floor', () => {
  const columns = new RunColumns(1);
  columns.set(0, 0, Int32Array.of(packSpan(128, 100), 1, packSpan(80, 0), 2), 0, 4);
  cutTile(columns, 72);
  expect([...columns.runs.subarray(columns.starts[0], columns.ends[0])]).toEqual([
    packSpan(73, 0),
    packFill(2, 0xf0, false),
  ]);
});
