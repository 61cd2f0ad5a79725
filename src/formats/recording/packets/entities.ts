import type { Vec3 } from '../../../voxel/camera';
import type { EntityHistory } from '../history/entities';
import { HEAD_YAW } from '../history/entity-path';
import type { PacketReader } from '../protocol/reader';
import { V1_9, V1_11, V1_13, V1_14, V1_15, V1_19, V1_21_9, V26_3 } from '../protocol/releases';
import type { PacketContext, PacketHandler } from './context';
import { readMetadata } from './entity-metadata';
import { entityOf, place, readPosition, readVelocity, setVelocity } from './motion';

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

/** Returns null for ServerReplay's stand-in, which is no player: it only marks the middle of the recorded area. */
export function spawn(
  { history, time, standInUuid }: PacketContext,
  { id, type, position, uuid, yaw = 0, pitch = 0, headYaw = yaw }: Spawn,
): EntityHistory | null {
  if (uuid === standInUuid) {
    history.areaCentre ??= position;
    return null;
  }
  const entity = history.entities.spawn(time, id, type);
  if (type === 'player') entity.uuid = uuid ?? null;
  entity.path.next[HEAD_YAW] = headYaw & 255;
  place(entity, time, position, yaw, pitch);
  return entity;
}

function readUuid(reader: PacketReader): string | undefined {
  return reader.protocol >= V1_9 ? reader.uuid() : undefined;
}

function swing(entity: EntityHistory | undefined, time: number): void {
  if (!entity) return;
  entity.swings ??= [];
  entity.swings.push(time);
}

export const entityHandlers: Record<string, PacketHandler> = {
  spawn_entity(reader, context) {
    const { protocol } = reader;
    const { names, version } = context;
    const [id, uuid] = [reader.varint(), readUuid(reader)];
    const type = protocol >= V1_14 ? names.entity(reader.varint()) : version.objects[reader.u8()] || 'unknown';
    const position = readPosition(reader);
    let velocity = protocol >= V1_21_9 ? readVelocity(reader) : null;
    const [pitch, yaw] = [reader.u8(), reader.u8()];
    const headYaw = protocol >= V1_19 ? reader.u8() : yaw;
    const data = protocol >= V1_19 ? reader.varint() : reader.i32();
    if (reader.remaining >= 6) velocity ??= readVelocity(reader);
    const entity = spawn(context, { id, type, position, uuid, yaw, pitch, headYaw });
    if (!entity) return;
    if (velocity) setVelocity(entity, context.time, velocity);
    if (type === 'falling_block') {
      const state = protocol >= V1_13 ? data : ((data & 4095) << 4) | ((data >> 12) & 15);
      entity.change(context.time, { content: names.blockStates.text(state) });
    }
  },

  spawn_entity_living(reader, context) {
    const [id] = [reader.varint(), readUuid(reader)];
    const type = context.names.entity(reader.protocol >= V1_11 ? reader.varint() : reader.u8());
    const position = readPosition(reader);
    const [yaw, pitch, headYaw] = [reader.u8(), reader.u8(), reader.u8()];
    reader.take(6);
    const entity = spawn(context, { id, type, position, yaw, pitch, headYaw });
    if (entity && reader.protocol < V1_15) readMetadata(reader, entity, context);
  },

  named_entity_spawn(reader, context) {
    const [id, uuid, position] = [reader.varint(), reader.uuid(), readPosition(reader)];
    const entity = spawn(context, { id, type: 'player', position, uuid, yaw: reader.u8(), pitch: reader.u8() });
    if (reader.protocol < V1_9) reader.take(2);
    if (entity && reader.protocol < V1_15) readMetadata(reader, entity, context);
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
    const entity = entityOf(reader, context);
    if (entity) readMetadata(reader, entity, context);
  },

  set_passengers(reader, context) {
    const vehicle = entityOf(reader, context);
    const passengers = reader.list(() => entityOf(reader, context)).filter((entity) => entity !== undefined);
    if (!vehicle) return;
    for (const entity of vehicle.passengers ?? [])
      if (entity.vehicle?.latest === vehicle) entity.ride(context.time, null);
    for (const entity of passengers) entity.ride(context.time, vehicle);
    vehicle.passengers = passengers;
  },

  /** From 1.9 this is only for leads. */
  attach_entity(reader, { history: { entities }, time }) {
    const [rider, vehicle] = [entities.live.get(reader.i32()), entities.live.get(reader.i32())];
    if (reader.protocol < V1_9 && !reader.bool()) rider?.ride(time, vehicle ?? null);
  },

  animation(reader, context) {
    const entity = entityOf(reader, context);
    const action = reader.u8();
    if (reader.protocol < V26_3 && (action === MAIN_ARM || action === OTHER_ARM)) swing(entity, context.time);
  },

  swing_animation(reader, context) {
    swing(entityOf(reader, context), context.time);
  },
};
