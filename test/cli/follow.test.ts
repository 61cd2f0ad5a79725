import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Bundlers } from '../../src/cli/bundles/bundlers';
import { RegionBundler } from '../../src/cli/bundles/region-bundler';
import { DEFAULT_CONFIG, limitsOf, readConfig } from '../../src/cli/follow/config';
import { Follower } from '../../src/cli/follow/follower';
import { liveRoute } from '../../src/cli/follow/live-route';
import { chooseCache } from '../../src/cli/follow/tile-folder';
import { inputAt } from '../../src/cli/input';
import { startServer } from '../../src/cli/server/server';
import { ServerClient } from '../../src/store/remote/server-client';
import { folderOfFiles } from '../support/files';
import { blockOf, bundlersHere, flatChunk, surfaceOf } from '../support/live';
import { localPool } from '../support/pool';
import { regionBytes, worldFiles } from '../support/regions';
import { zipOf } from '../support/zip';

const OVERWORLD = 'minecraft:overworld';
const CHUNKS = [flatChunk(0, 0), flatChunk(9, 0)];
const withGold = () => regionBytes([CHUNKS[0], flatChunk(9, 0, 'gold_block')]);
const until = (check: () => unknown) => vi.waitFor(check, { timeout: 20_000, interval: 20 });

async function serve({
  save = folderOfFiles(worldFiles(CHUNKS)),
  cache = folderOfFiles({}),
  port = 0,
  config = {},
  world = '',
} = {}) {
  const bundler = new RegionBundler();
  const settings = { ...DEFAULT_CONFIG, dirtyTrackingInterval: 1, ...config };
  const follower = new Follower(await inputAt(save), cache, settings, bundlersHere(2, bundler));
  const server = await startServer({ host: '127.0.0.1', ports: [port], routes: [liveRoute(follower)] });
  const stop = () => Promise.all([server.close(), follower.close()]);
  onTestFinished(stop);
  async function viewer() {
    const client = new ServerClient(new URL('live/', server.url), { world, dimension: OVERWORLD });
    const heard = { changed: [], problems: [], outdated: 0 };
    onTestFinished(() => client.close());
    expect(await client.listen()).toBe(true);
    client.listener = {
      lost() {},
      news(changed, problems, isOutdated) {
        heard.changed.push(...changed);
        heard.problems.push(...problems);
        heard.outdated += Number(isOutdated);
      },
    };
    const look = async (level: number) => surfaceOf(await client.tile({ level, x: 0, z: 0 }));
    return { client, heard, look, block: async (x: number, z: number) => blockOf(await client.chunk(x, z)) };
  }
  const write = (bytes: Uint8Array, name = 'r.0.0.mca') => writeFileSync(join(save, 'region', name), bytes);
  const { statistics } = follower;
  return {
    save,
    cache,
    port: Number(new URL(server.url).port),
    url: server.url,
    bundler,
    follower,
    statistics,
    viewer,
    write,
    stop,
  };
}

test('many viewers get sections that were built once, and a save redoes one chunk and its parents for all', async () => {
  const { viewer, write, statistics } = await serve();
  const viewers = await Promise.all(Array.from({ length: 12 }, viewer));
  const seen = () => Promise.all(viewers.map(({ look, block }) => Promise.all([look(1), look(6), block(9, 0)])));
  expect(await seen()).toEqual(viewers.map(() => [['stone'], ['stone'], 'stone']));
  expect(statistics).toMatchObject({ viewers: 12, chunksVoxelized: 2, chunksPacked: 1, tilesBuilt: 2 + 2 + 1 + 1 + 2 });
  write(withGold());
  await until(() => expect(viewers.map(({ heard }) => heard.changed)).toEqual(viewers.map(() => [[9, 0]])));
  expect(await seen()).toEqual(viewers.map(() => [['stone'], ['gold_block', 'stone'], 'gold_block']));
  expect(statistics).toMatchObject({ chunksVoxelized: 3, chunksPacked: 2, tilesBuilt: 8 + 6 });
});

test('a half-written chunk or file is never shown, and the finished one is', async () => {
  const { viewer, write, bundler } = await serve();
  const { look, block, heard, client } = await viewer();
  await look(4);
  const bakes = vi.spyOn(bundler, 'bundle');
  write(withGold().subarray(0, 100));
  await new Promise((resolve) => setTimeout(resolve, 200));
  write(withGold().subarray(0, 3 * 4096 + 60));
  await until(() => expect(bakes.mock.settledResults.length).toBeGreaterThan(1));
  expect([await look(3), await block(9, 0), heard.changed]).toEqual([['stone'], null, []]);
  write(withGold());
  await until(() => expect(heard.changed).toEqual([[9, 0]]));
  expect([await look(3), await block(9, 0)]).toEqual([['gold_block', 'stone'], 'gold_block']);
  await until(() => expect(client.statuses.get('0,0').state).toBe('cached'));
});

test('lasting damage becomes a problem that names the file', async () => {
  const { viewer } = await serve({ save: folderOfFiles({ 'region/r.0.0.mca': withGold().fill(7, 8300, 8340) }) });
  const { look, heard } = await viewer();
  expect(await look(4)).toEqual(['gold_block']);
  await until(() => expect(heard.problems[0]).toMatchObject({ file: 'region/r.0.0.mca', chunk: [0, 0] }));
});

test('a new region appears and a deleted one goes', async () => {
  const { viewer, write, save } = await serve();
  const { look, block, client } = await viewer();
  expect([await look(6), await block(40, 0)]).toEqual([['stone'], null]);
  write(regionBytes([flatChunk(40, 0, 'sand')]), 'r.1.0.mca');
  rmSync(join(save, 'region/r.0.0.mca'));
  await until(async () =>
    expect([await look(6), await block(40, 0), await block(0, 0)]).toEqual([['sand'], 'sand', null]),
  );
  expect(await client.chunksIn(1, 0)).toEqual([[40, 0]]);
});

test('a viewer that was away catches up, and after a restart the store is used and mended', async () => {
  const first = await serve();
  const [away, present] = [await first.viewer(), await first.viewer()];
  await away.look(4);
  away.client.pause();
  first.write(withGold());
  await until(() => expect(present.heard.changed).toHaveLength(1));
  await away.client.listen();
  expect(away.heard).toMatchObject({ changed: [[9, 0]], outdated: 0 });

  await first.stop();
  const second = await serve({ ...first });
  await until(() => expect(away.heard.outdated).toBe(1));
  expect(away.client.has({ level: 9, x: 0, z: 0 })).toBe(true);
  expect([await away.look(4), second.statistics.chunksVoxelized]).toEqual([['gold_block', 'stone'], 0]);
  for (const name of readdirSync(first.cache, { recursive: true })) {
    if (name.endsWith('.tiles')) writeFileSync(join(first.cache, name), 'damaged');
  }
  expect([await away.look(3), second.statistics.chunksVoxelized]).toEqual([['gold_block', 'stone'], 2]);
});

test('a viewer that takes nothing holds up nobody, and nothing piles up for it', async () => {
  const { viewer, write, port, follower, statistics } = await serve();
  const { look, heard } = await viewer();
  await look(4);
  const { journal } = await follower.dimension('', OVERWORLD);
  const slow = connect(port, '127.0.0.1')
    .pause()
    .on('error', () => {});
  onTestFinished(() => void slow.destroy());
  slow.write(`GET /live/news?dimension=${OVERWORLD} HTTP/1.1\r\nHost: localhost\r\n\r\n`);
  await until(() => expect(statistics.viewers).toBe(2));
  // More than the system's buffers hold.
  journal.setProblems({ x: 0, z: 0 }, [{ severity: 'notice', message: 'x'.repeat(16_000_000) }]);
  await until(() => expect(heard.problems.length).toBe(1));
  journal.setProblems({ x: 0, z: 0 }, []);
  const messages = vi.spyOn(journal, 'since');
  const before = [heard.problems.length, messages.mock.calls.length];
  write(withGold());
  await until(() => expect(heard.changed).toEqual([[9, 0]]));
  const cursors = messages.mock.calls.map(([cursor]) => cursor);
  expect([before, cursors]).toEqual([[1, 0], [...new Set(cursors)]]);
});

test('the rate and the batch size are kept, and a viewer can only lower the rate', async () => {
  const { viewer, url } = await serve({ config: { maxSectionsPerTickPerPlayer: 10, sectionsPerPacket: 3 } });
  const { client } = await viewer();
  for (const [rate, leastMs] of [
    [1000, 200],
    [20, 400],
  ]) {
    client.rate = rate;
    const start = performance.now();
    await Promise.all(Array.from({ length: 8 }, (_, x) => client.tile({ level: 1, x, z: 0 })));
    expect(performance.now() - start).toBeGreaterThan(leastMs - 20);
  }
  const statusOf = async (query: string) => (await fetch(`${url}live/sections?${query}`)).status;
  expect(await statusOf(`dimension=${OVERWORLD}&keys=1/0/0+1/0/1+1/0/2+1/0/3`)).toBe(400);
  expect(await statusOf(`dimension=${OVERWORLD}&keys=13/0/0`)).toBe(400);
  expect(await statusOf('dimension=other&keys=1/0/0')).toBe(404);
});

test('a zip and a lone region file are served too', async () => {
  const folder = folderOfFiles({ 'a.zip': await zipOf(worldFiles(CHUNKS)), 'r.0.0.mca': withGold() });
  expect(await (await (await serve({ save: join(folder, 'a.zip'), world: 'a.zip/' })).viewer()).look(2)).toEqual([
    'stone',
  ]);
  expect(await (await (await serve({ save: join(folder, 'r.0.0.mca') })).viewer()).block(9, 0)).toBe('gold_block');
});

test('the store is never in what is served', async () => {
  const save = folderOfFiles({});
  vi.stubEnv('LODESCOPE_CACHE', join(save, 'cache'));
  const cache = await chooseCache(save);
  vi.unstubAllEnvs();
  rmSync(cache, { recursive: true });
  expect([cache.startsWith(save), readdirSync(save)]).toEqual([false, []]);
});

test('voxyserver.json is read as people save it, and what is wrong in it is named', async () => {
  const text =
    '\ufeff{ // mine\r\n "lodStreamRadius": "256", "maxSectionsPerTickPerPlayer": 10, "tickInterval": 0,\r\n "workerThreads": "many", "colour": 1, "debugTrackingEnabled": true, }';
  const { config, problems } = await readConfig(
    folderOfFiles({ 'config/voxyserver.json': Buffer.from(text, 'utf16le') }),
  );
  expect(limitsOf(config)).toEqual({ radius: 256, rate: 200, batch: 50 });
  expect(config).toMatchObject({ debugTrackingEnabled: true, workerThreads: DEFAULT_CONFIG.workerThreads });
  expect(problems.map(({ message }) => message.split(' ')[0])).toEqual([
    'Using',
    'tickInterval',
    'workerThreads',
    'colour',
  ]);
  expect(await readConfig(folderOfFiles({ 'voxyserver.json': '{"a":' }))).toMatchObject({
    config: DEFAULT_CONFIG,
    problems: [{ file: 'voxyserver.json', message: expect.stringContaining('at 1:6') }],
  });
});

test('without generateOnChunkLoad a save is told and not built, and without dirty tracking it is not told', async () => {
  const lazy = await serve({ config: { generateOnChunkLoad: false } });
  const still = await serve({ save: lazy.save, config: { dirtyTrackingEnabled: false } });
  const [told, untold] = [await lazy.viewer(), await still.viewer()];
  await untold.look(4);
  lazy.write(withGold());
  await until(() => expect(told.heard.changed).toContainEqual([9, 0]));
  expect([lazy.statistics.tilesBuilt, await untold.look(3), untold.heard.changed]).toEqual([0, ['stone'], []]);
});

test('long work takes turns, the urgent first, and outlives the death of its thread', async () => {
  const pool = localPool({ bundler: () => ({ chunksIn: (name) => name }) }, 1);
  const bundlers = new Bundlers(pool);
  const done = [];
  const work = (name, isUrgent = false) =>
    bundlers.inTurn(async (bundler) => done.push(await bundler.chunksIn(name)), isUrgent);
  const all = [work('first'), work('later'), work('urgent', true)];
  pool.threads[0].crash('out of memory');
  await Promise.all(all);
  expect([done, pool.threads.length]).toEqual([['first', 'urgent', 'later'], 2]);
});
