import { expect, test, vi } from 'vitest';
import { packedIndices } from '../../src/voxel/packed';
import { packLongs } from '../support/chunks';

function indicesOf(values, bits, size, spanning, { make = packedIndices, count = values.length } = {}) {
  const longs = packLongs(values, bits, spanning);
  const view = new DataView(new ArrayBuffer(4 + longs.length * 8), 1);
  for (const [i, long] of longs.entries()) view.setBigInt64(3 + i * 8, long);
  return make(view, 3, longs.length, count, bits, size, spanning);
}

const scattered = (count, size) => Array.from({ length: count }, (_, i) => (Math.imul(i, 2654435761) >>> 8) % size);
const forms = Array.from({ length: 16 }, (_, i) => [
  [i + 1, false],
  [i + 1, true],
]).flat();

function expectRoundTrip(bits, spanning, count, make) {
  const size = Math.max(2, 2 ** bits - 1);
  const values = scattered(count, size);
  const lookup = Uint16Array.from({ length: size }, (_, i) => i * 2049 + 7);
  const indices = indicesOf(values, bits, size, spanning, { make });
  const out = new Uint16Array(count + 1);
  indices.unpack(lookup, out);
  expect(String(out)).toBe(String([...values.map((value) => lookup[value]), 0]));
  expect(String(values.map((_, i) => indices.at(i)))).toBe(String(values));
}

test.each(forms)('reads %i bits (spanning: %s)', (bits, spanning) => {
  for (const count of [64, 4096]) expectRoundTrip(bits, spanning, count, packedIndices);
});

test.each(forms)('finds one index too large anywhere in %i bits (spanning: %s)', (bits, spanning) => {
  const size = 2 ** (bits - 1) + (bits > 1 ? 1 : 0);
  for (let place = 0; place < 64; place++) {
    const values = scattered(64, size).with(place, place % 2 ? size : 2 ** bits - 1);
    expect(() => indicesOf(values, bits, size, spanning)).toThrow('outside a palette');
  }
});

test('ignores what lies in the unused end of the last long', () => {
  expect(indicesOf([...new Array(64).fill(1), 31], 5, 17, false, { count: 64 }).at(63)).toBe(1);
});

test('refuses too few longs', () => {
  expect(() => indicesOf([1, 2], 4, 3, false, { count: 4096 })).toThrow('do not hold');
});

test('works without WebAssembly', async () => {
  vi.resetModules();
  vi.stubGlobal('WebAssembly', undefined);
  const make = (await import('../../src/voxel/packed')).packedIndices;
  vi.unstubAllGlobals();
  expectRoundTrip(5, false, 4096, make);
  expect(() => indicesOf([0, 9], 4, 9, false, { make })).toThrow('outside a palette');
});

test.each([true, false])('halving keeps the greatest of each four (WebAssembly: %s)', async (hasWasm) => {
  vi.resetModules();
  if (!hasWasm) vi.stubGlobal('WebAssembly', undefined);
  const { halveLayers } = await import('../../src/voxel/packed');
  vi.unstubAllGlobals();
  const values = Uint16Array.from({ length: 4096 }, (_, i) => Math.imul(i * i, 0x9e3779b1) >>> 16);
  const greatest = new Uint16Array(1024);
  for (const [i, value] of values.entries()) {
    const cell = (i >> 8) * 64 + ((i >> 5) & 7) * 8 + ((i >> 1) & 7);
    greatest[cell] = Math.max(greatest[cell], value);
  }
  halveLayers(values);
  expect(values.subarray(0, 1024)).toEqual(greatest);
});
