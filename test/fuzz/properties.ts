import assert from 'node:assert/strict';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { Byte, Int } from 'nbt-ts';
import { inflate as pakoInflate } from 'pako';
import { createFastInflate } from '../../src/files/inflate-fast';
import { COMPOUND, NbtCursor, NbtError } from '../../src/nbt/cursor';
import { openRoot, readRoot } from '../../src/nbt/tree';
import { biomeAt, type Column, lightAt, stateAt } from '../../src/voxel/column';
import { biomes, states } from '../../src/voxel/names';
import { chunkNbt, numericChunkNbt } from '../support/chunks';
import { digestOf, linearBytes, readAll, regionBytes, sourceOf } from '../support/regions';
import { BEDROCK_PROPERTIES } from './bedrock';
import { mutate, mutations } from './mutations';

const same = (a: Uint8Array, b: Uint8Array): boolean => Buffer.compare(a, b) === 0;

/** Noise of every skew, runs, and repeats at every distance. */
const content = fc
  .array(fc.tuple(fc.nat(3), fc.noBias(fc.nat(6000)), fc.noBias(fc.nat(2 ** 30))), { maxLength: 30, size: 'max' })
  .map((pieces) => {
    const bytes: number[] = [];
    for (const [kind, length, seed] of pieces) {
      const distance = 1 + (seed % (kind === 2 ? 40 : 33000));
      for (let i = 0, state = seed + 1; i < length; i++) {
        state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
        if (kind === 0) bytes.push(state >>> (24 + (seed & 7)));
        else if (kind === 1) bytes.push(Math.clz32(state) * (1 + (seed & 7)) + ((state >>> 8) % (1 + (seed & 7))));
        else bytes.push(bytes[bytes.length - distance] ?? 255);
      }
    }
    return Uint8Array.from(bytes);
  });
const settings = fc.record({ level: fc.nat(9), strategy: fc.nat(4), memLevel: fc.integer({ min: 1, max: 9 }) });
const fastInflate = createFastInflate();

const inflaterReadsWhatZlibWrites = fc.property(content, settings, (bytes, options) => {
  const output = fastInflate(deflateSync(bytes, options));
  assert(output && same(output, bytes));
});

const inflaterAcceptsOnlyWhatPakoDoes = fc.property(
  content.map((bytes) => bytes.subarray(0, 3000)),
  settings,
  mutations,
  (bytes, options, changes) => {
    const whole = deflateSync(bytes, options);
    const damaged = mutate(whole, changes);
    const output = fastInflate(damaged);
    if (output) assert(same(output, pakoInflate(damaged)));
    assert(same(fastInflate(whole), bytes), 'damage must not outlast its stream');
  },
);

const BLOCKS = [
  'stone',
  'dirt',
  'oak_log[axis=x]',
  'water[level=3]',
  ...Array.from({ length: 16 }, (_, age) => `kelp[age=${age}]`),
];
const samples = (['1.13', '1.15', '1.16', '1.21', '26.3', '26.4', 'numeric'] as const).map((era, index) => {
  const x = index * 2;
  const fields = { isLightOn: new Byte(1), Biomes: Int32Array.from({ length: 256 }, (_, i) => i >> 6) };
  const nbt =
    era === 'numeric'
      ? numericChunkNbt({
          x,
          z: 0,
          block: (bx, y, bz) => (y < 2 ? [[1, 85, 53, 64, 26][(bx + bz) % 5], bz & 15] : undefined),
          fields: { TileEntities: [{ x: new Int(x * 16 + 2), y: new Int(0), z: new Int(0), color: new Int(3) }] },
        })
      : chunkNbt({
          x,
          z: 0,
          era,
          sections: [-1, 0],
          block: (bx, y, bz) => (y < 2 ? BLOCKS[(bx + bz) % (y < 0 ? 3 : 20)] : undefined),
          biome: (bx) => (bx & 4 ? 'desert' : 'river'),
          fields,
          sectionFields: (y) => (y === 0 ? { SkyLight: new Int8Array(2048).fill(-1) } : {}),
        });
  // Most bytes are inside arrays. Those near text are the structure.
  const isText = (at: number) =>
    /[a-zA-Z]{4}/.test(Buffer.from(nbt.subarray(Math.max(0, at - 12), at + 8)).toString('latin1'));
  return { x, z: 0, nbt, structure: [...nbt.keys()].filter((at) => at % 64 === 0 || isText(at)) };
});
const sampleIndex = fc.nat(samples.length - 1);

function outcomeOf(read: () => void): string {
  try {
    read();
    return 'read';
  } catch (error) {
    assert(error instanceof NbtError, error);
    return 'refused';
  }
}

const nbtIsReadOrRefused = fc.property(sampleIndex, mutations, (index, changes) => {
  const bytes = mutate(samples[index].nbt, changes, samples[index].structure);
  const skipped = outcomeOf(() => {
    const cursor = new NbtCursor(bytes);
    openRoot(cursor);
    cursor.skip(COMPOUND);
  });
  assert.equal(
    outcomeOf(() => readRoot(bytes)),
    skipped,
  );
});

/** Also checks what the rest of the program takes for granted about a column. */
function inspect(column: Column): string {
  for (let y = column.minSection * 16; y < (column.minSection + column.sections.length) * 16; y += 5) {
    const { skyLight, blockLight } = column.sections[(y >> 4) - column.minSection];
    assert(states.name(stateAt(column, y, y, 15)) && biomes.name(biomeAt(column, y, y, 15)));
    for (const light of [skyLight, blockLight])
      assert(typeof light === 'number' ? lightAt(light, 0) < 16 : light.length === 2048);
  }
  return digestOf(column);
}

async function readFile(name: string, bytes: Uint8Array) {
  const { source, problems } = sourceOf({ [name]: bytes }, { showUnfinished: true });
  const columns = await readAll(source, inspect);
  for (const { message } of problems)
    assert.doesNotMatch(message, /undefined|null|NaN|is not a function|bounds|Invalid/);
  const listed = await source.chunksIn(0, 0);
  for (const chunk of listed.filter((position) => !columns[String(position)])) {
    const isAbout = (problem) => problem.severity === 'error' && String(problem.chunk ?? chunk) === String(chunk);
    assert(problems.some(isAbout), `chunk ${chunk} was lost in silence`);
  }
  return columns;
}

const region = regionBytes(samples.map((sample, index) => ({ ...sample, compression: 1 + (index % 4) })));
const records = samples.map(({ x }) => {
  const start = (region.readUInt32BE(x * 4) >>> 8) * 4096;
  return { x, start, end: start + 4 + region.readUInt32BE(start) };
});
const range = (start: number, end: number) => Array.from({ length: end - start }, (_, i) => start + i);
const regionPlaces = [
  range(0, 64),
  records.flatMap(({ start }) => range(start, start + 32)),
  records.flatMap(({ start, end }) => range(start, Math.min(end, start + 2000))),
];
let intact: Record<string, string> | undefined;

async function intactColumns() {
  intact ??= await readFile('r.0.0.mca', region);
  assert.equal(Object.keys(intact).length, samples.length);
  return intact;
}

const damagedRegionKeepsIntactChunks = fc.asyncProperty(fc.constantFrom(0, 1, 2), mutations, async (area, changes) => {
  const expected = await intactColumns();
  const damaged = mutate(region, changes, regionPlaces[area]);
  const columns = await readFile('r.0.0.mca', damaged);
  const isSame = (start: number, end: number) => same(damaged.subarray(start, end), region.subarray(start, end));
  for (const { x, start, end } of records) {
    if (isSame(x * 4, x * 4 + 4) && isSame(start, end)) assert.equal(columns[`${x},0`], expected[`${x},0`]);
  }
});

const damagedChunkCostsOnlyItself = fc.asyncProperty(sampleIndex, mutations, async (index, changes) => {
  const expected = await intactColumns();
  const damaged = { ...samples[index], nbt: mutate(samples[index].nbt, changes, samples[index].structure) };
  const other = samples[(index + 1) % samples.length];
  const columns = await readFile(
    'r.0.0.mca',
    regionBytes([damaged, other].map((entry) => ({ ...entry, compression: 3 }))),
  );
  assert.equal(columns[`${other.x},0`], expected[`${other.x},0`]);
});

const linears = [linearBytes(samples.slice(2, 4), 1), linearBytes(samples.slice(2, 4), 3)];

const damagedLinearIsReported = fc.asyncProperty(
  fc.nat(1),
  fc.boolean(),
  mutations,
  async (index, atStart, changes) => {
    await readFile('r.0.0.linear', mutate(linears[index], changes, atStart ? range(0, 240) : undefined));
  },
);

export const PROPERTIES = {
  inflaterReadsWhatZlibWrites,
  inflaterAcceptsOnlyWhatPakoDoes,
  nbtIsReadOrRefused,
  damagedRegionKeepsIntactChunks,
  damagedChunkCostsOnlyItself,
  damagedLinearIsReported,
  ...BEDROCK_PROPERTIES,
};
