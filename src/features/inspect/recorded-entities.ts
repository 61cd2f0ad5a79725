import type { RecordDetails } from '../../inspect/details/record-details';
import type { Ray } from '../../voxel/camera';
import { type EntityFrame, POSE, POSE_SIZE } from '../../voxel/entity-frame';
import { withNamespace } from '../../voxel/state';
import { type Body, boxOf, nearestAlong } from './shown-entities';
import type { Selection } from './state';

function bodyAt({ traits, poses }: EntityFrame, index: number): Body {
  const [x, y, z, yaw, pitch] = [POSE.x, POSE.y, POSE.z, POSE.bodyYaw, POSE.pitch].map(
    (field) => poses[index * POSE_SIZE + field],
  );
  return { position: [x, y, z], yaw, pitch, traits: traits[index] };
}

/** The nearest entity of a recording that the ray goes through. */
export function recordedAlong(
  frame: EntityFrame,
  ray: Ray,
  cutY: number | null,
): { id: number; distance: number } | null {
  const bodies = frame.ids.map((id, index) => ({ ...bodyAt(frame, index), id }));
  const touched = nearestAlong(ray, bodies, cutY);
  return touched && { id: touched.entity.id, distance: touched.distance };
}

/** Null when it is not there at this moment. */
export function describeRecorded(frame: EntityFrame, entityId: number, dimension: string): Selection | null {
  const index = frame.ids.indexOf(entityId);
  if (index < 0) return null;
  const body = bodyAt(frame, index);
  const { position, traits } = body;
  const { type, name, content, posture } = traits;
  const facts = {
    'Entity id': String(entityId),
    [type === 'falling_block' ? 'Block' : 'Item']: content,
    Posture: posture,
  };
  const record: RecordDetails = {
    id: withNamespace(type),
    position,
    name: name ? [{ text: name }] : [],
    dataVersion: 0,
    facts: Object.entries(facts).filter((fact): fact is [string, string] => Boolean(fact[1])),
    signs: [],
    text: [],
    inventories: [],
  };
  return { kind: 'recorded', entityId, position, box: boxOf(body), dimension, record, icons: new Map(), chunk: null };
}
