import { RecordSplitter } from '../../../../src/formats/recording/mcpr/records';
import { loadVersion } from '../../../../src/formats/recording/protocol/version';
import { PacketWriter } from '../../../../src/formats/recording/writing/packet-writer';
import { Recorder } from '../../../../src/formats/recording/writing/recorder';
import { flatChunk, standingAt } from '../stories';

export const UUID = '0b5c7c1e-52a3-4c0e-9d53-0a6f3f1d2e44';
const ACTIONS = [
  'next_tick',
  'game_packet',
  'configuration_packet',
  'create_local_player',
  'move_entities',
  'level_chunk_cached',
  'real_time_clock_optional',
];

/** Writes Flashback's files. The packets inside come from a `Recorder`. */
export class FlashbackWriter {
  parts = {};
  chunks = {};
  cache = [];
  ticks = 0;
  actions = ACTIONS;

  static async start() {
    const writer = new FlashbackWriter();
    writer.recorder = await Recorder.start(2);
    writer.joinPacket = writer.takePackets().at(-1);
    return writer;
  }

  takePackets() {
    const packets = [];
    new RecordSplitter((_, bytes, start, end) => packets.push(bytes.slice(start, end))).push(this.recorder.take());
    return packets;
  }

  /** `snapshot` and `timed` write the part's actions. */
  part(snapshot, timed, { name = `c${Object.keys(this.parts).length}.flashback`, ...more } = {}) {
    const start = this.ticks;
    const out = new PacketWriter().i32(0xd780e884).varint(this.actions.length);
    this.out = out;
    for (const action of this.actions) out.string(action.includes(':') ? action : `flashback:action/${action}`);
    out.sized(snapshot);
    timed();
    this.parts[name] = out.bytes;
    this.chunks[name] = { duration: this.ticks - start, forcePlaySnapshot: false, ...more };
  }

  action(name, write = () => {}) {
    this.out.varint(this.actions.indexOf(name)).sized(() => write(this.out));
  }

  tick(count = 1) {
    for (let i = 0; i < count; i++) this.action('next_tick');
    this.ticks += count;
  }

  packets(write) {
    write(this.recorder);
    for (const packet of this.takePackets()) this.action('game_packet', (out) => out.raw(packet));
  }

  join() {
    const registry = this.recorder.ids.of('configuration', 'registry_data');
    // The chunks have the number of plains, which this registry gives to meadows.
    const count = this.recorder.ids.of('biomes', 'plains') + 1;
    this.action('configuration_packet', (out) => {
      out.varint(registry).string('minecraft:worldgen/biome').varint(count);
      for (let id = 0; id < count; id++) out.string('minecraft:meadow').u8(0);
    });
    this.action('game_packet', (out) => out.raw(this.joinPacket));
  }

  localPlayer(name, { x, y, z, yaw, pitch }) {
    this.action('create_local_player', (out) => {
      out.i32(0, 0, 0, 1).f64(x, y, z).f32(pitch, yaw, yaw).f64(0, 0, 0);
      out.i32(0, 0, 0, 1).string(name).varint(0, 1);
    });
  }

  move(id, { x, y, z, yaw, pitch }, dimension = 'minecraft:overworld') {
    this.action('move_entities', (out) =>
      out.varint(1).string(dimension).varint(1, id).f64(x, y, z).f32(yaw, pitch, yaw).u8(1),
    );
  }

  /** Adds a chunk to the cache, and returns its index. */
  store(x, z, block) {
    this.recorder.chunk(x, z, flatChunk(this.recorder, block));
    return this.cache.push(this.takePackets()[0]) - 1;
  }

  load(index) {
    this.action('level_chunk_cached', (out) => out.varint(index));
  }

  files(metadata = {}, perFile = 10_000) {
    const caches = {};
    for (let first = 0; first < this.cache.length; first += perFile) {
      const out = new PacketWriter();
      for (const packet of this.cache.slice(first, first + perFile)) out.i32(packet.length).raw(packet);
      caches[perFile > 10_000 ? 'level_chunk_cache' : `level_chunk_caches/${first / perFile}`] = out.bytes;
    }
    const { protocol } = this.recorder.ids.version;
    const facts = {
      uuid: UUID,
      name: 'Walk',
      version_string: '1.21.4',
      protocol_version: protocol,
      world_name: 'Test',
    };
    const json = JSON.stringify({ ...facts, total_ticks: this.ticks, chunks: this.chunks, ...metadata });
    return { 'metadata.json': json, ...caches, ...this.parts };
  }
}

/** The walk of `stories.ts` in three parts: ten seconds east on 3 × 3 chunks, with a red block laid each second. */
export async function flashbackWalk() {
  const writer = await FlashbackWriter.start();
  const ground = Array.from({ length: 9 }, (_, i) => writer.store((i % 3) - 1, Math.floor(i / 3) - 1, 'stone'));
  const place = () => standingAt(writer.ticks / 20, 8, -90);
  const lay = (x) => writer.packets((recorder) => recorder.setBlock(x, 64, 6, 'red_wool'));
  for (const end of [70, 140, 200]) {
    const snapshot = () => {
      writer.join();
      writer.localPlayer('Builder_A', place());
      for (const index of ground) writer.load(index);
      writer.packets((recorder) => recorder.spawn(2, 'sheep', standingAt(4, 12)));
      for (let x = 1; x <= writer.ticks / 20; x++) lay(x);
    };
    writer.part(snapshot, () => {
      while (writer.ticks < end) {
        writer.tick();
        writer.action('real_time_clock_optional', (out) => out.u8(1));
        writer.move(1, place());
        if (writer.ticks % 20 === 0) lay(writer.ticks / 20);
      }
    });
  }
  return writer;
}

/** The packets of an `.mcpr` of 1.20.2 or later as one part, each at the first tick that is not before it. */
export async function transcoded(stream, protocol) {
  const [writer, { play, configuration }] = [await FlashbackWriter.start(), await loadVersion(protocol)];
  let phase = 'login';
  const splitter = new RecordSplitter((time, bytes, start, end) => {
    const packet = bytes.slice(start, end);
    const name = (phase === 'game' ? play : configuration)[packet[0]];
    writer.tick(Math.max(0, Math.ceil(time / 50) - writer.ticks));
    if (phase === 'login') phase = packet[0] === 2 ? 'configuration' : phase;
    else if (name === 'finish_configuration') phase = 'game';
    else if (name === 'start_configuration') phase = 'configuration';
    else if (name === 'map_chunk') writer.load(writer.cache.push(packet) - 1);
    else writer.action(`${phase}_packet`, (out) => out.raw(packet));
  });
  writer.part(
    () => {},
    () => splitter.push(stream),
  );
  return writer;
}

/** `keyframes` maps a tick to `[x, y, z, yaw, pitch, interpolation]`. */
export function editorState(keyframes, track = {}) {
  const byTick = Object.entries(keyframes).map(([tick, [x, y, z, yaw, pitch, type = 'SMOOTH']]) => [
    tick,
    { position: [x, y, z], yaw, pitch, roll: 0, type: 'camera', interpolation_type: type },
  ]);
  const tracks = [{ keyframeType: 'CAMERA', keyframesByTick: Object.fromEntries(byTick), enabled: true, ...track }];
  return { scenes: [{ name: 'Scene 1', keyframeTracks: [{ keyframeType: 'FOV', keyframesByTick: {} }, ...tracks] }] };
}
