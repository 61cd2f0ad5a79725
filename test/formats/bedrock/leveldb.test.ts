import { deflateRawSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { Block, MAX_BLOCK_BYTES } from '../../../src/formats/bedrock/leveldb/block';
import { Database } from '../../../src/formats/bedrock/leveldb/database';
import { maskedCrc } from '../../../src/formats/bedrock/leveldb/encoding';
import { MAX_LOG_BYTES } from '../../../src/formats/bedrock/leveldb/write-log';
import { databaseFiles, logFile, type Put, storedBlock, varint } from '../../support/leveldb';
import { contentsOf, openDatabase, treeOf } from './open';

const numbered = (count: number, value: (i: number) => string): Put[] =>
  Array.from({ length: count }, (_, i) => [`key${String(i).padStart(4, '0')}`, value(i)]);
const many = numbered(300, (i) => `value ${i}`.repeat(20));

async function read(files) {
  const { database, damage } = await openDatabase(files);
  return { pairs: await contentsOf(database), damage };
}

test('the checksum is CRC-32C, masked', () => {
  const crc = 0xe3069283;
  expect(maskedCrc(Buffer.from('123456789'))).toBe((((crc >>> 15) | (crc << 17)) + 0xa282ead8) >>> 0);
});

test.each(['none', 'Snappy', 'zlib', 'zstd', 'raw deflate'].map((name, i) => [name, i] as const))(
  'reads tables whose compression is %s',
  async (_, compression) => {
    expect(await read(databaseFiles({ tables: [many], compression }))).toEqual({ pairs: many, damage: [] });
  },
);

test('the newest write of a key counts, over tables and the log', async () => {
  const files = databaseFiles({
    tables: [
      [...'abcde'].map((key): Put => [key, 'old']),
      [
        ['a', 'new'],
        ['b', null],
        ['c', null],
      ],
    ],
    log: [
      ['c', 'again'],
      ['d', null],
      ['f', 'first'],
      ['f', 'second'],
    ],
  });
  expect(Object.fromEntries((await read(files)).pairs)).toEqual({ a: 'new', c: 'again', e: 'old', f: 'second' });
});

test('files that the manifest has dropped are ignored, and a table that changed its level is not', async () => {
  const files = databaseFiles({ tables: [[['dropped', '1']], [['moved', '2']]] });
  const bound = Buffer.concat([varint(13), Buffer.from('moved'), Buffer.alloc(8)]);
  const edit = Buffer.concat([...[6, 0, 10, 6, 0, 11, 7, 1, 11, 99].map(varint), bound, bound]);
  files['db/MANIFEST-000002'] = Buffer.concat([files['db/MANIFEST-000002'], logFile([edit])]);
  files['db/000003.log'] = databaseFiles({ log: [['stale', '3']] })['db/000900.log'];
  expect(await read(files)).toEqual({ pairs: [['moved', '2']], damage: [] });
});

test('a finished table that a cut manifest lacks is read, and a half-written one is not', async () => {
  const files = databaseFiles({ tables: [[['a', '1']], [['b', '2']]] });
  files['db/MANIFEST-000002'] = files['db/MANIFEST-000002'].subarray(0, -5);
  files['db/000012.ldb'] = files['db/000011.ldb'].subarray(0, 30);
  const { pairs, damage } = await read(files);
  expect([pairs.join(' '), damage]).toEqual(['a,1 b,2', []]);
});

test('a log may be padded with zeros or cut off, and its records may span blocks', async () => {
  const log = numbered(5, (i) => String(i).repeat(30_000));
  const files = databaseFiles({ log });
  const whole = files['db/000900.log'];
  expect(await read({ ...files, 'db/000900.log': Buffer.concat([whole], 1 << 20) })).toEqual({
    pairs: log,
    damage: [],
  });
  expect(await read({ ...files, 'db/000900.log': whole.subarray(0, -9) })).toEqual({
    pairs: log.slice(0, 4),
    damage: [],
  });
});

test('one key costs the index and one block', async () => {
  const files = databaseFiles({ tables: [numbered(3000, (i) => String(i).repeat(100))], compression: 0 });
  const tree = treeOf(files);
  let bytes = 0;
  const counting = async (path, start, end) => {
    const data = await tree.read(path, start, end);
    bytes += data.length;
    return data;
  };
  const database = await Database.open({ ...tree, read: counting }, 'db/', () => {});
  expect(Buffer.from((await database.get('key1234')).value).toString()).toBe('1234'.repeat(100));
  expect(bytes).toBeLessThan(files['db/000010.ldb'].length / 20);
});

describe('damage costs only what is damaged, and is named', () => {
  const intact = databaseFiles({
    tables: [many, [['other', 'table']]],
    log: [
      ['x', '1'],
      ['y', '2'],
      ['z', '3'],
    ],
  });
  const total = many.length + 4;
  const flipped = (path: string, at: number) => ({
    ...intact,
    [path]: intact[path].map((byte, i) => (i === at ? ~byte : byte)),
  });
  const without = (path: string) => Object.fromEntries(Object.entries(intact).filter(([other]) => other !== path));

  test.each([
    ['a block', flipped('db/000010.ldb', 20), 25, /^db\/000010.ldb is damaged at byte 0: a checksum is wrong/],
    ['a log record', flipped('db/000900.log', 35), 1, /^db\/000900.log is damaged at byte 24/],
    [
      'a cut table',
      { ...intact, 'db/000011.ldb': intact['db/000011.ldb'].subarray(0, 60) },
      1,
      /^db\/000011.ldb .*cut off/,
    ],
    ['a missing table', without('db/000011.ldb'), 1, /^db\/000011.ldb is missing/],
    ['the manifest', flipped('db/MANIFEST-000002', 50), 0, /^db\/MANIFEST-000002 cannot be used \(a checksum/],
    ['no CURRENT', without('db/CURRENT'), 0, /^db\/CURRENT cannot be used \(it is missing/],
  ])('%s', async (_, files, lost, message) => {
    const { pairs, damage } = await read(files);
    expect([...new Set(damage)]).toEqual([expect.stringMatching(message)]);
    expect(total - pairs.length).toBe(lost);
  });
});

describe('limits', () => {
  test('a block that unpacks to too much', async () => {
    const bomb = storedBlock(deflateRawSync(Buffer.alloc(MAX_BLOCK_BYTES + 1), { level: 1 }), 4);
    await expect(Block.decode(bomb, 'bomb')).rejects.toThrow('more than the limit of 64 MB');
    await expect(Block.decode(storedBlock(varint(2 ** 31), 1), 'bomb')).rejects.toThrow('more than the limit');
  });

  test('a log that is too long is not read', async () => {
    const tree = treeOf(databaseFiles({ log: [['a', '1']] }));
    const list = async () =>
      (await tree.list()).map((file) => (file.path.endsWith('.log') ? { ...file, size: MAX_LOG_BYTES + 1 } : file));
    const damage: string[] = [];
    await Database.open({ ...tree, list }, 'db/', (...parts) => damage.push(parts.join(' ')));
    expect(damage).toEqual(['db/000900.log is past the limit of 256 MB of write logs']);
  });
});
