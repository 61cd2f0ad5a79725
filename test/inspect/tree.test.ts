import { Byte, encode, Float, Int, parse, Short } from 'nbt-ts';
import { expect, it } from 'vitest';
import { MAX_MATCHES, matchingRows, visibleRows } from '../../src/inspect/tree/rows';
import { toJson, toSnbt } from '../../src/inspect/tree/write';
import { readRoot } from '../../src/nbt/tree';

const nodeFrom = (fields) => structuredClone(readRoot(encode('', fields)));
const SAMPLE = {
  seed: -9007199254740993n,
  small: 12n,
  f: new Float(0.1),
  d: 2,
  b: new Byte(-1),
  s: new Short(300),
  'odd key': 'say "hi" \\ é',
  list: [{ id: 'minecraft:diamond', n: new Int(3) }, { id: 'minecraft:dirt' }],
  ints: Int32Array.of(1, -2),
  longs: BigInt64Array.of(2n ** 63n - 1n),
};

it('writes SNBT with every type and digit', () => {
  const text = toSnbt(nodeFrom(SAMPLE));
  expect(text).toBe(
    '{seed:-9007199254740993L,small:12L,f:0.1f,d:2d,b:-1b,s:300s,"odd key":"say \\"hi\\" \\\\ é",' +
      'list:[{id:"minecraft:diamond",n:3},{id:"minecraft:dirt"}],ints:[I;1,-2],longs:[L;9223372036854775807L]}',
  );
  expect(parse(text.replace(/,longs.*/, '}'))).toMatchObject({
    seed: SAMPLE.seed,
    b: SAMPLE.b,
    'odd key': SAMPLE['odd key'],
    list: SAMPLE.list,
  });
  expect(toSnbt([Int8Array.of(1, -1)])).toBe('[[B;1b,-1b]]');
  expect(toSnbt('🐷\n\ud83d')).toBe('"🐷\\n\\ud83d"');
});

it('writes JSON that loses no digit when it is read', () => {
  const read = JSON.parse(toJson(nodeFrom({ ...SAMPLE, nan: Number.NaN, none: [], empty: {} })));
  expect(read).toMatchObject({
    seed: '-9007199254740993',
    small: 12,
    f: 0.1,
    nan: 'NaN',
    ints: [1, -2],
    none: [],
    empty: {},
  });
  expect(read.longs).toEqual(['9223372036854775807']);
});

it('lists what is open, with the paths that commands take', () => {
  const rows = visibleRows(nodeFrom(SAMPLE), 'file', new Set(['/7', '/7/1']));
  expect(rows.slice(7).map(({ path }) => path)).toEqual([
    '"odd key"',
    'list',
    'list[0]',
    'list[1]',
    'list[1].id',
    'ints',
    'longs',
  ]);
  expect(visibleRows(nodeFrom(SAMPLE), 'file', new Set(['']))).toHaveLength(1);
});

it('opens a huge array in parts', () => {
  const root = Int32Array.from({ length: 2_500_000 }, (_, i) => i);
  const opened = new Set<string>();
  const last = () => visibleRows(root, 'a', opened).at(-1);
  opened.add(last().id).add(last().id);
  expect(last()).toMatchObject({ path: '[2499999]', node: { type: 'int', value: 2_499_999 } });
  expect(visibleRows(root, 'a', opened)).toHaveLength(1 + 3 + 500 + 1000);
});

it('searches names and values, and shows the way to each match', () => {
  const paths = (text, toggled = []) =>
    matchingRows(nodeFrom(SAMPLE), 'file', text, new Set(toggled)).rows.map(({ path }) => path);
  expect(paths('DIAMOND')).toEqual(['', 'list', 'list[0]', 'list[0].id']);
  expect(paths('4775807')).toEqual(['', 'longs', 'longs[0]']);
  expect(paths('list')).toEqual(['', 'list']);
  expect(paths('list', ['/7'])).toEqual(['', 'list', 'list[0]', 'list[1]']);
  expect(paths('nowhere')).toEqual([]);
  expect(matchingRows(new Int8Array(1e6), 'a', '0', new Set()).matches).toBe(MAX_MATCHES);
});
