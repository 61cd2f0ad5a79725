import { encode, Int } from 'nbt-ts';
import { describe, expect, it } from 'vitest';
import { Decoder } from '../../../../src/formats/recording/packets/decoder';
import { BlockStates } from '../../../../src/formats/recording/protocol/block-states';
import { loadVersion } from '../../../../src/formats/recording/protocol/version';
import { PacketWriter } from '../../../../src/formats/recording/writing/packet-writer';
import { Recorder } from '../../../../src/formats/recording/writing/recorder';
import { entriesOf, flatChunk } from '../stories';
import { messagesOf, play, playStream, stateAtTime, streamOf } from '../support';

const bytesOf = (write) => write(new PacketWriter()).bytes;
const forgeIds = (out, ids) => {
  out.varint(Object.keys(ids).length);
  for (const [name, id] of Object.entries(ids)) out.string(name).varint(id);
  return out;
};

/** What a decoder makes of messages on one channel. */
async function decode(protocol, phase, channel, ...messages) {
  const version = await loadVersion(protocol);
  const decoder = new Decoder(version, phase);
  for (const message of messages) {
    const head = phase === 'login' ? [4, 0] : [version[phase].indexOf('custom_payload')];
    const packet = bytesOf((out) => message(out.varint(...head).string(channel)));
    decoder.packet(0, packet, 0, packet.length, 0);
  }
  expect(decoder.failures).toEqual(new Map());
  return decoder.context;
}

describe('before 1.13', () => {
  it.each([
    [
      '1.8.0',
      47,
      (out) => forgeIds(out.u8(3), { '\u0001mod:ore': 239, '\u0002mod:gem': 239, '\u0001minecraft:stone': 1 }),
    ],
    ['1.8.9', 47, (out) => forgeIds(out.u8(3, 1).string('minecraft:blocks'), { 'mod:ore': 239, 'minecraft:stone': 1 })],
    ['1.12.2', 340, (out) => forgeIds(out.u8(3, 0).string('minecraft:blocks'), { 'mod:ore': 239 }).varint(0, 0)],
  ])("Forge's handshake of %s names blocks", async (_, protocol, message) => {
    const { blockStates } = (await decode(protocol, 'play', 'FML|HS', (out) => out.u8(0, 2), message)).names;
    expect([1 << 4, 239 << 4, (239 << 4) | 2].map((id) => blockStates.text(id))).toEqual([
      'minecraft:stone',
      'mod:ore',
      'mod:ore[data=2]',
    ]);
  });

  it.each([
    [47, 197, 198],
    [110, 212, 213],
    [210, 217, 218],
    [316, 234, 235],
    [340, 252, 253],
  ])('protocol %i ends at block %i, so %i is a mod’s', async (protocol, last, free) => {
    const states = new BlockStates(await loadVersion(protocol));
    expect([states.text(last << 4), states.text(free << 4), states.text(255 << 4)]).toEqual([
      expect.stringMatching(/^minecraft:/),
      `legacy:block_${free}`,
      expect.stringMatching(protocol === 47 ? /^legacy:/ : /structure_block/),
    ]);
  });

  it('shows the entities that Forge spawns, under their mod', async () => {
    const spawn = (out) => out.u8(2).i32(77).string('mod').i32(3, 0, 0, 0, 9).f64(1, 2, 3).u8(0, 0, 0, 255);
    expect((await decode(340, 'play', 'FML', spawn)).history.entities.live.get(77).type).toBe('mod:entity_3');
  });

  it('reads a section whose ids span longs with 20 bits each, and a mod’s biome', async () => {
    const { play: names } = await loadVersion(340);
    const packet = (name, write) => [0, bytesOf((out) => write(out.varint(names.indexOf(name))))];
    const registry = (name, ids) =>
      packet('custom_payload', (out) => forgeIds(out.string('FML|HS').u8(3, 1).string(name), ids));
    const ids = Array.from({ length: 4096 }, (_, i) => [16, (40_000 << 4) | 3, 50_000 << 4][i % 3]);
    const packed = ids.reduceRight((sum, id) => (sum << 20n) | BigInt(id), 0n);
    const longs = Buffer.from(packed.toString(16).padStart(1280 * 16, '0'), 'hex')
      .reverse()
      .swap64();
    const data = bytesOf((out) =>
      out
        .u8(20)
        .varint(0, 1280)
        .raw(longs)
        .raw(new Uint8Array(4096 + 256).fill(200)),
    );
    const stream = streamOf([
      registry('minecraft:blocks', { 'mod:far': 40_000 }),
      registry('minecraft:biomes', { 'mod:moor': 200 }),
      packet('login', (out) => out.i32(1).u8(0).i32(0)),
      packet('map_chunk', (out) => out.i32(0, 0).u8(1).varint(1).counted(data).varint(0)),
    ]);
    const played = await playStream(stream, { protocol: 340, fileFormatVersion: 9 });
    const row = [];
    for (const x of [12, 13, 14]) row.push(await stateAtTime(played, 0, x, 15, 15));
    expect(row).toEqual(['minecraft:stone', 'mod:far[data=3]', 'unknown:block']);
    expect((await played.source.blockAt(0, 0, 0)).biome).toBe('mod:moor');
  });
});

describe('from 1.13', () => {
  const ids = { 'mod:yak': 300, 'minecraft:pig': 2 };
  const fabric = (attributes) =>
    bytesOf((out) => {
      out
        .varint(1)
        .string('')
        .varint(1)
        .string('entity_type')
        .u8(...attributes)
        .varint(2);
      // The second run starts 298 below the end of the first.
      out.string('mod').varint(1, 299, 2).string('ox').string('yak');
      return out.string('').varint(1, -298, 1).string('pig');
    });
  const slices = (bytes) =>
    [bytes.subarray(0, 9), bytes.subarray(9), new Uint8Array()].map((part) => (out) => out.raw(part));
  const nbt = encode('', {
    registries: { 'minecraft:entity_type': { 'mod:yak': new Int(300), 'minecraft:pig': new Int(2) } },
  });
  const wrapped = bytesOf((out) => forgeIds(out.u8(3).string('minecraft:entity_type').u8(1), ids));

  it.each([
    ['Forge to 1.20.1', 763, 'login', 'fml:loginwrapper', [(out) => out.string('fml:handshake').counted(wrapped)]],
    [
      'later Forge',
      767,
      'configuration',
      'forge:handshake',
      [(out) => forgeIds(out.varint(4, 0).string('minecraft:entity_type'), ids)],
    ],
    [
      'NeoForge',
      767,
      'configuration',
      'neoforge:frozen_registry',
      [(out) => out.string('minecraft:entity_type').varint(2, 300).string('mod:yak').varint(2).string('minecraft:pig')],
    ],
    ["Fabric's NBT", 754, 'play', 'fabric:registry/sync', [(out) => out.raw(nbt)]],
    ["Fabric's slices", 763, 'play', 'fabric:registry/sync/direct', slices(fabric([]))],
    ["Fabric's slices of 1.21.2", 768, 'configuration', 'fabric:registry/sync/direct', slices(fabric([]))],
    ["Fabric's slices with attributes", 769, 'configuration', 'fabric:registry/sync/direct', slices(fabric([1]))],
    ["Fabric's single packet", 774, 'configuration', 'fabric:registry/sync', [(out) => out.raw(fabric([0]))]],
  ])('%s names entities', async (_, protocol, phase, channel, messages) => {
    const { names } = await decode(protocol, phase, channel, ...messages);
    expect([300, 2, 301].map((id) => names.entity(id))).toEqual(['mod:yak', 'pig', 'unknown']);
  });

  it.each([
    [763, 'fml:play', 0],
    [767, 'forge:handshake', 7],
  ])('shows the entities that Forge spawns in protocol %i', async (protocol, channel, message) => {
    const pig = (await loadVersion(protocol)).entities.indexOf('pig');
    const spawn = (out) => out.varint(message, pig).i32(77, 0, 0, 0, 9).f64(1, 2, 3).u8(0, 0, 0).i16(0, 0, 0);
    expect((await decode(protocol, 'play', channel, spawn)).history.entities.live.get(77).type).toBe('pig');
  });

  /** The first blocks of a row are given these state ids, after a registry with these blocks in order. */
  async function rowOf(blocksOf, idsOf) {
    const recorder = await Recorder.start();
    const { blocks } = recorder.ids.version;
    const names = blocksOf(blocks.map(({ name }) => `minecraft:${name}`));
    const total = blocks.reduce((sum, kind) => sum + kind.properties.reduce((n, [, all]) => n * all.length, 1), 0);
    recorder.packet('custom_payload', (out) => {
      out.string('neoforge:frozen_registry').string('minecraft:block').varint(names.length);
      for (const [id, name] of names.entries()) out.varint(id).string(name);
    });
    recorder.chunk(0, 0, flatChunk(recorder));
    const states = idsOf(total);
    for (const [x, id] of states.entries()) recorder.packet('block_change', (out) => out.i32(x << 6, 50).varint(id));
    const played = await play(entriesOf(recorder));
    const row = [];
    for (const x of states.keys()) row.push(await stateAtTime(played, 0, x, 50, 0));
    return [row, messagesOf(played)];
  }

  it('names a mod’s blocks as far as their unknown numbers of states allow', async () => {
    const around = (total) => [1, total, total + 1, 2 ** 20];
    const after = (...mods) => rowOf((vanilla) => [...vanilla, ...mods], around);
    expect(await after('a:ore')).toEqual([['minecraft:stone', 'a:ore', 'a:ore', 'a:ore'], []]);
    expect((await after('a:ore', 'a:log'))[0].slice(1, 3)).toEqual(['a:ore', 'a:unknown_block']);
    expect((await after('a:ore', 'b:log'))[0].slice(1, 3)).toEqual(['a:ore', 'unknown:block']);
  });

  it('never shows a mod’s block as the vanilla one whose number it took', async () => {
    expect(
      await rowOf(
        (vanilla) => vanilla.toSpliced(2, 0, 'a:ore'),
        () => [1, 2, 3],
      ),
    ).toEqual([['minecraft:stone', 'a:ore', 'unknown:block'], [expect.stringMatching(/numbered before/)]]);
  });
});
