import { IDBFactory } from 'fake-indexeddb';
import { beforeEach, expect, test, vi } from 'vitest';
import { importWorld } from '../../../src/features/remember/importer';
import { TileDatabase } from '../../../src/store/browser/tile-database';
import { TileSet } from '../../../src/store/browser/tile-set';
import { RegionChecker } from '../../../src/stream/stamps/region-checker';
import { TerrainWorker } from '../../../src/stream/terrain-worker';
import { localPool } from '../../support/pool';
import { regionBytes } from '../../support/regions';
import { chunk, Disk, keepingFiles, LOOK, meadow, specOf, truePicture, visit } from './tab';

beforeEach(() => vi.stubGlobal('indexedDB', new IDBFactory()));

async function runImport(disk: Disk, cancelAfter = Infinity) {
  const found = await disk.drop();
  const [database, worker, stop] = [new TileDatabase(), new TerrainWorker(), new AbortController()];
  const run = vi.spyOn(worker, 'run');
  const progress = [];
  const dimensions = found.world.dimensions.map((_, index) => ({ spec: specOf(found, index) }));
  await importWorld(
    { look: LOOK, dimensions },
    {
      pool: localPool({ terrain: () => worker, stamps: () => new RegionChecker() }, 1, undefined, keepingFiles),
      database,
      tileSetOf: (label) => new TileSet(database, label),
      signal: stop.signal,
      onProgress: (step) => progress.push(step) && step.done >= cancelAfter && stop.abort(),
    },
  );
  const origins = run.mock.calls.map(([job]) => job.origin.changed ?? job.origin.kind);
  return { last: progress.at(-1), origins, tileSets: await database.list() };
}

test('after an import of all dimensions no level from 2 up reads a chunk', async () => {
  const disk = new Disk();
  disk.write({ 'DIM1/region/r.0.0.mca': regionBytes([chunk(0, 0)]) });
  const { last, tileSets } = await runImport(disk);
  expect(last).toEqual({ dimension: 'minecraft:the_end', done: 3, failed: 0 });
  expect(tileSets.map(({ dimension }) => dimension).sort()).toEqual(['minecraft:overworld', 'minecraft:the_end']);
  for (const level of [2, 6]) {
    expect(await visit(disk, { level })).toMatchObject({ picture: await truePicture(disk, level), read: 0 });
  }
});

test('a cancelled import goes on where it stopped, and a later one reads only what changed', async () => {
  const chunks = [...meadow(), ...[64, 96, 128, 160].map((x) => chunk(x, 0))];
  const disk = new Disk(chunks);
  const { last } = await runImport(disk, 1);
  expect(last.done).toBeLessThan(3);
  expect((await runImport(disk)).origins).toHaveLength(6 - last.done + last.failed);
  disk.save(chunks.with(1, chunk(1, 0, 'red')));
  expect((await runImport(disk)).origins).toEqual([[[1, 0]]]);
});

test('a region that cannot be read is counted, and the rest is imported', async () => {
  const disk = new Disk();
  disk.write({ 'region/r.5.5.linear': new Uint8Array(100) });
  expect((await runImport(disk)).last).toMatchObject({ done: 3, failed: 1 });
});

test('an import adds the level that a look at a large dimension left out', async () => {
  const disk = new Disk(Array.from({ length: 17 }, (_, i) => chunk((i % 5) * 32, Math.floor(i / 5) * 32)));
  const [before] = await (await visit(disk)).database.list();
  const { origins, tileSets } = await runImport(disk);
  expect(origins).toHaveLength(17);
  expect(tileSets[0].bytes).toBeGreaterThan(before.bytes);
  expect((await runImport(disk)).origins).toEqual([]);
});
