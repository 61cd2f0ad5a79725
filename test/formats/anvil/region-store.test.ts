import { deflateSync } from 'node:zlib';
import { Int } from 'nbt-ts';
import { describe, expect, test } from 'vitest';
import { MAX_CHUNK_BYTES } from '../../../src/formats/anvil/region/region';
import { stateAt } from '../../../src/voxel/column';
import { states } from '../../../src/voxel/names';
import { chunkNbt, packLongs } from '../../support/chunks';
import { compress, linearBytes, readAll, regionBytes, sourceOf, treeOf } from '../../support/regions';

const FILE = 'region/r.0.0.mca';
const entry = (x, plan) => ({ x, z: 0, nbt: chunkNbt({ x, z: 0, block: (_, y) => `mod:b${x}_${y & 1}`, ...plan }) });
const three = [0, 1, 2].map((x) => entry(x));
const firstBlock = (column) => states.name(stateAt(column, 0, 0, 0));
const ALL = { '0,0': 'mod:b0_0', '1,0': 'mod:b1_0', '2,0': 'mod:b2_0' };
const MIDDLE = 3 * 4096;

async function read(files) {
  const { source, problems } = sourceOf(files);
  return { columns: await readAll(source, firstBlock), problems };
}

const withMiddle = (changes) => regionBytes(three.with(1, { ...three[1], ...changes }));
function edited(edit, bytes = regionBytes(three)) {
  edit(bytes);
  return bytes;
}

describe('containers', () => {
  const large = entry(1, { fields: { padding: new Int8Array(1_200_000) } }).nbt;

  test.each([1, 2, 3, 4])('compression %i, in the file and in a .mcc file', async (compression) => {
    expect(await read({ [FILE]: withMiddle({ compression, nbt: large }) })).toEqual({ columns: ALL, problems: [] });
    const region = withMiddle({ compression: 128 + compression, nbt: new Uint8Array(0) });
    expect(await read({ [FILE]: region, 'region/c.1.0.mcc': compress(large, compression) })).toEqual({
      columns: ALL,
      problems: [],
    });
  });

  test.each([1, 3])('linear version %i', async (version) => {
    const file = linearBytes([...three, { ...entry(17, { z: 3 }), z: 3 }], version);
    expect(await read({ 'r.0.0.linear': file })).toEqual({ columns: { ...ALL, '17,3': 'mod:b17_0' }, problems: [] });
  });

  test('a cut-off linear file keeps the chunks before the cut', async () => {
    const { columns, problems } = await read({ 'r.0.0.linear': linearBytes(three, 1).subarray(0, -100) });
    expect(Object.keys(columns)).toEqual(['0,0', '1,0']);
    expect(problems).toMatchObject([{ severity: 'error', chunk: [2, 0] }]);
  });

  test('unpadded and empty files', async () => {
    const bytes = regionBytes(three);
    const unpadded = bytes.subarray(0, 4 * 4096 + 4 + bytes.readUInt32BE(4 * 4096));
    expect(await read({ [FILE]: unpadded })).toEqual({ columns: ALL, problems: [] });
    expect(await read({ [FILE]: new Uint8Array(0) })).toEqual({ columns: {}, problems: [] });
  });

  test('gives one chunk with its facts', async () => {
    const { source } = sourceOf({ [FILE]: withMiddle({ timestamp: 1234 }) });
    const [chunk] = await Promise.all([source.regions.readOne(1, 0), source.regions.readOne(2, 0)]);
    expect(chunk).toMatchObject({
      nbt: three[1].nbt,
      file: FILE,
      timestamp: 1234,
      storedBytes: deflateSync(three[1].nbt).length,
    });
    expect(await source.regions.readOne(5, 0)).toBeNull();
  });
});

describe('damage costs only its own chunk', () => {
  const badIndex = { palette: [{ Name: 'a' }, { Name: 'b' }], data: packLongs(new Array(4096).fill(0).with(77, 2), 4) };
  const withStates = (block_states) => withMiddle(entry(1, { sectionFields: () => ({ block_states }) }));

  test.each([
    ['past the end of the file', () => edited((bytes) => bytes.writeUInt32BE(0x7fffff01, 4))],
    ['points into the header', () => edited((bytes) => bytes.writeUInt32BE(0x101, 4))],
    ['overlap those of chunk 2, 0', () => edited((bytes) => bytes.copy(bytes, 4, 8, 12))],
    ['length is zero', () => edited((bytes) => bytes.writeUInt32BE(0, MIDDLE))],
    ['past the limit', () => edited((bytes) => bytes.writeUInt32BE(0xffffffff, MIDDLE))],
    ['ends before the chunk does', () => regionBytes([three[0], three[2], three[1]]).subarray(0, 4 * 4096 + 50)],
    ['checksum is wrong', () => edited((bytes) => bytes[MIDDLE + 3 + bytes.readUInt32BE(MIDDLE)]++)],
    ['checksum is wrong', () => edited((bytes) => bytes[MIDDLE + 5 + 17]++, withMiddle({ compression: 4 }))],
    ['unknown compression type 9', () => withMiddle({ compression: 9 })],
    ['custom compression "mod:zstd"', () => withMiddle({ compression: 127, nbt: Buffer.from('\0\x08mod:zstd...') })],
    ['c.1.0.mcc', () => withMiddle({ compression: 130 })],
    ['limit of 32 MB', () => withMiddle({ nbt: new Uint8Array(MAX_CHUNK_BYTES + 1) })],
    [
      'limit of 32 MB',
      () => edited((bytes) => bytes.writeUInt32LE(2 ** 31, MIDDLE + 5 + 13), withMiddle({ compression: 4 })),
    ],
    ['bad NBT', () => withMiddle({ nbt: three[1].nbt.subarray(0, -2) })],
    ['no terrain', () => withMiddle({ nbt: Uint8Array.of(10, 0, 0, 0) })],
    ['index 2 is outside a palette of 2', () => withStates(badIndex)],
    ['do not fit', () => withStates({ palette: badIndex.palette })],
  ])('%s', async (cause, make) => {
    const { columns, problems } = await read({ [FILE]: make() });
    expect(columns).toEqual({ '0,0': ALL['0,0'], '2,0': ALL['2,0'] });
    expect(problems.filter(({ severity }) => severity === 'error')).toEqual([
      {
        severity: 'error',
        message: expect.stringContaining(cause),
        file: FILE,
        chunk: [1, 0],
        dimension: 'minecraft:overworld',
      },
    ]);
  });

  test('a wrong sector count loses nothing', async () => {
    const { columns, problems } = await read({ [FILE]: edited((bytes) => bytes.writeUInt8(9, 3)) });
    expect(columns).toEqual(ALL);
    expect(problems).toMatchObject([{ severity: 'warning', file: FILE }]);
  });

  test('an unreadable file is reported, and the others are read', async () => {
    const files = { [FILE]: regionBytes(three), 'region/r.1.0.mca': regionBytes(three) };
    const { source, problems } = sourceOf(files);
    delete files['region/r.1.0.mca'];
    const seen = [];
    await source.read(
      [
        [32, 0],
        [1, 0],
      ],
      (column) => seen.push(column.x),
    );
    expect(seen).toEqual([1]);
    expect(problems).toMatchObject([{ severity: 'error', file: 'region/r.1.0.mca' }]);
  });

  test("the visitor's own error is no damage", async () => {
    const { source, problems } = sourceOf({ [FILE]: regionBytes(three) });
    await expect(readAll(source, () => JSON.parse('cancelled'))).rejects.toThrow(SyntaxError);
    expect(problems).toEqual([]);
  });
});

test('chunks that state another position are shown at their slots, with one notice', async () => {
  const { columns, problems } = await read({
    [FILE]: regionBytes([0, 1, 2].map((x) => entry(x, { fields: { xPos: new Int(x + 100) } }))),
  });
  expect(columns).toEqual(ALL);
  expect(problems).toEqual([{ severity: 'notice', message: expect.stringContaining('another position') }]);
});

describe('a file that changes while open', () => {
  test.each([
    ['chunks change places', () => regionBytes(three.toReversed())],
    [
      'a chunk is written over the others',
      () => regionBytes([{ ...entry(9, { fields: { a: new Int8Array(20000) } }), compression: 3 }, ...three]),
    ],
  ])('is read again when %s', async (_, rewrite) => {
    const files = { [FILE]: regionBytes(three) };
    const { source, problems } = sourceOf(files);
    await source.chunksIn(0, 0);
    files[FILE] = rewrite();
    expect(await readAll(source, firstBlock)).toEqual(ALL);
    expect(problems).toEqual([]);
  });

  test('shows new chunks once it is forgotten', async () => {
    const files = { [FILE]: regionBytes(three.slice(0, 1)) };
    const { source } = sourceOf(files);
    await source.chunksIn(0, 0);
    files[FILE] = regionBytes(three);
    source.forget([[1, 0]]);
    expect(await readAll(source, firstBlock)).toEqual(ALL);
  });
});

test('reads neighbouring chunks together, and nothing between uncompressed ones', async () => {
  async function rangesRead(compression, xs) {
    const files = { [FILE]: regionBytes(three.map((chunk) => ({ ...chunk, compression }))) };
    const ranges = [];
    const tree = treeOf(files);
    const spy = {
      ...tree,
      read: (path, start, end) => ranges.push([start / 4096, end / 4096]) && tree.read(path, start, end),
    };
    const { source } = sourceOf(files, { tree: spy });
    await source.read([[0, 0]], () => {});
    await source.read(
      xs.map((x) => [x, 0]),
      () => {},
    );
    return ranges.slice(2);
  }
  expect(await rangesRead(2, [2, 0])).toEqual([[2, 5]]);
  expect(await rangesRead(3, [2, 1, 0])).toEqual([[2, 5]]);
  expect(await rangesRead(3, [2, 0])).toEqual([
    [2, 3],
    [4, 5],
  ]);
});
