import { readFileSync } from 'node:fs';
import { deflateSync, gzipSync } from 'node:zlib';
import { afterEach, expect, test, vi } from 'vitest';
import { compileWasm, WASM_MODULES } from '../../scripts/wasm';
import { inflate } from '../../src/files/inflate';

const text = Buffer.from('stone, granite, diorite, andesite; '.repeat(300));

afterEach(() => vi.unstubAllGlobals());

test.each(WASM_MODULES)('$output is what its source compiles to', async (module) => {
  expect(readFileSync(module.output, 'utf8').replaceAll('\r', '')).toBe(await compileWasm(module));
});

test('inflates gzip, and zlib too large for the fast path', () => {
  const large = Buffer.alloc(5 << 20, text);
  expect(text.equals(inflate(gzipSync(text), 1 << 20))).toBe(true);
  expect(large.equals(inflate(deflateSync(large), 8 << 20))).toBe(true);
});

test('checks the checksum of the largest sums', () => {
  const bytes = Buffer.alloc(100_001, 255);
  const first = inflate(deflateSync(bytes), 1 << 20);
  expect(bytes.equals(first)).toBe(true);
  // Only the fast path reuses its buffer.
  expect(inflate(deflateSync(text), 1 << 20).buffer).toBe(first.buffer);
});

test('names what is wrong', () => {
  const packed = deflateSync(text);
  expect(() => inflate(packed.subarray(0, -9), 1 << 20)).toThrow('ends too soon');
  expect(() => inflate(Buffer.concat([packed.subarray(0, -4), Buffer.alloc(4)]), 1 << 20)).toThrow('checksum');
  expect(() => inflate(text, 1 << 20)).toThrow('damaged');
  expect(() => inflate(deflateSync(Buffer.alloc(2 << 20)), 1 << 20)).toThrow('limit of 1 MB');
});

test('works without WebAssembly', async () => {
  vi.resetModules();
  vi.stubGlobal('WebAssembly', undefined);
  const plain = await import('../../src/files/inflate');
  expect(text.equals(plain.inflate(deflateSync(text), 1 << 20))).toBe(true);
});
