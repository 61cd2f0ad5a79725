// Flashback records no spawn packet for its own player and no relative moves. It has two actions for them instead.
import type { Vec3 } from '../../../voxel/camera';
import { withNamespace } from '../../../voxel/state';
import type { EntityHistory } from '../history/entities';
import { HEAD_YAW, PITCH, UNITS_PER_BLOCK, X, Y, YAW, Z } from '../history/entity-path';
import { addPlayer, readProfileName } from '../packets/chat';
import type { PacketContext, PacketHandler } from '../packets/context';
import { spawn } from '../packets/entities';
import { place, readDegrees, readPosition } from '../packets/motion';

const VELOCITY_BYTES = 24;
const UUID_BYTES = 16;

/** Absolute positions of the entities that moved in a tick, by dimension. */
export const moveEntities: PacketHandler = (reader, context) => {
  const { history, time } = context;
  for (let dimensions = reader.count(); dimensions > 0; dimensions--) {
    const isShown = withNamespace(reader.string()) === history.terrain.latest?.dimension;
    for (let left = reader.count(); left > 0; left--) {
      const entity = history.entities.live.get(reader.varint());
      const position = readPosition(reader);
      const [yaw, pitch, headYaw] = [readDegrees(reader), readDegrees(reader), readDegrees(reader)];
      reader.bool();
      if (!entity || !isShown) continue;
      entity.path.next[HEAD_YAW] = headYaw & 255;
      place(entity, time, position, yaw, pitch);
      context.batchedMoves++;
    }
  }
};

/** The entity of the player who records. It has the id of the latest join packet. */
export class LocalPlayer {
  private entity: EntityHistory | null = null;

  /** Unlike in `moveEntities`, the pitch comes before the yaw. */
  readonly create: PacketHandler = (reader, context) => {
    const [uuid, position] = [reader.uuid(), readPosition(reader)];
    const [pitch, yaw, headYaw] = [readDegrees(reader), readDegrees(reader), readDegrees(reader)];
    reader.take(VELOCITY_BYTES + UUID_BYTES);
    const name = readProfileName(reader);
    const id = context.history.self.latest;
    if (id === null) throw new Error('it comes before the player has joined');
    addPlayer(context, uuid, name);
    const { entity } = this;
    if (entity?.end === Number.POSITIVE_INFINITY && entity.uuid === uuid)
      place(entity, context.time, position, yaw, pitch);
    else this.entity = spawn(context, { id, type: 'player', uuid, position, yaw, pitch, headYaw });
  };

  /** Call after each packet. Entering a dimension removes every entity, but this one goes along. */
  keepAlive(context: PacketContext): void {
    const { entity } = this;
    const id = context.history.self.latest;
    if (!entity || entity.end === Number.POSITIVE_INFINITY || id === null) return;
    const { next } = entity.path;
    const position = [X, Y, Z].map((axis) => next[axis] / UNITS_PER_BLOCK) as Vec3;
    const uuid = entity.uuid ?? undefined;
    this.entity = spawn(context, { id, type: 'player', uuid, position, yaw: next[YAW], pitch: next[PITCH] });
  }
}
