import { deflateSync, gzipSync } from 'node:zlib';
import { Byte, decode, encode, encodeUnnamed, Float, Int, Short } from 'nbt-ts';
import { expect, test } from 'vitest';
import { COMPOUND, MAX_DEPTH, NbtCursor } from '../../src/nbt/cursor';
import { MAX_DAT_BYTES, readPlainDatFile } from '../../src/nbt/dat-file';
import { decodeModifiedUtf8 } from '../../src/nbt/modified-utf8';
import { listAt, numberAt, stringAt, toPlain } from '../../src/nbt/plain';
import { MAX_TAGS, readNetworkTag, readRoot } from '../../src/nbt/tree';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const everyType = encode('root', {
  numbers: { b: new Byte(-1), s: new Short(-2), i: new Int(-3), l: -(2n ** 62n) - 1n, f: new Float(0.5), d: 0.1 },
  arrays: { b: Int8Array.of(-1, 2), i: Int32Array.of(-1, 2), l: BigInt64Array.of(-1n, 2n ** 60n + 1n) },
  lists: [['a', 'é'], [], [{ k: 'v' }]],
});

test('builds the tags that nbt-ts does', () => {
  const ours = (tag) => {
    if (tag instanceof Map) return new Map([...tag].map(([key, field]) => [key, ours(field)]));
    if (Array.isArray(tag)) return tag.map(ours);
    return tag.value === undefined ? tag : { type: tag.constructor.name.toLowerCase(), value: tag.value };
  };
  expect(structuredClone(readRoot(everyType))).toEqual(ours(decode(everyType, { useMaps: true }).tag));
});

test.each([
  ['eda0bd edb880', '😀'],
  ['f09f9880', '😀'],
  ['c080', '\0'],
  ['eda0bd 41', '\ud83dA'],
  ['80 e4b8 41', '\ufffd\ufffdA'],
])('decodes the text %s', (bytes, text) => {
  expect(decodeModifiedUtf8(hex(bytes), 0, hex(bytes).length)).toBe(text);
});

test('reads a string of more than 32,767 bytes', () => {
  expect(readRoot(encode('', { s: 'x'.repeat(65535) })).get('s')).toHaveLength(65535);
});

test('plain values unwrap mixed lists and take any key', () => {
  const plain = toPlain(
    readRoot(encode('', new Map([['__proto__', { a: [{ '': new Int(1) }, { '': 'two' }], n: 5n }]]))),
  );
  expect(listAt(plain, '__proto__', 'a')).toEqual([1, 'two']);
  expect(numberAt(plain, '__proto__', 'n')).toBe(5);
  expect(stringAt(plain, 'constructor', 'name')).toBeUndefined();
});

test('reads the roots of packets', () => {
  expect(readNetworkTag(new NbtCursor(encodeUnnamed('hello')), false)).toBe('hello');
  expect(readNetworkTag(new NbtCursor(everyType), true)).toEqual(readRoot(everyType));
  expect(readNetworkTag(new NbtCursor(hex('00')), true)).toBeNull();
});

test.each([gzipSync, deflateSync, Buffer.from])('reads a .dat file packed by %o', (pack) => {
  expect(numberAt(readPlainDatFile(pack(everyType)), 'numbers', 's')).toBe(-2);
});

test('refuses what is past a limit', () => {
  const nested = (depth) => hex(`${'0a0000'.repeat(depth)}${'00'.repeat(depth)}`);
  expect(readRoot(nested(MAX_DEPTH)).size).toBe(1);
  expect(() => readRoot(nested(MAX_DEPTH + 1))).toThrow('nested');
  expect(() => new NbtCursor(nested(100_000), 3).skip(COMPOUND)).toThrow('nested');
  expect(() => readRoot(hex('0a0000 090000 0a 7fffffff 00'))).toThrow('longer than the data');
  expect(() => readRoot(hex('0a0000 090000 00 7fffffff 00'))).toThrow('unknown tag type');
  expect(() => readRoot(hex('0a0000 0c0000 ffffffff 00'))).toThrow('ends too soon');
  const many = Buffer.concat([
    hex(`0a0000 090000 0a ${MAX_TAGS.toString(16).padStart(8, '0')}`),
    Buffer.alloc(MAX_TAGS + 1),
  ]);
  expect(() => readRoot(many)).toThrow('tags');
  expect(() => readPlainDatFile(gzipSync(Buffer.alloc(MAX_DAT_BYTES + 1), { level: 1 }))).toThrow('limit');
});
