import assert from 'node:assert/strict';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { Int } from 'nbt-ts';
import { inflate } from '../../src/files/inflate';
import { readPaletted } from '../../src/formats/bedrock/chunk/cells';
import { Block } from '../../src/formats/bedrock/leveldb/block';
import { NbtCursor } from '../../src/nbt/cursor';
import { biomeAt, blockIndex, type Column, stateAt, unpackRaw } from '../../src/voxel/column';
import { biomes, states } from '../../src/voxel/names';
import { contentsOf, findIn, openDatabase, openWorld } from '../formats/bedrock/open';
import {
  actor,
  bedrockWorld,
  blockEntity,
  chunkKey,
  chunkPuts,
  heights,
  item,
  paletted,
  paletteEntry,
  subChunk,
} from '../support/bedrock';
import { blockBytes, databaseFiles, type Put, storedBlock } from '../support/leveldb';
import { ENGINE_ERROR, mutate, mutations } from './mutations';

/** Few letters, so that keys often repeat and share their starts. */
const key = fc.string({ unit: fc.constantFrom('\0', 'a', 'b', '\xff'), minLength: 1, maxLength: 3 });
const value = fc.oneof(
  { weight: 6, arbitrary: fc.string() },
  { weight: 3, arbitrary: fc.constant(null) },
  { weight: 1, arbitrary: fc.nat(40_000).map((length) => 'v'.repeat(length)) },
);
const puts = fc.array(fc.tuple(key, value), { maxLength: 25, size: 'max' });
const shape = fc.record({
  tables: fc.array(puts, { maxLength: 3 }),
  log: puts,
  compression: fc.nat(4),
  blockSize: fc.nat(100),
});

function liveOf(writes: [string, string | null][]): [string, string][] {
  return [...new Map(writes)].filter(([, held]) => held !== null).sort(([a], [b]) => (a < b ? -1 : 1));
}

const levelDbHoldsTheLastWrites = fc.asyncProperty(shape, key, key, async (written, one, other) => {
  const { database, damage } = await openDatabase(databaseFiles(written));
  const live = liveOf([...written.tables.flat(), ...written.log]);
  assert.deepEqual(await contentsOf(database), live);
  const [from, to] = [one, other].sort();
  const within = (await database.read([[from, to]])).map((entry) => entry.key);
  assert.deepEqual(
    within,
    live.map(([name]) => name).filter((name) => name >= from && name < to),
  );
  assert.deepEqual(damage, []);
});

const numberedPuts = (name: string): [string, string][] =>
  Array.from({ length: 40 }, (_, i) => [`${name}${i}`, `${i}`.repeat(30)]);
const sample = { tables: [numberedPuts('a'), numberedPuts('b')], log: numberedPuts('c'), blockSize: 300 };
const [sampleFiles, sampleLive] = [databaseFiles(sample), new Map([...sample.tables.flat(), ...sample.log])];

const damagedLevelDbGivesNothingFalse = fc.asyncProperty(
  fc.constantFrom(...Object.keys(sampleFiles)),
  mutations,
  async (path, changes) => {
    const { database, damage } = await openDatabase({ ...sampleFiles, [path]: mutate(sampleFiles[path], changes) });
    const found = new Map(await contentsOf(database));
    for (const [name, held] of found) assert.equal(held, sampleLive.get(name));
    const lost = [...sampleLive.keys()].filter((name) => !found.has(name));
    const own = { 'db/000010.ldb': 'a', 'db/000011.ldb': 'b', 'db/000900.log': 'c' }[path];
    assert(
      lost.every((name) => name[0] === own),
      `${path} cost ${lost}`,
    );
    // A log that ends early looks like one that was being written.
    if (lost.length > 0 && own !== 'c') assert(damage.some((message) => message.startsWith(path)));
  },
);

/** A `TypeError` or `RangeError` would be a check that is missing. */
const isRefusal = (error: Error): boolean => !/^(Type|Range)Error/.test(error.name);

const sampleBlock = blockBytes(
  numberedPuts('a long key ').map(([name, held]) => [Buffer.from(name), Buffer.from(held)]),
);

const blockWithRightChecksumIsReadOrRefused = fc.asyncProperty(
  fc.constantFrom(0, 1, 4),
  mutations,
  async (compression, changes) => {
    const packed = mutate(compression === 4 ? deflateRawSync(sampleBlock) : sampleBlock, changes);
    await Block.decode(storedBlock(packed, compression), 'file').catch((error) => assert(isRefusal(error), error));
    if (compression !== 4) return;
    const attempt = (unpack: () => Uint8Array): string | null => {
      try {
        return Buffer.from(unpack()).toString('latin1');
      } catch {
        return null;
      }
    };
    const byZlib = attempt(() => inflateRawSync(packed));
    if (byZlib !== null)
      assert.equal(
        attempt(() => inflate(packed, 1 << 20, true)),
        byZlib,
      );
  },
);

const cellsAreReadAsWritten = fc.property(
  fc.integer({ min: 1, max: 300 }),
  fc.nat(16),
  fc.nat(),
  (size, leastBits, seed) => {
    const valueAt = (x: number, y: number, z: number): number =>
      (Math.imul(blockIndex(x, y, z) + seed, 0x9e3779b1) >>> 8) % size;
    const cursor = new NbtCursor(paletted(valueAt, leastBits), 0, true);
    const { palette, cells } = readPaletted(cursor, () => cursor.view.getInt32(cursor.take(4), true));
    const unpacked = new Uint16Array(4096);
    if (cells) unpackRaw(cells, unpacked);
    const isRight = (entry: number, i: number): boolean =>
      palette[entry] === valueAt(i & 15, i >> 8, (i >> 4) & 15) && entry === (cells?.at(i) ?? 0);
    assert(unpacked.every(isRight));
    assert.equal(cursor.pos, cursor.bytes.length);
  },
);

const KINDS = [
  'stone',
  'oak_fence',
  'bed[direction=1]',
  'chest[facing_direction=2]',
  'flower_pot',
  'skull[val=1]',
  'log[val=5]',
];
const scattered = (x: number, y: number, z: number): string => (y === 0 && z === 1 ? KINDS[x % KINDS.length] : 'air');
const chunkParts: Put[] = [
  [chunkKey(0, 0, 0, 44), Buffer.of(41)],
  [chunkKey(0, 0, 0, 47, 0), subChunk(0, scattered, (x) => (x < 4 ? 'water' : 'air'))],
  [chunkKey(0, 0, 0, 47, 1), Buffer.concat([Buffer.of(0), Buffer.alloc(6144, 'numbered')])],
  [chunkKey(0, 0, 0, 43), Buffer.concat([heights(70), paletted((x) => x % 3), Buffer.of(255), paletted(() => 4)])],
  [
    chunkKey(0, 0, 0, 49),
    Buffer.concat([
      blockEntity('Bed', 2, 0, 1, { color: new Int(3) }),
      blockEntity('Chest', 3, 0, 1, { Items: [item('minecraft:bow', 1, 0, { tag: { ench: [{ id: new Int(1) }] } })] }),
      blockEntity('FlowerPot', 4, 0, 1, { PlantBlock: paletteEntry('cactus') }),
      blockEntity('Skull', 5, 0, 1, { SkullType: new Int(2), Rotation: 45 }),
      blockEntity('Sign', 6, 0, 1, { FrontText: { Text: 'a\nb' } }),
    ]),
  ],
  [chunkKey(0, 0, 0, 50), actor('minecraft:painting', [1, 2, 3], { Direction: new Int(1) })],
  ['~local_player', actor('minecraft:player', [1, 2, 3], { Rotation: [1, 2], Armor: [item('a', 1)] })],
];
const neighbour = chunkPuts(1, 0, () => 'sand');

function checkColumn(column: Column): void {
  const cells = new Uint16Array(4096);
  for (const { palette, blocks } of column.sections) {
    if (blocks) unpackRaw(blocks, cells);
    assert(!blocks || cells.every((entry) => entry < palette.length));
  }
  for (let y = -64; y < 40; y += 5)
    assert(states.name(stateAt(column, y, y, 1)) && biomes.name(biomeAt(column, y, y, 1)));
}

const damagedBedrockChunkCostsOnlyItself = fc.asyncProperty(
  fc.nat(chunkParts.length - 1),
  mutations,
  async (part, changes) => {
    const damaged = chunkParts.map(
      ([name, held], i): Put => [name, i === part ? mutate(held as Buffer, changes) : held],
    );
    const { reader, problems, state } = await openWorld(bedrockWorld({ log: [...damaged, ...neighbour] }));
    await reader.columns.read([[0, 0]], checkColumn);
    await reader.records.read([[0, 0]], (records) => [records.blockEntities(), records.entities(), records.tag()]);
    for await (const player of reader.records.players()) assert(Number.isFinite(player.y));
    assert.equal(await state(16, 0, 0), 'sand');
    for (const { file, message } of problems) assert.equal(file, 'db/000900.log', message);
    for (const { message } of problems) assert.doesNotMatch(message, ENGINE_ERROR);
  },
);

const smallWorld = bedrockWorld({ tables: [neighbour] }, 'Name', {
  SpawnX: new Int(16),
  SpawnY: new Int(32767),
  SpawnZ: new Int(0),
});

const damagedLevelDatStillOpens = fc.asyncProperty(mutations, async (changes) => {
  const { found } = await findIn({ ...smallWorld, 'level.dat': mutate(smallWorld['level.dat'], changes) });
  assert.equal(found.length, 1);
  assert(found[0].world.name.length > 0);
});

export const BEDROCK_PROPERTIES = {
  levelDbHoldsTheLastWrites,
  damagedLevelDbGivesNothingFalse,
  blockWithRightChecksumIsReadOrRefused,
  cellsAreReadAsWritten,
  damagedBedrockChunkCostsOnlyItself,
  damagedLevelDatStillOpens,
};
