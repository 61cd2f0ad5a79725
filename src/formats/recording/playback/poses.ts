import { RADIANS } from '../../../voxel/camera';
import { countUpTo } from '../../../voxel/count-up-to';
import { type EntityFrame, type EntityPosition, type EntityTraits, POSE, POSE_SIZE } from '../../../voxel/entity-frame';
import { MS_PER_TICK } from '../../../voxel/game';
import type { EntityHistory } from '../history/entities';
import { HEAD_YAW, PathCursor, PITCH, TIME, UNITS_PER_BLOCK, X, Y, YAW, Z } from '../history/entity-path';
import type { History } from '../history/history';
import { seatHeight } from './seats';

/** The client takes three ticks to reach each position that it is sent. */
const SMOOTHING_MS = 3 * MS_PER_TICK;
/** What is thrown or dropped is sent at least once a second while it moves. */
const LONGEST_FLIGHT_MS = 1100;
/** A longer step is a teleport, and is not smoothed. */
const LONGEST_STEP = 16 * UNITS_PER_BLOCK;
const SWING_MS = 6 * MS_PER_TICK;
const DEGREES = 360 / 256;
const MAX_NECK_TURN = 50;
const MAX_RIDERS_DEEP = 8;

const cursor = new PathCursor();
const mean = new Float64Array(HEAD_YAW + 1);

/**
 * The mean of a path over the last three ticks. It moves as the client's easing does, but depends on the moment alone,
 * so it is the same however the moment was reached.
 */
function smooth(entity: EntityHistory, time: number, pose: Float64Array, at: number): void {
  cursor.seek(entity.path, time - SMOOTHING_MS);
  const { point, next } = cursor;
  for (let field = X; field <= HEAD_YAW; field++) mean[field] = point[field];
  let walked = cursor.walked;
  let [stride, dx, dz] = [0, 0, 0];
  while (cursor.hasNext && next[TIME] <= time) {
    const isTeleport = Math.hypot(next[X] - point[X], next[Y] - point[Y], next[Z] - point[Z]) > LONGEST_STEP;
    const share = isTeleport || next[TIME] === entity.start ? 1 : (time - next[TIME]) / SMOOTHING_MS;
    for (let field = X; field <= Z; field++) mean[field] += share * (next[field] - point[field]);
    // Angles are bytes, so a difference taken as a signed byte is the shorter way round.
    for (let field = YAW; field <= HEAD_YAW; field++)
      mean[field] += share * (((next[field] - point[field]) << 24) >> 24);
    const before = cursor.walked;
    if (!isTeleport) [dx, dz] = [dx + next[X] - point[X], dz + next[Z] - point[Z]];
    cursor.advance();
    walked += share * (cursor.walked - before);
    if (!isTeleport) stride += cursor.walked - before;
  }
  for (let axis = 0; axis < 3; axis++) pose[at + POSE.x + axis] = mean[X + axis] / UNITS_PER_BLOCK;
  const speed = stride / UNITS_PER_BLOCK / (SMOOTHING_MS / 1000);
  const yaw = mean[YAW] * DEGREES;
  const isPlayer = entity.uuid !== null;
  pose[at + POSE.bodyYaw] = isPlayer ? playerBodyYaw(yaw, dx, dz, speed) : yaw;
  pose[at + POSE.headYaw] = isPlayer ? yaw : mean[HEAD_YAW] * DEGREES;
  pose[at + POSE.pitch] = wrapped(mean[PITCH] * DEGREES);
  pose[at + POSE.walked] = walked / UNITS_PER_BLOCK;
  pose[at + POSE.speed] = speed;
}

function wrapped(degrees: number): number {
  return degrees - 360 * Math.round(degrees / 360);
}

/** A player's yaw is where they look. Their body leans into a step to the side. */
function playerBodyYaw(yaw: number, dx: number, dz: number, speed: number): number {
  const aside = Math.atan2(-dx, dz) - yaw * RADIANS;
  return yaw + MAX_NECK_TURN * Math.sin(2 * aside) * Math.min(0.8, speed / 4);
}

/** The client moves thrown and dropped things by its own physics. We draw an arc between two recorded positions. */
function fly(entity: EntityHistory, gravity: number, time: number, pose: Float64Array, at: number): void {
  cursor.seek(entity.path, time);
  const { point, next, hasNext } = cursor;
  for (let axis = 0; axis < 3; axis++) pose[at + POSE.x + axis] = point[X + axis] / UNITS_PER_BLOCK;
  pose[at + POSE.bodyYaw] = pose[at + POSE.headYaw] = point[YAW] * DEGREES;
  pose[at + POSE.pitch] = wrapped(point[PITCH] * DEGREES);
  const ticks = (time - point[TIME]) / MS_PER_TICK;
  const flight = (hasNext ? next[TIME] : entity.end) - point[TIME];
  if (flight > LONGEST_FLIGHT_MS) return;
  if (hasNext) {
    const total = flight / MS_PER_TICK;
    for (let axis = 0; axis < 3; axis++)
      pose[at + POSE.x + axis] += ((next[X + axis] - point[X + axis]) / UNITS_PER_BLOCK) * (ticks / total);
    // The arc is no higher than the drop, so that sliding along the ground does not look like a leap.
    const drop = Math.abs(next[Y] - point[Y]) / UNITS_PER_BLOCK;
    const arc = Math.min((gravity * total * total) / 2, drop);
    pose[at + POSE.y] += arc * (ticks / total) * (1 - ticks / total);
  } else if (entity.type !== 'item' && entity.type !== 'tnt') {
    // It is removed where it lands.
    const velocity = entity.velocity?.at(time) ?? [0, 0, 0];
    for (let axis = 0; axis < 3; axis++) pose[at + POSE.x + axis] += velocity[axis] * ticks;
    if (entity.type === 'falling_block' || velocity[1] !== 0) pose[at + POSE.y] -= (gravity * ticks * ticks) / 2;
  }
}

function vehicleOf(entity: EntityHistory, time: number): EntityHistory | null {
  const vehicle = entity.vehicle?.at(time);
  return vehicle && time < vehicle.end ? vehicle : null;
}

function writePose(entity: EntityHistory, time: number, pose: Float64Array, at: number, depth = 0): void {
  const { gravity } = entity.kind;
  if (gravity === null) smooth(entity, time, pose, at);
  else fly(entity, gravity, time, pose, at);
  const swings = entity.swings ?? [];
  const sinceSwing = time - (swings[countUpTo(swings, time) - 1] ?? Number.NEGATIVE_INFINITY);
  pose[at + POSE.swing] = sinceSwing < SWING_MS ? sinceSwing / SWING_MS : 0;
  const vehicle = vehicleOf(entity, time);
  if (!vehicle || depth === MAX_RIDERS_DEEP) return;
  const seat = new Float64Array(POSE_SIZE);
  writePose(vehicle, time, seat, 0, depth + 1);
  seat[POSE.y] += seatHeight(vehicle.type);
  pose.set(seat.subarray(POSE.x, POSE.z + 1), at + POSE.x);
  pose[at + POSE.bodyYaw] = /minecart/.test(vehicle.type) ? pose[at + POSE.headYaw] : seat[POSE.bodyYaw];
  pose[at + POSE.speed] = 0;
  pose[at + POSE.seated] = 1;
}

function traitsAt(entity: EntityHistory, time: number, { playerNames }: History): EntityTraits {
  const traits = entity.traits?.at(time) ?? entity.kind.traits;
  return entity.uuid === null ? traits : { ...traits, name: playerNames.get(entity.uuid) };
}

/** The entities as they are drawn. `time` need not be whole. */
export function frameAt(history: History, time: number, alive = history.entities.lifetimes.at(time)): EntityFrame {
  const poses = new Float64Array(alive.length * POSE_SIZE);
  for (const [i, entity] of alive.entries()) writePose(entity, time, poses, i * POSE_SIZE);
  return { ids: alive.map(({ id }) => id), traits: alive.map((entity) => traitsAt(entity, time, history)), poses };
}

/** The entities at their last recorded positions. */
export function positionsAt({ entities }: History, time: number): EntityPosition[] {
  return entities.lifetimes.at(time).map(({ id, type, path }) => {
    cursor.seek(path, time);
    const { point } = cursor;
    return { id, type, x: point[X] / UNITS_PER_BLOCK, y: point[Y] / UNITS_PER_BLOCK, z: point[Z] / UNITS_PER_BLOCK };
  });
}
