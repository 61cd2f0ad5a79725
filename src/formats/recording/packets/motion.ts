import type { Vec3 } from '../../../voxel/camera';
import type { EntityHistory } from '../history/entities';
import { HEAD_YAW, PITCH, UNITS_PER_BLOCK, X, Y, YAW, Z } from '../history/entity-path';
import { Steps } from '../history/steps';
import type { PacketReader } from '../protocol/reader';
import { V1_9, V1_21_2, V1_21_9, V26_3 } from '../protocol/releases';
import type { PacketContext, PacketHandler } from './context';

/** Further than the game lets anything go. */
const MAX_COORDINATE = 2 ** 26;
const KEEP = -1;
const MINECART_STEP_BYTES = 54;

export function readPosition(reader: PacketReader): Vec3 {
  if (reader.protocol < V1_9) return [reader.i32() / 32, reader.i32() / 32, reader.i32() / 32];
  const position: Vec3 = [reader.f64(), reader.f64(), reader.f64()];
  if (position.some((value) => Math.abs(value) > MAX_COORDINATE)) throw new Error('an entity is outside the world');
  return position;
}

/** In blocks a tick. */
export function readVelocity(reader: PacketReader): Vec3 {
  if (reader.protocol < V1_21_9) return [reader.i16() / 8000, reader.i16() / 8000, reader.i16() / 8000];
  const first = reader.u8();
  if (first === 0) return [0, 0, 0];
  // Three bits of scale, then three fractions of 15 bits.
  const packed = first + reader.u8() * 2 ** 8 + (reader.i32() >>> 0) * 2 ** 16;
  const scale = (first & 3) + (first & 4 ? 4 * reader.varint() : 0);
  const part = (shift: number): number => ((Math.floor(packed / 2 ** shift) % 2 ** 15) / 16383 - 1) * scale;
  return [part(3), part(18), part(33)];
}

export function setVelocity(entity: EntityHistory, time: number, velocity: Vec3): void {
  if (entity.kind.gravity === null) return;
  entity.velocity ??= new Steps<Vec3 | null>(null);
  entity.velocity.set(time, velocity);
}

/** Angles are in 256ths of a turn. */
export function place(entity: EntityHistory, time: number, [x, y, z]: Vec3, yaw: number, pitch: number): void {
  const { next } = entity.path;
  next[X] = Math.round(x * UNITS_PER_BLOCK);
  next[Y] = Math.round(y * UNITS_PER_BLOCK);
  next[Z] = Math.round(z * UNITS_PER_BLOCK);
  next[YAW] = yaw & 255;
  next[PITCH] = pitch & 255;
  entity.path.commit(time);
}

/** Reads degrees, and returns 256ths of a turn. */
export function readDegrees(reader: PacketReader): number {
  return Math.round((reader.f32() * 256) / 360);
}

export function entityOf(reader: PacketReader, { history }: PacketContext): EntityHistory | undefined {
  return history.entities.live.get(reader.varint());
}

/** Most packets of a recording come here, so it makes no arrays. */
function move(reader: PacketReader, context: PacketContext, turns: boolean): void {
  const entity = entityOf(reader, context);
  let [dx, dy, dz] = [0, 0, 0];
  if (reader.protocol < V1_9) {
    const unit = UNITS_PER_BLOCK / 32;
    [dx, dy, dz] = [reader.i8() * unit, reader.i8() * unit, reader.i8() * unit];
  } else {
    const steps = reader.protocol >= V26_3 ? reader.varint() >>> 1 : 0;
    for (let left = Math.max(1, steps); left > 0; left--) {
      if (steps > 0) reader.varint();
      dx += reader.i16();
      dy += reader.i16();
      dz += reader.i16();
    }
  }
  const angles = turns ? reader.u16() : KEEP;
  if (!entity) return;
  const { next } = entity.path;
  next[X] += dx;
  next[Y] += dy;
  next[Z] += dz;
  turn(entity, context.time, angles);
}

function turn({ path }: EntityHistory, time: number, angles: number): void {
  if (angles !== KEEP) {
    path.next[YAW] = angles >> 8;
    path.next[PITCH] = angles & 255;
  }
  path.commit(time);
}

/** From 26.3: one position, or a list of steps of which the last counts. */
function readPathEnd(reader: PacketReader): Vec3 | undefined {
  if (reader.varint() === 0) return readPosition(reader);
  const steps = reader.list(() => ({ position: readPosition(reader), ticks: reader.varint() }));
  return steps.at(-1)?.position;
}

function teleportRelative(reader: PacketReader, entity: EntityHistory, time: number, position: Vec3): void {
  reader.take(24);
  const [yaw, pitch, relative] = [readDegrees(reader), readDegrees(reader), reader.i32()];
  const { next } = entity.path;
  const from = (bit: number, field: number): number => (relative & (1 << bit) ? next[field] : 0);
  const target = position.map((value, axis) => value + from(axis, X + axis) / UNITS_PER_BLOCK) as Vec3;
  place(entity, time, target, yaw + from(3, YAW), pitch + from(4, PITCH));
}

export const motionHandlers: Record<string, PacketHandler> = {
  rel_entity_move: (reader, context) => move(reader, context, false),
  entity_move_look: (reader, context) => move(reader, context, true),

  entity_look(reader, context) {
    const entity = entityOf(reader, context);
    if (reader.protocol >= V26_3) reader.bool();
    const angles = reader.u16();
    if (entity) turn(entity, context.time, angles);
  },

  entity_head_rotation(reader, context) {
    const path = entityOf(reader, context)?.path;
    const yaw = reader.u8();
    if (!path || path.next[HEAD_YAW] === yaw) return;
    path.next[HEAD_YAW] = yaw;
    path.commit(context.time);
  },

  entity_teleport(reader, context) {
    const entity = entityOf(reader, context);
    const position = readPosition(reader);
    if (!entity) return;
    if (reader.protocol >= V1_21_2) teleportRelative(reader, entity, context.time, position);
    else place(entity, context.time, position, reader.u8(), reader.u8());
  },

  sync_entity_position(reader, context) {
    const entity = entityOf(reader, context);
    const position = reader.protocol >= V26_3 ? readPathEnd(reader) : readPosition(reader);
    if (reader.protocol < V26_3) reader.take(24);
    if (entity && position) place(entity, context.time, position, readDegrees(reader), readDegrees(reader));
  },

  move_minecart(reader, context) {
    const entity = entityOf(reader, context);
    reader.take((reader.count() - 1) * MINECART_STEP_BYTES);
    const position = readPosition(reader);
    reader.take(24);
    if (entity) place(entity, context.time, position, reader.u8(), reader.u8());
  },

  entity_velocity(reader, context) {
    const entity = entityOf(reader, context);
    if (entity && entity.kind.gravity !== null) setVelocity(entity, context.time, readVelocity(reader));
  },
};
