import type { Vec3 } from '../../../voxel/camera';
import type { Track } from '../history/entities';
import { HEAD_YAW } from '../history/path';
import type { PacketReader } from '../protocol/reader';
import { V1_9, V1_11, V1_13, V1_14, V1_15, V1_19, V1_21_9, V26_3 } from '../protocol/releases';
import type { Context, Handler } from './context';
import { readMetadata } from './metadata';
import { place, readPosition, readVelocity, setVelocity, trackOf } from './motion';

const QUARTER_TURN = 64;
const [MAIN_ARM, OTHER_ARM] = [0, 3];

interface Spawn {
  id: number;
  type: string;
  position: Vec3;
  uuid?: string;
  yaw?: number;
  pitch?: number;
  headYaw?: number;
}

function spawn(
  { history, time }: Context,
  { id, type, position, uuid, yaw = 0, pitch = 0, headYaw = yaw }: Spawn,
): Track {
  const track = history.entities.spawn(time, id, type);
  if (type === 'player') track.uuid = uuid ?? null;
  track.path.next[HEAD_YAW] = headYaw;
  place(track, time, position, yaw, pitch);
  return track;
}

/** A mod's entity has no name here. */
function typeName(names: string[], id: number): string {
  return names[id] || 'unknown';
}

function readUuid(reader: PacketReader): string | undefined {
  return reader.protocol >= V1_9 ? reader.uuid() : undefined;
}

function swing(track: Track | undefined, time: number): void {
  if (!track) return;
  track.swings ??= [];
  track.swings.push(time);
}

export const entityHandlers: Record<string, Handler> = {
  spawn_entity(reader, context) {
    const { protocol } = reader;
    const { entities, objects } = context.version;
    const [id, uuid] = [reader.varint(), readUuid(reader)];
    const type = protocol >= V1_14 ? typeName(entities, reader.varint()) : typeName(objects, reader.u8());
    const position = readPosition(reader);
    let velocity = protocol >= V1_21_9 ? readVelocity(reader) : null;
    const [pitch, yaw] = [reader.u8(), reader.u8()];
    const headYaw = protocol >= V1_19 ? reader.u8() : yaw;
    const data = protocol >= V1_19 ? reader.varint() : reader.i32();
    if (reader.remaining >= 6) velocity ??= readVelocity(reader);
    const track = spawn(context, { id, type, position, uuid, yaw, pitch, headYaw });
    if (velocity) setVelocity(track, context.time, velocity);
    if (type === 'falling_block') {
      const state = protocol >= V1_13 ? data : ((data & 4095) << 4) | ((data >> 12) & 15);
      track.change(context.time, { content: context.blockStates.text(state) });
    }
  },

  spawn_entity_living(reader, context) {
    const [id] = [reader.varint(), readUuid(reader)];
    const type = typeName(context.version.entities, reader.protocol >= V1_11 ? reader.varint() : reader.u8());
    const position = readPosition(reader);
    const [yaw, pitch, headYaw] = [reader.u8(), reader.u8(), reader.u8()];
    reader.take(6);
    const track = spawn(context, { id, type, position, yaw, pitch, headYaw });
    if (reader.protocol < V1_15) readMetadata(reader, track, context);
  },

  named_entity_spawn(reader, context) {
    const [id, uuid, position] = [reader.varint(), reader.uuid(), readPosition(reader)];
    const track = spawn(context, { id, type: 'player', position, uuid, yaw: reader.u8(), pitch: reader.u8() });
    if (reader.protocol < V1_9) reader.take(2);
    if (reader.protocol < V1_15) readMetadata(reader, track, context);
  },

  spawn_entity_painting(reader, context) {
    const [id] = [reader.varint(), readUuid(reader)];
    if (reader.protocol >= V1_13) reader.varint();
    else reader.skipCounted();
    spawn(context, { id, type: 'painting', position: reader.blockPosition(), yaw: reader.u8() * QUARTER_TURN });
  },

  spawn_entity_experience_orb(reader, context) {
    spawn(context, { id: reader.varint(), type: 'experience_orb', position: readPosition(reader) });
  },

  entity_destroy(reader, { history, time }) {
    for (const id of reader.list(() => reader.varint())) history.entities.remove(time, id);
  },

  destroy_entity(reader, { history, time }) {
    history.entities.remove(time, reader.varint());
  },

  entity_metadata(reader, context) {
    const track = trackOf(reader, context);
    if (track) readMetadata(reader, track, context);
  },

  set_passengers(reader, context) {
    const vehicle = trackOf(reader, context);
    const passengers = reader.list(() => trackOf(reader, context)).filter((track) => track !== undefined);
    if (!vehicle) return;
    for (const track of vehicle.passengers ?? []) if (track.vehicle?.latest === vehicle) track.ride(context.time, null);
    for (const track of passengers) track.ride(context.time, vehicle);
    vehicle.passengers = passengers;
  },

  /** From 1.9 this is only for leads. */
  attach_entity(reader, { history: { entities }, time }) {
    const [rider, vehicle] = [entities.live.get(reader.i32()), entities.live.get(reader.i32())];
    if (reader.protocol < V1_9 && !reader.bool()) rider?.ride(time, vehicle ?? null);
  },

  animation(reader, context) {
    const track = trackOf(reader, context);
    const action = reader.u8();
    if (reader.protocol < V26_3 && (action === MAIN_ARM || action === OTHER_ARM)) swing(track, context.time);
  },

  swing_animation(reader, context) {
    swing(trackOf(reader, context), context.time);
  },
};
