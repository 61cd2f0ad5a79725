import type { Camera } from '../../../voxel/camera';
import type { Column } from '../../../voxel/column';
import { EYE_HEIGHT } from '../../../voxel/game';
import { SEGMENTS } from '../../../world/camera-path';
import { type RecordingExtras, type RecordingWriter, SELF_ID } from '../../../world/recording-writer';
import { timelineOf } from '../mcpr/write-timeline';
import { loadVersion } from '../protocol/version';
import { chunkBody } from './chunk-body';
import { PacketWriter } from './packet-writer';
import { WireIds } from './wire-ids';

/** 1.21.4, the version of the sample world. */
const PROTOCOL = 769;
const LOGIN_SUCCESS = 2;
const METADATA_END = 255;
const UNITS = 4096;
const SHEEP_WOOL_KEY = 17;

const angle = (degrees: number): number => Math.round((degrees * 256) / 360);

/** Writes the files of an `.mcpr`, with the packets that a server would send. */
export class Recorder implements RecordingWriter {
  time = 0;
  private out = new PacketWriter();
  /** In the units of relative moves, so that they never drift. */
  private readonly positions = new Map<number, number[]>();

  private constructor(readonly ids: WireIds) {}

  /** Logs in and joins the overworld. */
  static async start(viewDistance = 32): Promise<Recorder> {
    const recorder = new Recorder(new WireIds(await loadVersion(PROTOCOL)));
    recorder.record(LOGIN_SUCCESS, (out) => out.i32(0, 0, 0, SELF_ID).string('Recorder').varint(0));
    recorder.record(recorder.ids.of('configuration', 'finish_configuration'), () => {});
    recorder.packet('login', (out) => {
      out.i32(SELF_ID).u8(0).varint(0, 20, viewDistance, viewDistance).u8(0, 1, 0);
      writeSpawnInfo(out, 'minecraft:overworld').u8(0);
    });
    return recorder;
  }

  get length(): number {
    return this.out.length;
  }

  /** Hands over what was written since the last call. */
  take(): Uint8Array<ArrayBuffer> {
    const { bytes } = this.out;
    this.out = new PacketWriter();
    return bytes;
  }

  metadata(serverName: string): object {
    const { protocol, name } = this.ids.version;
    return {
      serverName,
      duration: this.time,
      mcversion: name,
      fileFormat: 'MCPR',
      fileFormatVersion: 14,
      protocol,
      generator: 'Lodescope',
    };
  }

  finish({ worldName, markers, flight }: RecordingExtras): Record<string, BlobPart> {
    const marked = markers.map(({ time, name, camera }) => ({
      realTimestamp: time,
      value: { name, position: camera && { ...camera, y: camera.y - EYE_HEIGHT } },
    }));
    const keyframes = flight.views.map((camera, i) => {
      const share = i / (flight.views.length - 1);
      const view = { ...camera, roll: 0, segment: SEGMENTS.spline };
      return { at: share * flight.durationMs, recordingAt: share * this.time, view };
    });
    return {
      'recording.tmcpr': this.take(),
      'metaData.json': JSON.stringify(this.metadata(worldName)),
      'markers.json': JSON.stringify(marked),
      'timelines.json': JSON.stringify({ [flight.name]: timelineOf({ name: flight.name, keyframes }) }),
    };
  }

  packet(name: string, write: (out: PacketWriter) => void): void {
    this.record(this.ids.of('play', name), write);
  }

  respawn(dimension: string): void {
    this.packet('respawn', (out) => writeSpawnInfo(out, dimension).u8(0));
  }

  chunk(x: number, z: number, body: Uint8Array): void {
    this.packet('map_chunk', (out) => out.i32(x, z).raw(body));
  }

  column(column: Column): void {
    this.chunk(column.x, column.z, chunkBody(column, this.ids));
  }

  unload(x: number, z: number): void {
    this.packet('unload_chunk', (out) => out.i32(z, x));
  }

  setBlock(x: number, y: number, z: number, state: string): void {
    this.packet('block_change', (out) =>
      out.i32((x << 6) | ((z >> 20) & 63), (z << 12) | (y & 4095)).varint(this.ids.state(state)),
    );
  }

  timeOfDay(ticks: number): void {
    this.packet('update_time', (out) => out.i32(0, 0, 0, ticks).u8(1));
  }

  say(text: string): void {
    this.packet('system_chat', (out) => out.text(text).u8(0));
  }

  /** `data` is a falling block's state. */
  spawn(id: number, type: string, { x, y, z, yaw, pitch }: Camera, data = 0): void {
    this.positions.set(
      id,
      [x, y, z].map((value) => Math.round(value * UNITS)),
    );
    this.packet('spawn_entity', (out) => {
      out.varint(id).i32(0, 0, 0, id).varint(this.ids.of('entities', type)).f64(x, y, z);
      out.u8(angle(pitch), angle(yaw), angle(yaw)).varint(data).i16(0, 0, 0);
    });
  }

  spawnPlayer(id: number, name: string, pose: Camera): void {
    this.packet('player_info', (out) => out.u8(1).varint(1).i32(0, 0, 0, id).string(name).varint(0));
    this.spawn(id, 'player', pose);
  }

  move(id: number, { x, y, z, yaw, pitch }: Camera): void {
    const to = [x, y, z].map((value) => Math.round(value * UNITS));
    const from = this.positions.get(id) ?? to;
    this.positions.set(id, to);
    this.packet('entity_move_look', (out) =>
      out
        .varint(id)
        .i16(...to.map((value, i) => value - from[i]))
        .u8(angle(yaw), angle(pitch), 1),
    );
    this.packet('entity_head_rotation', (out) => out.varint(id).u8(angle(yaw)));
  }

  swing(id: number): void {
    this.packet('animation', (out) => out.varint(id).u8(0));
  }

  dyeSheep(id: number, dye: number): void {
    this.setByte(id, SHEEP_WOOL_KEY, dye);
  }

  /** Sets one byte of an entity's metadata. */
  setByte(id: number, key: number, value: number): void {
    this.packet('entity_metadata', (out) => out.varint(id).u8(key, 0, value, METADATA_END));
  }

  remove(id: number): void {
    this.positions.delete(id);
    this.packet('entity_destroy', (out) => out.varint(1, id));
  }

  private record(id: number, write: (out: PacketWriter) => void): void {
    this.out.i32(this.time).sized(() => write(this.out.varint(id)));
  }
}

/** A dimension of the overworld's type, in creative mode. */
function writeSpawnInfo(out: PacketWriter, dimension: string): PacketWriter {
  return out.varint(0).string(dimension).i32(0, 0).u8(1, 255, 0, 0, 0).varint(0, 63);
}
