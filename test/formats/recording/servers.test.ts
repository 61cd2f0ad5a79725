import { expect, it } from 'vitest';
import { openTree } from '../../../src/files/open-tree';
import { PacketWriter } from '../../../src/formats/recording/writing/packet-writer';
import { Recorder } from '../../../src/formats/recording/writing/recorder';
import { zipOf } from '../../support/zip';
import { entriesOf, flatChunk, mcprOf, standingAt, walk } from './stories';
import { messagesOf, play, stateAtTime } from './support';

/** A chunk of this many sections, each written by `writeBlocks`. */
function chunkOf(sections, writeBlocks) {
  const data = new PacketWriter();
  for (let y = 0; y < sections; y++) writeBlocks(data.i16(4096)).u8(0).varint(0, 0);
  return new PacketWriter().u8(10, 0).counted(data.bytes).varint(0, 0, 0, 0, 0, 0, 0).bytes;
}

it.each([15, 16, 17, 21, 22, 31, 32])('reads state ids of %i bits', async (bits) => {
  const recorder = await Recorder.start();
  const dirt = recorder.ids.state('dirt');
  // Its lowest 16 bits alone would be dirt too.
  const ids = [dirt, bits > 16 ? 2 ** (bits - 1) + dirt : 2 ** bits - 1, 1];
  const perLong = Math.floor(64 / bits);
  const longs = new BigUint64Array(Math.ceil(4096 / perLong));
  for (let i = 0; i < 4096; i++) longs[Math.floor(i / perLong)] |= BigInt(ids[i % 3]) << BigInt((i % perLong) * bits);
  const bytes = Buffer.from(longs.buffer).swap64();
  recorder.chunk(
    0,
    0,
    chunkOf(24, (out) => out.u8(bits).varint(longs.length).raw(bytes)),
  );
  recorder.time = 50;
  recorder.setBlock(0, 0, 0, 'glass');
  const played = await play(entriesOf(recorder));
  for (const time of [0, 50]) {
    const row = [];
    for (const x of [12, 13, 14, 15]) row.push(await stateAtTime(played, time, x, 15, 15));
    expect(row).toEqual(['minecraft:dirt', 'unknown:block', 'minecraft:stone', 'minecraft:dirt']);
  }
  expect([await stateAtTime(played, 50, 0, 0, 0), played.problems]).toEqual(['minecraft:glass', []]);
});

it('takes a dimension whose name is used again with another height for a new one', async () => {
  const recorder = await Recorder.start();
  recorder.chunk(0, 0, flatChunk(recorder));
  recorder.time = 1000;
  recorder.respawn('example:limbo');
  const netherType = 3;
  recorder.packet('respawn', (out) =>
    out.varint(netherType).string('minecraft:overworld').i32(0, 0).u8(1, 255, 0, 0, 0).varint(0, 63).u8(0),
  );
  recorder.chunk(
    0,
    0,
    chunkOf(16, (out) => out.u8(0).varint(recorder.ids.state('dirt'), 0)),
  );
  const played = await play(entriesOf(recorder));
  const states = [await stateAtTime(played, 0, 0, 50, 0), await stateAtTime(played, 1000, 0, 50, 0)];
  expect([states, played.problems]).toEqual([['minecraft:stone', 'minecraft:dirt'], []]);
});

it.each([1, ~1, -1789435])('finds the player when the join packet has the id %i', async (id) => {
  const entries = entriesOf(await walk());
  const stream = Buffer.from(entries['recording.tmcpr']);
  const afterRecord = (at) => at + 8 + stream.readInt32BE(at + 4);
  const joinIdAt = afterRecord(afterRecord(0)) + 9;
  expect(stream.readInt32BE(joinIdAt)).toBe(1);
  stream.writeInt32BE(id, joinIdAt);
  const { reader } = await play({ ...entries, 'recording.tmcpr': stream });
  expect(await reader.moment(5000, false)).toMatchObject({ selfId: 1, selfPlace: { x: expect.closeTo(5, 0), z: 8 } });
});

it.each([
  ['a zip', (entries) => ({ 'a.mcpr': zipOf(entries) })],
  ['a folder', (entries) => entries],
])('gives the resource packs in %s, the last sent first', async (_, filesOf) => {
  const packs = {
    'resourcepack/index.json': '{"0":"aa","2":"cc","1":"bb"}',
    'resourcepack/aa.zip': zipOf({ first: '' }),
    'resourcepack/bb.zip': zipOf({ second: '' }),
  };
  const played = await play(filesOf(entriesOf(await walk(), packs)));
  const trees = await Promise.all((await played.reader.overview()).packs.map(({ tree }) => openTree(tree)));
  expect(await Promise.all(trees.map(async (tree) => (await tree.list())[0].path))).toEqual(['second', 'first']);
  expect(messagesOf(played)).toEqual(['Its resource pack resourcepack/cc.zip is missing.']);
});

it("knows the world of ServerReplay's recording, and shows its area and not its stand-in", async () => {
  const recorder = await Recorder.start();
  recorder.chunk(0, 0, flatChunk(recorder));
  recorder.packet('position', (out) => out.varint(0).f64(8, 74, 8, 0, 0, 0).f32(0, 0).i32(0));
  recorder.spawnPlayer(1, '-ChunkRecorder-', { ...standingAt(8, 8), y: 74 });
  recorder.spawnPlayer(2, 'Builder_A', standingAt(2, 2));
  const metadata = JSON.stringify({ ...recorder.metadata('My World'), customServerName: 'Server' });
  const { reader } = await play({ 'a.mcpr': mcprOf(recorder, { 'metaData.json': metadata }) });
  const { details } = await reader.overview();
  expect([details.place, details.worldNames[0], reader.status().players]).toEqual([
    'My World',
    'My World',
    ['Builder_A'],
  ]);
  expect(await reader.moment(0, false)).toMatchObject({ selfId: null, selfPlace: null, entities: { ids: [2] } });
  const { x, y, z, pitch } = reader.viewpointAt(0).camera;
  expect([x, z + (y - 64) / Math.tan((pitch * Math.PI) / 180)]).toEqual([8, expect.closeTo(8, -0.5)]);
});
