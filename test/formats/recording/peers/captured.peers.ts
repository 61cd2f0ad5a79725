// Packets that real servers sent, read by us and by minecraft-protocol with prismarine-chunk.
import { describe, expect, it } from 'vitest';
import { requirePeer } from '../../../../scripts/protocol/peers';
import { positionsAt } from '../../../../src/formats/recording/playback/poses';
import { columnAt, playStream, streamOf } from '../support';
import { expectSameBlocks, minecraftData, minecraftProtocol, prismarineChunk } from './peers';

const captures = requirePeer('minecraft-packets').pc;
const SPAWNS = ['spawn_entity', 'spawn_entity_living', 'named_entity_spawn', 'spawn_entity_experience_orb'];
const CHAT = ['chat', 'system_chat', 'player_chat', 'profileless_chat'];

describe.each(Object.keys(captures))('captured packets of %s', (name) => {
  const data = minecraftData(name);
  const protocol = data.version.version;
  const parser = minecraftProtocol.createDeserializer({ state: 'play', isServer: false, version: name });
  const captured = captures[name]['from-server'];
  const rawOf = (...kinds) => kinds.flatMap((kind) => (captured[kind] ?? []).filter(Boolean).map(({ raw }) => raw));
  const parse = (raw) => parser.parsePacketBuffer(raw).data.params;
  const playAfterJoin = (packets) =>
    playStream(streamOf([rawOf('login')[0], ...packets].map((raw, i) => [i, raw])), {
      protocol,
      fileFormatVersion: 13,
    });

  it('all decode', async () => {
    const kinds = Object.keys(captured).filter((kind) => kind !== 'login' && kind !== 'respawn');
    const { problems, history, recording } = await playAfterJoin([
      ...rawOf(...SPAWNS),
      ...rawOf(...kinds),
      ...rawOf('respawn'),
    ]);
    expect(problems).toEqual([]);
    expect(recording.decoder.packets).toBeGreaterThan(30);
    expect(history.self.latest).toBe(parse(rawOf('login')[0]).entityId);
    expect(history.chat.length > 0).toBe(rawOf(...CHAT).length > 0);
    const players = rawOf('player_info').flatMap((raw) =>
      parse(raw).data.flatMap((entry) => entry.player?.name ?? entry.name ?? []),
    );
    expect(new Set(history.playerNames.values())).toEqual(new Set(players));
  });

  it('chunks hold the same blocks', async () => {
    const bulks = rawOf('map_chunk_bulk').slice(0, 1);
    const columns = rawOf('map_chunk')
      .map((raw) => [raw, parse(raw)])
      .filter(([, packet]) => packet.groundUp !== false && packet.bitMap !== 0);
    for (const raw of bulks) {
      const { meta, data: bytes } = parse(raw);
      const size = (mask) => [...mask.toString(2)].filter((bit) => bit === '1').length * 12288 + 256;
      const start = size(meta[0].bitMap);
      columns.push([raw, { ...meta[1], chunkData: bytes.subarray(start, start + size(meta[1].bitMap)) }]);
    }
    expect(columns.length).toBeGreaterThan(0);
    for (const [raw, packet] of columns.slice(0, 3)) {
      const { source, recording } = await playAfterJoin([raw]);
      source.moveTo(1);
      const chunk = new (prismarineChunk(name))();
      chunk.load(packet.chunkData, packet.bitMap, true, true);
      expectSameBlocks(await columnAt(source, packet.x, packet.z), chunk, data, recording.decoder.context.version);
    }
  });

  it('entities spawn in the same places', async () => {
    const spawns = rawOf(...SPAWNS);
    const { history } = await playAfterJoin(spawns);
    expect(spawns.length).toBeGreaterThan(0);
    for (const [i, packet] of spawns.map(parse).entries()) {
      const entity = positionsAt(history, i + 1).find(({ id }) => id === packet.entityId);
      expect(entity.type).not.toBe('unknown');
      for (const axis of 'xyz') expect(entity[axis]).toBeCloseTo(packet[axis] / (protocol === 47 ? 32 : 1), 3);
    }
  });
});
