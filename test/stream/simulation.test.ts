import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { emptyMesh } from '../../src/mesh/quad-format';
import { TerrainStream } from '../../src/stream/terrain-stream';
import { TerrainWorkers } from '../../src/stream/terrain-workers';
import { childTiles, tileKey } from '../../src/voxel/tile';
import { localPool } from '../support/pool';

const RUNS = Number(process.env.LODESCOPE_SIMULATIONS ?? 30);
const regions = Array.from({ length: 16 }, (_, i) => ({ x: i % 4, z: i >> 2 }));
const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
const familyOf = (tile) => [...(tile.level > 2 ? childTiles(tile).flatMap(familyOf) : []), tile];

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** The real stream and pool, over workers, a store and a GPU that take random times. */
function simulate(seed: number) {
  let state = seed;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const upTo = (most: number) => Math.floor(random() * most);
  /** Mostly short, and now and then very long, as on a loaded machine. */
  const delay = () => sleep(random() ** 4 * 400);
  /** Stands for the content of the world. A mesh carries the value that its job saw. */
  const world = { edits: 0, jobs: 0 };
  const terrain = () => ({
    configure() {},
    forget() {},
    fingerprint: delay,
    async run({ tile, origin }) {
      const seen = world.edits;
      world.jobs++;
      await delay();
      if (random() < 0.01) throw new Error('unreadable');
      const made = { chunks: familyOf(tile), patch: [tile], children: [tile] }[origin?.kind] ?? [];
      const voxels = made
        .filter(({ level }) => level >= 2)
        .map((each) => ({ tile: each, bytes: new Uint8Array(3000) }));
      return {
        mesh: { ...emptyMesh(true), seen },
        voxels,
        textures: [],
        problems: [],
        lookProblems: [],
        chunksRead: 1,
      };
    },
  });
  const pool = localPool({ terrain }, 1 + upTo(3));
  const workers = new TerrainWorkers(pool);
  const gpu = new Set();
  const sink = {
    addTextures() {},
    upload(tile, { seen = Infinity }, previous) {
      const mesh = { tile, seen, bytes: 100_000, bottom: 0, top: 64, sections: [] };
      gpu.delete(previous);
      gpu.add(mesh);
      return mesh;
    },
    free: (mesh) => expect(gpu.delete(mesh)).toBe(true),
  };
  const stream = new TerrainStream(workers, sink, { changed() {}, report() {} });
  // As the browser's store does, it asks a worker for a fingerprint before each write.
  const otherCall = () => void workers.call((worker) => worker.fingerprint()).catch(() => {});
  const stored = new Set();
  stream.openStore = () => ({
    has: (tile) => stored.has(tileKey(tile)),
    get: () => delay().then(() => (random() < 0.3 ? null : { bytes: new Uint8Array(3000), changed: [] })),
    put(tiles) {
      for (const { tile } of tiles) stored.add(tileKey(tile));
      otherCall();
    },
  });
  const move = () => {
    const eye = [upTo(2048), [70, 600, 5000][upTo(3)], upTo(2048)];
    stream.setView({ eye, focus: eye, forward: [0, 0, 1], range: 4096, detailDistance: 32, nearDistance: 64 });
  };
  const budget = () => stream.setMemoryBudget(2 ** (20 + upTo(8)));
  const events = [
    move,
    move,
    budget,
    () => Array.from({ length: upTo(12) }, otherCall),
    () => stream.rebuild(),
    () => pool.threads[upTo(pool.threads.length)].crash(),
    () => sleep(upTo(100), stream.setPaused(true)).then(() => stream.setPaused(false)),
    () => move(stream.reset(regions)),
    () =>
      stream.markChanged(
        regions.flatMap(({ x, z }) => [[x * 32 + 8, z * 32 + 8]]),
        world.edits++,
      ),
  ];
  budget();
  stream.reset(regions);
  move();
  return { stream, workers, gpu, world, upTo, events };
}

test('whatever the timings, evictions and other calls, the stream settles with the world covered', async () => {
  const property = fc.asyncProperty(fc.noShrink(fc.noBias(fc.integer({ min: 1, max: 2 ** 31 - 2 }))), async (seed) => {
    const { stream, workers, gpu, world, upTo, events } = simulate(seed);
    for (let left = upTo(8); left > 0; left--) {
      await vi.advanceTimersByTimeAsync(upTo(500));
      await Promise.all([events[upTo(events.length)](), vi.advanceTimersByTimeAsync(100)]);
    }
    const jobsBefore = world.jobs;
    while (!stream.isSettled) {
      expect(vi.getTimerCount(), 'idle with work still wanted').toBeGreaterThan(0);
      expect(world.jobs - jobsBefore, 'busy without end').toBeLessThan(5000);
      await vi.advanceTimersByTimeAsync(200);
    }
    expect(stream.drawn.reduce((sum, { tile }) => sum + 4 ** tile.level, 0)).toBe(regions.length * 4 ** 4);
    expect(stream.drawn.filter((mesh) => !gpu.has(mesh))).toEqual([]);
    // Every edit touches every region.
    expect(stream.drawn.filter(({ tile, seen }) => tile.level >= 4 && seen < world.edits)).toEqual([]);
    stream.reset([]);
    workers.dispose();
    await vi.runAllTimersAsync();
    expect(gpu.size).toBe(0);
  });
  await fc.assert(property, { seed: 1, numRuns: RUNS });
}, 3_600_000);
