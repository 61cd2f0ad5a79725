import { symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { inputAt } from '../../src/cli/input';
import { admit } from '../../src/cli/server/guard';
import { OfferedTree } from '../../src/cli/server/offered-tree';
import { startServer } from '../../src/cli/server/server';
import { siteRoute } from '../../src/cli/server/site-route';
import { treeRoute } from '../../src/cli/server/tree-route';
import { openTree } from '../../src/files/open-tree';
import { findWorlds } from '../../src/formats/registry';
import { folderOfFiles, under } from '../support/files';
import { bareWorld } from '../support/level';
import { zipOf } from '../support/zip';

const REGION = Uint8Array.from({ length: 3_000_000 }, (_, i) => i % 251);
const SECRETS = ['server.properties', 'ops.json', 'plugins/a/data/keys.dat', 'world #1/serverconfig/bot.toml'];
const SERVER = {
  ...under('world #1/', { ...bareWorld('W'), 'region/r.0.0.mca': REGION, 'data/map_0.dat': 'map' }),
  ...Object.fromEntries(SECRETS.map((path) => [path, 'secret'])),
  'recordings/a.mcpr': 'recording',
};
const OFFERED = ['recordings/a.mcpr', 'world #1/data/map_0.dat', 'world #1/level.dat', 'world #1/region/r.0.0.mca'];

async function serve(path: string, host = '127.0.0.1') {
  const site = folderOfFiles({ 'site/index.html': '<head></head>', 'site/assets/a.js': 'code', 'beside.js': 'secret' });
  const tree = await OfferedTree.open(await inputAt(path));
  const routes = [treeRoute('files/x/', tree), await siteRoute(join(site, 'site'), { offer: '"><b>$&' })];
  const server = await startServer({ host, ports: [0], routes });
  onTestFinished(server.close);
  const { hostname, port } = new URL(server.url);
  /** Unlike fetch, leaves the path and the headers as they are given. */
  const get = (target: string, headers = {}, method = 'GET') =>
    new Promise<{ status: number; text: string; headers: object }>((resolve, reject) => {
      const answer = async (response) => {
        const text = Buffer.concat(await response.toArray()).toString('latin1');
        resolve({ status: response.statusCode, headers: response.headers, text });
      };
      request({ hostname, port, path: target, headers, method }, answer).on('error', reject).end();
    });
  return { ...server, get, tree, remote: await openTree({ kind: 'url', url: `${server.url}files/x/` }) };
}

const pathsOf = async (tree) => (await tree.list()).map(({ path }) => path).sort();

test('serves the page, with what it offers as text', async () => {
  const { get } = await serve(folderOfFiles(SERVER));
  expect((await get('/?x=1')).text).toBe('<head><meta name="offer" content="&#34;&#62;&#60;b&#62;$&#38;"></head>');
  expect(await get('/assets/a.js')).toMatchObject({
    text: 'code',
    headers: { 'content-type': expect.stringContaining('javascript') },
  });
  expect((await get('/', {}, 'PUT')).status).toBe(405);
  expect((await get('/%zz')).status).toBe(400);
});

test('a served world opens, and reads as it does on disk', async () => {
  const { url, remote, get } = await serve(folderOfFiles(SERVER));
  const { found } = await findWorlds({ kind: 'url', url: `${url}files/x/` }, 'x');
  const { path } = found[0].world.dimensions[0].regions[0];
  for (const [start, end] of [[], [0, 1], [5, 2_500_000], [2_999_990, 4_000_000], [3_000_000, 3_000_009], [7]]) {
    expect(Buffer.from(await remote.read(path, start, end)).equals(REGION.subarray(start, end))).toBe(true);
  }
  expect(await get('/files/x/recordings/a.mcpr', { range: 'bytes=-3' })).toMatchObject({ status: 206, text: 'ing' });
  expect((await get('/files/x/recordings/a.mcpr', {}, 'HEAD')).headers['content-length']).toBe('9');
});

test('serves no secret, and nothing outside its folder', async () => {
  const top = folderOfFiles({ ...under('srv/', SERVER), 'outside/r.1.1.mca': 'secret' });
  symlinkSync(join(top, 'outside'), join(top, 'srv/linked'), 'junction');
  symlinkSync(join(top, 'srv/server.properties'), join(top, 'srv/world #1/region/r.2.2.mca'));
  const { get, remote, tree } = await serve(join(top, 'srv'));
  expect(await pathsOf(remote)).toEqual(OFFERED);
  expect(tree.problems.map(({ file }) => file).sort()).toEqual(['linked', 'world #1/region/r.2.2.mca']);
  const barred = [
    ...SECRETS,
    'linked/r.1.1.mca',
    'world #1/region/r.2.2.mca',
    '../outside/r.1.1.mca',
    '..\\outside\\r.1.1.mca',
  ];
  const targets = [
    ...barred.map((path) => `/files/x/${encodeURIComponent(path)}`),
    '/../beside.js',
    '/%2e%2e/beside.js',
  ];
  for (const target of targets) expect((await get(target)).status, target).toBe(404);
});

test("serves a backup's world, but not the zip with its secrets", async () => {
  const top = folderOfFiles({ 'backup.zip': zipOf(SERVER) });
  for (const path of [top, join(top, 'backup.zip')]) {
    const { get, remote } = await serve(path);
    expect(await pathsOf(remote)).toEqual(OFFERED.slice(1).map((file) => `backup.zip/${file}`));
    expect(await remote.read('backup.zip/world #1/region/r.0.0.mca', 251, 254)).toEqual(Uint8Array.of(0, 1, 2));
    for (const file of ['backup.zip', 'backup.zip/ops.json']) expect((await get(`/files/x/${file}`)).status).toBe(404);
  }
});

test('serves one region file without its neighbours, and regions saved later', async () => {
  const top = folderOfFiles({ 'r.0.0.mca': 'x', 'r.0.1.mca': 'y' });
  const [one, all] = [await serve(join(top, 'r.0.0.mca')), await serve(top)];
  writeFileSync(join(top, 'r.0.2.mca'), 'z');
  expect(await pathsOf(one.remote)).toEqual(['r.0.0.mca']);
  expect((await one.get('/files/x/r.0.1.mca')).status).toBe(404);
  expect((await all.get('/files/x/r.0.2.mca')).text).toBe('z');
});

test('checks Host and Origin', async () => {
  const { get, url } = await serve(folderOfFiles(SERVER));
  const status = async (headers: object) => (await get('/files/x/', headers)).status;
  expect(await status({ origin: url.slice(0, -1) })).toBe(200);
  expect(await status({ host: 'localhost:8080' })).toBe(200);
  for (const host of ['example.test', 'localhost.example.test:80']) expect(await status({ host })).toBe(403);
  for (const origin of ['http://example.test', 'http://127.0.0.1:1', 'null'])
    expect(await status({ origin })).toBe(403);
});

test('a token admits any host name, and only whole', () => {
  const headers = { host: 'map.example.test' };
  expect(admit('/abc/files/a%20b?x', headers, 'abc')).toBe('files/a b');
  for (const target of ['/', '/abc', '/ab/', '/abd/', '/files/?abc'])
    expect(() => admit(target, headers, 'abc')).toThrow('token');
});

// Only Linux has this second loopback address from the start.
test.skipIf(process.platform !== 'linux')('any other address gets a token of its own', async () => {
  const folder = folderOfFiles(SERVER);
  const [a, b] = [await serve(folder, '127.0.0.2'), await serve(folder, '127.0.0.2')];
  expect(a.url).toMatch(/\/[0-9a-f]{32}\/$/);
  expect(await pathsOf(a.remote)).toEqual(OFFERED);
  for (const target of ['/', '/files/x/', new URL(b.url).pathname]) expect((await a.get(target)).status).toBe(403);
});

test('moves on from a port that is taken, unless it was the only one', async () => {
  const port = Number(new URL((await serve(folderOfFiles(SERVER))).url).port);
  await expect(startServer({ host: '127.0.0.1', ports: [port], routes: [] })).rejects.toThrow('is in use');
  const other = await startServer({ host: '127.0.0.1', ports: [port, 0], routes: [] });
  onTestFinished(other.close);
  expect((await fetch(other.url)).status).toBe(404);
});
