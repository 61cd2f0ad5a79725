import { createHash } from 'node:crypto';
import { crc32 as referenceCrc32 } from 'node:zlib';
import { TextReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { streamFile } from '../../src/files/file-tree';
import { openTree, openZip } from '../../src/files/open-tree';
import { decodeText } from '../../src/files/text';
import { crc32 } from '../../src/files/zip/crc32';
import { readDirectory } from '../../src/files/zip/directory';
import { ZipTree } from '../../src/files/zip/zip-tree';
import { specOf } from '../support/files';
import { buildZip, zipOf } from '../support/zip';
import { mutatedZipProperty } from './zip-mutation';

const NOISE = new Uint8Array(createHash('shake128', { outputLength: 1 << 20 }).digest()).map((byte) => byte & 63);
const same = (a: Uint8Array, b: Uint8Array) => Buffer.from(a).equals(b);

async function open(zip: Uint8Array, cacheBytes?: number) {
  const parent = await openTree(specOf({ 'a.zip': zip }));
  const reads = vi.spyOn(parent, 'read');
  const tree = await ZipTree.open(parent, 'a.zip', cacheBytes);
  reads.mockClear();
  return { tree, bytesRead: () => reads.mock.calls.reduce((sum, [, start, end]) => sum + end - start, 0) };
}

async function writtenByZipJs(options: object) {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false, ...options });
  await writer.add('w/level.dat', new TextReader('hello'));
  return writer.close();
}

test.each([0, 8, 9])('any range of an entry of method %i is right', async (method) => {
  // Without matches of the greatest length, Deflate is also Deflate64.
  const { tree } = await open(zipOf({ f: NOISE }, method));
  const offset = fc.nat(NOISE.length + 99);
  const property = fc.asyncProperty(offset, offset, async (a, b) =>
    same(await tree.read('f', a, b), NOISE.subarray(a, b)),
  );
  await fc.assert(property, { seed: 1, numRuns: 40 });
  expect(same(await tree.read('f'), NOISE)).toBe(true);
});

test('a header costs a sliver of the entry, and many ranges unpack it once', async () => {
  const zip = zipOf({ f: NOISE });
  const { tree, bytesRead } = await open(zip);
  await tree.read('f', 0, 8192);
  expect(bytesRead()).toBeLessThan(zip.length / 20);
  await Promise.all(Array.from({ length: 256 }, (_, i) => tree.read('f', (255 - i) * 4096, (256 - i) * 4096)));
  expect(bytesRead()).toBeLessThanOrEqual(zip.length);
});

test('past its budget the cache drops the entry read longest ago', async () => {
  const { tree, bytesRead } = await open(zipOf({ a: NOISE, b: NOISE, c: NOISE }), 2.5 * NOISE.length);
  const costsARead = async (path: string) => {
    const before = bytesRead();
    await tree.read(path, NOISE.length - 1);
    return bytesRead() > before;
  };
  const costs = [];
  for (const path of 'abacab') costs.push(await costsARead(path));
  expect(costs).toEqual([true, true, false, true, false, true]);
});

test('streams an entry without reading ahead', async () => {
  const { tree, bytesRead } = await open(zipOf({ f: NOISE }));
  const pieces = [];
  for await (const piece of streamFile(tree, 'f')) {
    if (pieces.push(piece) === 1) expect(bytesRead()).toBeLessThan(NOISE.length / 20);
  }
  expect(same(Buffer.concat(pieces), NOISE)).toBe(true);
});

test('cleans names and leaves out folders and litter', async () => {
  const names = [
    'w\\region\\r.0.0.mca',
    'w\\empty\\',
    'w/data/',
    '/./w//a',
    '../../b',
    '__MACOSX/w/._a',
    'w/._a',
    'Мир/c',
  ];
  const legacy = Buffer.from('Caf\x82/level.dat', 'latin1');
  const { tree } = await open(buildZip([...names, legacy, Buffer.from('世界/d')].map((name) => ({ name, data: 'x' }))));
  const paths = (await tree.list()).map(({ path }) => path);
  expect(paths).toEqual(['w/region/r.0.0.mca', 'w/a', 'b', 'Мир/c', 'Café/level.dat', '世界/d']);
});

test('reads zip64, a zip behind a stub, and a zip in a zip', async () => {
  const zip64 = await writtenByZipJs({ zip64: true });
  const stubbed = Buffer.concat([Buffer.alloc(999, 1), zipOf({ 'w/level.dat': 'hello' })]);
  const outer = (await open(zipOf({ 'inner.jar': zip64 }))).tree;
  for (const tree of [(await open(zip64)).tree, (await open(stubbed)).tree, await openZip(outer, 'inner.jar')]) {
    expect(decodeText(await tree.read('w/level.dat'))).toBe('hello');
  }
});

test('reads a zip with a comment, with bytes after it, or with no files', async () => {
  const zip = zipOf({ f: 'x' });
  const commented = Buffer.concat([zip.subarray(0, -2), Buffer.from('\x1e\0PK\x05\x06 is only a word in this one')]);
  for (const bytes of [commented, Buffer.concat([zip, Buffer.alloc(99_000)])]) {
    expect(decodeText(await (await open(bytes)).tree.read('f'))).toBe('x');
  }
  expect(await (await open(zipOf({}))).tree.list()).toEqual([]);
});

test('follows offsets that wrapped round at 4 GB', async () => {
  const tail = Buffer.from(zipOf({ a: 'x', b: 'y' }, 0));
  const start = tail.indexOf('PK\x01\x02');
  tail.writeUInt32LE(2 ** 31, start + 42);
  const read = async (from: number, to: number) => {
    const bytes = Buffer.alloc(to - from);
    tail.copy(bytes, Math.max(0, 2 ** 32 - from), Math.max(0, from - 2 ** 32));
    return bytes;
  };
  const entries = await readDirectory({ path: 'a.zip', size: 2 ** 32 + tail.length, read });
  expect([...entries.values()].map(({ offset }) => offset)).toEqual([2 ** 31, 2 ** 32 + 32]);
});

test('the checksum agrees with zlib, in pieces too', () => {
  const size = fc.oneof(fc.nat(99), fc.integer({ min: 16_370, max: 16_420 }), fc.nat(NOISE.length / 2));
  const property = fc.property(size, size, (a, b) => {
    return crc32(NOISE.subarray(a, a + b), crc32(NOISE.subarray(0, a))) === referenceCrc32(NOISE.subarray(0, a + b));
  });
  fc.assert(property, { seed: 2 });
});

test('damage loses only what follows it, and fails a whole read', async () => {
  const zip = zipOf({ f: NOISE, g: 'fine' });
  zip.fill(255, zip.length >> 1, (zip.length >> 1) + 60_000);
  const { tree } = await open(zip);
  const half = 0.45 * NOISE.length;
  expect(same((await tree.read('f', 0, NOISE.length)).subarray(0, half), NOISE.subarray(0, half))).toBe(true);
  await expect(tree.read('f')).rejects.toThrow('f in a.zip is damaged');
  expect(decodeText(await tree.read('g'))).toBe('fine');
});

test('names what it does not read', async () => {
  await expect(open(await writtenByZipJs({ password: 'x' }))).rejects.toThrow('a.zip is an encrypted zip');
  await expect(open(await writtenByZipJs({ password: 'x', zipCrypto: true }))).rejects.toThrow('encrypted');
  await expect(open(zipOf({ f: NOISE }).subarray(0, 9999))).rejects.toThrow('a.zip is not a whole zip');
  await expect(open(zipOf({ f: 'x' }, 14))).rejects.toThrow('compressed with LZMA');
});

test('refuses a bomb before unpacking it', async () => {
  const data = new Uint8Array(32 << 20);
  const { tree, bytesRead } = await open(
    buildZip([
      { name: 'huge', data, statedSize: 2 ** 31 },
      { name: 'liar', data, statedSize: 10 },
    ]),
  );
  await expect(tree.read('huge', 0, 8)).rejects.toThrow('past the limit of 1 GB');
  expect(bytesRead()).toBe(0);
  await expect(tree.read('liar')).rejects.toThrow('larger than the zip says');
});

test('refuses too many entries at the first', async () => {
  const one = Buffer.from(zipOf({ f: '' }, 0));
  const [start, count] = [one.indexOf('PK\x01\x02'), 500_001];
  const directory = Buffer.alloc(47 * count, one.subarray(start, start + 47));
  const ends = Buffer.alloc(56 + 20 + 22, 0);
  ends.write('PK\x06\x06\x2c');
  for (const [at, value] of [count, count, directory.length, start].entries()) ends.writeUInt32LE(value, 24 + 8 * at);
  ends.write('PK\x06\x07', 56);
  ends.writeUInt32LE(start + directory.length, 64);
  ends[72] = 1;
  ends.write('PK\x05\x06', 76);
  ends.fill(255, 84, 96);
  await expect(open(Buffer.concat([one.subarray(0, start), directory, ends]))).rejects.toThrow(
    'limit of 500,000 entries',
  );
});

test('mutated zips never hang, misread or lose an intact file', async () => {
  await fc.assert(mutatedZipProperty, { seed: 3, numRuns: 400 });
});
