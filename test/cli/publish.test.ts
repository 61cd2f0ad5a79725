import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { hashOf } from '../../src/cli/bundles/files';
import { inputAt, openWorld } from '../../src/cli/input';
import { OutFolder } from '../../src/cli/publish/out-folder';
import { mergeShards, publishShard, publishWhole } from '../../src/cli/publish/publish';
import { contentOf } from '../../src/features/live/content';
import { splitBundle } from '../../src/store/format/bundle';
import { parseManifest } from '../../src/store/format/manifest';
import { decodeServedTile } from '../../src/store/remote/served-terrain';
import { SiteClient } from '../../src/store/remote/site-client';
import { spanTop } from '../../src/voxel/run-columns';
import { chunkNbt } from '../support/chunks';
import { lodescope } from '../support/command';
import { folderOfFiles } from '../support/files';
import { contentsOf } from '../support/folder-contents';
import { blockOf, bundlersHere, flatChunk, surfaceOf } from '../support/live';
import { regionBytes, worldFiles } from '../support/regions';

const CHUNKS = [
  flatChunk(0, 0, 'stone', { Secret: 'inventory' }),
  flatChunk(9, 0),
  flatChunk(-1, -1, 'sand'),
  flatChunk(300, 0, 'clay'),
];
const VIEWER = { 'index.html': '<head></head>', 'assets/a.js': 'code' };
const saveOf = () =>
  folderOfFiles({ ...worldFiles(CHUNKS), 'DIM-1/region/r.0.0.mca': regionBytes([flatChunk(0, 0, 'netherrack')]) });
const change = (save: string, name: string) =>
  writeFileSync(join(save, 'region/r.0.0.mca'), regionBytes([CHUNKS[0], flatChunk(9, 0, name)]));

async function workOn(save: string, path: string, viewer = VIEWER) {
  const out = await OutFolder.open(path, save, folderOfFiles(viewer));
  const { world, spec, report, problems } = await openWorld(await inputAt(save));
  const work = {
    save: { world, tree: spec },
    out,
    bundlers: bundlersHere(),
    report,
    problems,
    built: 0,
    progress: null,
  };
  work.progress = (_done, _total, built) => Object.assign(work, { built });
  return work;
}

async function build(save: string, path = folderOfFiles({}), viewer = VIEWER) {
  const work = await workOn(save, path, viewer);
  await publishWhole(work);
  return { ...work, path };
}

/** Reads the site as a page does, from a host that may ignore ranges. */
async function clientOf(folder: string, servesRanges = true, dimension = 0) {
  const asked = [];
  const server = createServer(({ url, headers }, response) => {
    asked.push(url);
    if (!existsSync(join(folder, url))) return response.writeHead(404).end();
    const [start, last] = (servesRanges && headers.range?.match(/\d+/g).map(Number)) || [];
    response.writeHead(last ? 206 : 200).end(readFileSync(join(folder, url)).subarray(start, last && last + 1));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  const { dimensions } = parseManifest(readFileSync(join(folder, 'lodescope-site.json'), 'utf8'));
  return Object.assign(new SiteClient(new URL(`http://127.0.0.1:${server.address().port}/`), dimensions[dimension]), {
    asked,
  });
}

test.each([true, false])(
  'a site has every level and the exact blocks, on a host with ranges: %s',
  async (servesRanges) => {
    const client = await clientOf((await build(saveOf())).path, servesRanges);
    const levels = Array.from({ length: 12 }, (_, i) => i + 1);
    const tiles = await Promise.all(levels.map((level) => client.tile({ level, x: -1, z: -1 })));
    expect(tiles.map(surfaceOf)).toEqual(levels.map(() => ['sand']));
    expect(surfaceOf(await client.tile({ level: 8, x: 0, z: 0 }))).toEqual(['clay', 'stone']);
    const chunks = await Promise.all([
      client.chunk(300, 0),
      client.chunk(1, 0),
      client.chunk(-1, -1),
      client.chunk(5000, 0),
    ]);
    expect(chunks.map(blockOf)).toEqual(['clay', null, 'sand', null]);
    expect(await client.chunksIn(0, 0)).toEqual([
      [0, 0],
      [9, 0],
    ]);
    if (!servesRanges) expect(client.asked).toEqual([...new Set(client.asked)]);
  },
);

test("the Nether's caverns are open at every level under a cut, and its roof is there without one", async () => {
  // Pillars at every other voxel of level 1, which would fill a coarse tile's caverns.
  const block = (x, y, z) =>
    y > 120 ? 'minecraft:bedrock' : y < 30 ? 'minecraft:lava' : x & z & 2 ? 'minecraft:basalt' : undefined;
  const nbt = chunkNbt({ x: 0, z: 0, sections: [0, 7], block });
  const save = folderOfFiles({ ...worldFiles(CHUNKS), 'DIM-1/region/r.0.0.mca': regionBytes([{ x: 0, z: 0, nbt }]) });
  const content = contentOf(await clientOf((await build(save)).path, true, 1), 'minecraft:the_nether');
  const topOf = async (cutY, level) => {
    const { runs, starts } = decodeServedTile((await content.store(cutY).get({ level, x: 0, z: 0 })).bytes);
    return spanTop(runs[starts[0]]);
  };
  for (const level of [1, 2, 4, 9]) expect([await topOf(72, level), await topOf(null, level)]).toEqual([30, 128]);
});

test('a site holds terrain and nothing else of the save', async () => {
  const { path } = await build(saveOf());
  const unpacked = Object.keys(contentsOf(path)).map((name) => {
    const bytes = readFileSync(join(path, name));
    if (!name.startsWith('terrain')) return bytes;
    expect(name).toContain(hashOf(bytes));
    return splitBundle(bytes, bytes.readUInt32LE(4)).map((entry) => entry.length && inflateSync(entry));
  });
  expect(unpacked.join()).toContain('minecraft:netherrack');
  expect(unpacked.join()).not.toMatch(/Secret|inventory|seed|player/i);
});

test('a rebuild reads only the changed chunk, ends as a fresh build would, and keeps the build before', async () => {
  const save = saveOf();
  const { path } = await build(save);
  const first = contentsOf(path);
  expect((await build(save, path)).built).toBe(0);
  expect(contentsOf(path)).toEqual(first);
  const openPage = await clientOf(path);
  writeFileSync(join(path, 'notes.txt'), 'mine');

  change(save, 'gold_block');
  expect((await build(save, path)).built).toBe(1);
  const second = contentsOf((await build(save)).path);
  expect(contentsOf(path)).toEqual({ ...first, ...second, 'notes.txt': hashOf('mine') });
  expect(blockOf(await openPage.chunk(9, 0))).toBe('stone');

  rmSync(join(save, 'region/r.0.0.mca'));
  const newer = { 'index.html': '<head> </head>', 'assets/b.js': 'code' };
  await build(save, path, newer);
  const { 'assets/a.js': _, ...kept } = second;
  expect(contentsOf(path)).toEqual({
    ...kept,
    ...contentsOf((await build(save, undefined, newer)).path),
    'notes.txt': hashOf('mine'),
  });
  await expect(openPage.tile({ level: 1, x: 0, z: 0 })).rejects.toThrow('reload the page');
});

test('a build that stops at any write leaves the old site whole, and the next one goes on from there', async () => {
  const save = saveOf();
  const { path: served } = await build(save);
  const before = contentsOf(served);
  change(save, 'gold_block');
  const after = contentsOf((await build(save)).path);
  // The region's two bundles, its group's, the top one, and the manifest.
  for (let writes = 0; writes < 5; writes++) {
    const path = folderOfFiles({});
    cpSync(served, path, { recursive: true });
    const work = await workOn(save, path);
    const put = work.out.put.bind(work.out);
    let left = writes;
    vi.spyOn(work.out, 'put').mockImplementation(async (name, bytes) => {
      if (before[name] === hashOf(bytes) || left-- > 0) return put(name, bytes);
      writeFileSync(join(path, `${name}.0123abcd.lodescope-part`), 'half');
      throw new Error('killed');
    });
    await expect(publishWhole(work)).rejects.toThrow('killed');
    expect(contentsOf(path)).toMatchObject(before);
    expect((await build(save, path)).built).toBe(writes < 2 ? 1 : 0);
    expect(contentsOf(path)).toEqual({ ...before, ...after });
  }
});

test('shards and a merge give the bytes of one build, and a merge names the shards that it lacks', async () => {
  const [save, path] = [saveOf(), folderOfFiles({})];
  await expect(mergeShards(await workOn(save, path))).rejects.toThrow('no finished shard');
  for (const index of [7, 1, 2, 4, 6]) await publishShard(await workOn(save, path), { index, count: 7 });
  await expect(mergeShards(await workOn(save, path))).rejects.toThrow('shard 3/7, 5/7.');
  expect(existsSync(join(path, 'lodescope-site.json'))).toBe(false);
  for (const index of [5, 3]) await publishShard(await workOn(save, path), { index, count: 7 });
  await mergeShards(await workOn(save, path));
  expect(contentsOf(path)).toEqual(contentsOf((await build(save)).path));
});

test('a damaged chunk is reported and keeps its last good form, and a damaged bundle is made again', async () => {
  const save = saveOf();
  const { path } = await build(save);
  const sound = contentsOf(path);
  for (const name of Object.keys(sound).filter((file) => /[rg]\.-1\.-1/.test(file))) {
    writeFileSync(join(path, name), readFileSync(join(path, name)).subarray(0, -3));
  }
  writeFileSync(join(save, 'region/r.0.0.mca'), regionBytes(CHUNKS.slice(0, 2)).fill(7, 8300, 8340));
  const { problems } = await build(save, path);
  expect(problems).toMatchObject([{ severity: 'error', chunk: [0, 0] }]);
  expect(contentsOf(path)).toEqual(sound);
});

test("an OUT in the save, or with somebody's page or a newer site in it, is refused untouched", async () => {
  const save = saveOf();
  const before = contentsOf(save);
  const link = join(folderOfFiles({}), 'link');
  symlinkSync(join(save, 'region'), link);
  for (const [input, out] of [
    [save, save],
    [save, join(link, 'a/b')],
    [join(save, 'region/r.0.0.mca'), join(save, 'site')],
  ]) {
    expect(await lodescope('build', input, out)).toMatchObject({
      status: 2,
      err: expect.stringContaining('inside a save'),
    });
  }
  expect(contentsOf(save)).toEqual(before);
  await expect(build(save, folderOfFiles({ 'index.html': 'my blog' }))).rejects.toThrow('would be replaced');
  await expect(build(save, folderOfFiles({ 'lodescope-site.json': '{"format":2}' }))).rejects.toThrow('site format 2');
  mkdirSync(`${save}-site`);
  onTestFinished(() => rmSync(`${save}-site`, { recursive: true }));
  expect((await build(save, `${save}-site`)).built).toBe(5);
});

test.each(['0/2', '3/2', '2', '1/0'])('--shard %s is wrong usage', async (shard) => {
  expect((await lodescope('build', 'a', 'b', '--shard', shard)).status).toBe(2);
});
