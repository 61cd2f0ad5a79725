import { expect, test } from 'vitest';
import { emptyMesh } from '../../src/mesh/quad-format';
import type { Job } from '../../src/stream/jobs';
import { TerrainStream } from '../../src/stream/terrain-stream';

const TILE_BYTES = 100_000;
const regions = Array.from({ length: 64 }, (_, i) => ({ x: i % 8, z: i >> 3 }));
const viewFrom = (x, y, z) => ({
  eye: [x, y, z],
  focus: [x, y, z],
  forward: [0, 0, 1],
  range: 65536,
  detailDistance: 64,
  nearDistance: 0,
});

/** A stream whose workers answer only when told to, and whose GPU counts bytes. */
function rig(budget = 2 ** 30, fails = (_job: Job) => false) {
  const jobs: Job[] = [];
  const waiting: (() => void)[] = [];
  const gpu = { bytes: 0, tiles: [] };
  const problems = [];
  const run = async (job: Job) => {
    jobs.push(job);
    await new Promise<void>((resolve) => waiting.push(resolve));
    if (fails(job)) throw new Error('no memory');
    const keeps = job.kind === 'voxels' && job.origin.kind !== 'samples';
    const voxels = keeps ? [{ tile: job.tile, bytes: new Uint8Array(10) }] : [];
    return { mesh: emptyMesh(true), voxels, textures: [], problems: [], lookProblems: [], chunksRead: 1 };
  };
  const pool = {
    threadCount: 5,
    call: (task) => task({ run }),
    tellAll() {},
  };
  const sink = {
    addTextures() {},
    upload(tile, _mesh, previous) {
      if (!previous) gpu.bytes += TILE_BYTES;
      gpu.tiles.push(tile);
      return { tile, bytes: TILE_BYTES, bottom: 0, top: 64, sections: [] };
    },
    free() {
      gpu.bytes -= TILE_BYTES;
    },
  };
  const stream = new TerrainStream(pool, sink, { changed() {}, report: (result) => problems.push(...result.problems) });
  stream.setMemoryBudget(budget);
  stream.reset(regions);
  async function settle() {
    while (!stream.isSettled) {
      for (const answer of waiting.splice(0)) answer();
      await new Promise((resolve) => setImmediate(resolve));
    }
  }
  return { stream, jobs, waiting, gpu, problems, settle };
}

const readsOf = (jobs: Job[]) => jobs.filter((job) => job.kind === 'voxels' && job.origin.kind === 'chunks');

test('a whole-world view reads each region once, and zooming out reads none again', async () => {
  const { stream, jobs, settle } = rig();
  stream.setView(viewFrom(2048, 5000, 2048));
  await settle();
  stream.setView(viewFrom(2048, 20000, 2048));
  await settle();
  expect(
    readsOf(jobs)
      .map(({ tile }) => `${tile.level} ${tile.x} ${tile.z}`)
      .sort(),
  ).toEqual(regions.map(({ x, z }) => `4 ${x} ${z}`).sort());
  expect(stream.drawn.map(({ tile }) => tile.level)).toEqual([7]);
});

test('a store is asked before chunks are read, has its changes patched, and is given what is new', async () => {
  const { stream, jobs, settle } = rig();
  const put = [];
  const answers = { '0,0': null, '1,0': { bytes: new Uint8Array(4), changed: [[33, 1]] } };
  stream.openStore = () => ({
    has: ({ level }) => level === 4,
    get: async ({ x, z }) => (`${x},${z}` in answers ? answers[`${x},${z}`] : { bytes: null, changed: [] }),
    put: (tiles) => put.push(...tiles.map(({ tile }) => tile).filter(({ level }) => level === 4)),
  });
  stream.rebuild();
  stream.setView(viewFrom(2048, 20000, 2048));
  await settle();
  expect(readsOf(jobs).map(({ tile }) => tile)).toEqual([{ level: 4, x: 0, z: 0 }]);
  expect(jobs.flatMap(({ origin }) => origin.changed ?? [])).toEqual([[33, 1]]);
  expect(put.map(({ x, z }) => `${x},${z}`).sort()).toEqual(['0,0', '1,0']);
  expect(stream.drawn.map(({ tile }) => tile.level)).toEqual([7]);
});

test('work for a view that was left never starts', async () => {
  const { stream, jobs, settle } = rig();
  stream.setView(viewFrom(500, 70, 500));
  const started = jobs.length;
  stream.setView(viewFrom(3500, 70, 3500));
  await settle();
  expect(jobs.slice(started).filter(({ tile }) => tile.level === 0 && tile.x < 64)).toEqual([]);
});

test('no tile is built twice when the choice is made again while it is under way', async () => {
  const { stream, jobs, waiting } = rig();
  stream.setView({ ...viewFrom(2048, 70, 2048), range: 100 });
  while (!stream.isSettled) {
    // Any call that selects again will do.
    stream.setPaused(false);
    waiting.shift()?.();
    await new Promise((resolve) => setImmediate(resolve));
  }
  const built = jobs.map(({ tile }) => JSON.stringify(tile));
  expect(built.length).toBeGreaterThan(16);
  expect(built.length).toBe(new Set(built).size);
});

test('a small budget gives less detail, and the meshes stay within it', async () => {
  const budget = 16_000_000;
  const [roomy, tight] = [rig(), rig(budget)];
  for (const { stream, settle } of [roomy, tight]) {
    stream.setView(viewFrom(2048, 70, 2048));
    await settle();
  }
  expect(roomy.gpu.bytes).toBeGreaterThan(budget);
  expect(tight.gpu.bytes).toBeLessThanOrEqual(budget);
  expect(tight.stream.drawn.reduce((sum, { tile }) => sum + 4 ** tile.level, 0)).toBe(64 * 4 ** 4);
});

test('a view from above settles even where one step of detail needs four times the memory', async () => {
  // Sixteen tiles of level 5 are over this budget, and four of level 6 are far under it.
  const { stream, gpu, settle } = rig(2_000_000);
  stream.setView({ ...viewFrom(2048, 60_000, 2048), detailDistance: 600 });
  await settle();
  expect(stream.drawn.map(({ tile }) => tile.level)).toEqual([6, 6, 6, 6]);
  expect(gpu.bytes).toBeLessThanOrEqual(2_000_000);
});

test('opening something else frees every mesh, and drops the results still on their way', async () => {
  const { stream, gpu, settle } = rig();
  stream.setView(viewFrom(2048, 70, 2048));
  await settle();
  stream.setView(viewFrom(100, 70, 100));
  stream.reset([{ x: 40, z: 40 }]);
  gpu.tiles.length = 0;
  expect(gpu.bytes).toBe(0);
  stream.setView(viewFrom(20700, 20000, 20700));
  await settle();
  expect(gpu.tiles.filter(({ level, x }) => (x + 1) * 32 * 2 ** level <= 40 * 512)).toEqual([]);
  expect(stream.drawn).toHaveLength(1);
});

test('a tile that cannot be built is a problem, and the rest settles', async () => {
  const { stream, problems, settle } = rig(undefined, ({ tile }) => tile.level === 4 && tile.x === 1 && tile.z === 2);
  stream.setView(viewFrom(2048, 5000, 2048));
  await settle();
  expect(problems.map(({ message }) => message)).toEqual(['The terrain at 512, 1024 could not be built: no memory.']);
});

test('a change reads only the changed chunk', async () => {
  const { stream, jobs, settle } = rig();
  stream.setView(viewFrom(2048, 20000, 2048));
  await settle();
  jobs.length = 0;
  stream.markChanged([[70, 3]]);
  await settle();
  expect(jobs.map(({ tile, origin }) => [tile.level, origin.kind, origin.changed])).toEqual([
    [4, 'patch', [[70, 3]]],
    [5, 'children', undefined],
    [6, 'children', undefined],
    [7, 'children', undefined],
  ]);
});
