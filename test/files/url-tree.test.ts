import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openTree } from '../../src/files/open-tree';
import { decodeText } from '../../src/files/text';
import { treeOfUrl } from '../../src/files/url-tree';
import { findWorlds } from '../../src/formats/registry';
import { zipOf } from '../support/zip';

const ZIP = zipOf({ 'w/region/r.0.0.mca': 'terrain', 'w/filler': new Uint8Array(8 << 20) }, 0);

async function host(body: Uint8Array | string, { ranges = true, hideTotal = false, status = 200, headers = {} } = {}) {
  const state = { body: Buffer.from(body), sent: 0, url: '' };
  const server = createServer((request, response) => {
    const range = ranges && /(\d+)-(\d*)/.exec(request.headers.range ?? '');
    const bytes = range ? state.body.subarray(+range[1], range[2] ? +range[2] + 1 : undefined) : state.body;
    if (range && !hideTotal) response.setHeader('content-range', `bytes ${range[0]}/${state.body.length}`);
    if (request.method === 'GET') state.sent += bytes.length;
    response
      .writeHead(range && status === 200 ? 206 : status, { ...headers, 'content-length': bytes.length })
      .end(bytes);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  state.url = `http://127.0.0.1:${server.address().port}/`;
  return state;
}

async function terrainAt(url: string) {
  const { found, problems } = await findWorlds({ kind: 'url', url }, url);
  if (found.length === 0) return problems[0].message;
  return decodeText(await (await openTree(found[0].tree)).read(found[0].world.dimensions[0].regions[0].path));
}

test.each([false, true])('reads a zip by ranges (total hidden: %s)', async (hideTotal) => {
  const server = await host(ZIP, { hideTotal });
  expect(await terrainAt(`${server.url}My%20World.zip?key=1`)).toBe('terrain');
  expect(server.sent).toBeLessThan(ZIP.length / 2);
});

test('downloads once from a host without ranges, whatever the address ends in', async () => {
  const server = await host(ZIP, { ranges: false });
  expect(await terrainAt(`${server.url}download?id=7`)).toBe('terrain');
  expect(server.sent).toBe(ZIP.length);
});

test('names a file as its host does', async () => {
  const { url } = await host('x', { headers: { 'content-disposition': 'attachment; filename="r.1.-2.mca"' } });
  expect((await treeOfUrl(`${url}get`)).name).toBe('r.1.-2.mca');
});

test('notices that a file was replaced', async () => {
  const server = await host('12345');
  const tree = await openTree({ kind: 'url', url: `${server.url}f` });
  expect(decodeText(await tree.read('f', 3, 99))).toBe('45');
  server.body = Buffer.from('1234567');
  await expect(tree.read('f', 0, 2)).rejects.toThrow('has changed');
});

test('says why an address does not open', async () => {
  const page = await host('<!DOCTYPE html><title>Download</title>');
  expect(await terrainAt(`${page.url}map.zip`)).toMatch(/^map.zip is a web page/);
  expect(await terrainAt(page.url)).toMatch(/cannot be listed/);
  expect(await terrainAt(`${(await host('', { status: 404 })).url}a.zip`)).toMatch(/a.zip could not be read.*404/);
  expect(await terrainAt('C:\\saves\\world')).toMatch(/is not a web address/);
});

test('opens a URL without URL.canParse, which Safari 16 lacks', async () => {
  const { url } = await host(ZIP);
  const canParse = vi.spyOn(URL, 'canParse', 'get').mockReturnValue(undefined);
  onTestFinished(() => canParse.mockRestore());
  expect((await findWorlds({ kind: 'url', url: `${url}a.zip` }, 'a.zip')).found).toHaveLength(1);
});
