import type { EntityTraits } from '../../../voxel/entity-frame';
import { plainLine } from '../../../world/text';
import type { EntityHistory } from '../history/entities';
import type { PacketReader } from '../protocol/reader';
import { V1_9, V1_10, V1_13, V1_13_2, V1_14, V1_15, V1_17, V1_20_5 } from '../protocol/releases';
import type { PacketContext } from './context';

/** The keys that every entity has. */
const [FLAGS, NAME, NAME_SHOWN, POSE] = [0, 2, 3, 6];
const [CROUCHING, INVISIBLE, GLIDING] = [0x02, 0x20, 0x80];
const POSTURES: EntityTraits['posture'][] = [undefined, 'swimming', 'lying', 'swimming', 'swimming', 'crouching'];
const SIZES: Record<string, number | undefined> = {
  i16: 2,
  f32: 4,
  position: 8,
  '3*f32': 12,
  '3*i32': 12,
  vec3f: 12,
  vec4f: 16,
  UUID: 16,
};
const HAS_YOUNG =
  /^(zombi.*|husk|drowned|villager|pig|cow|mooshroom|sheep|chicken|wolf|cat|ocelot|fox|rabbit|.*horse|donkey|mule|.*llama|goat|panda|polar_bear|turtle|bee|hoglin|camel|axolotl|strider|sniffer|armadillo)$/;
const SHOWS_ITEM = /^item$|item_frame$/;

/** An item's id, -1 for none. `isSkipped` is false if data components follow, since their length is not known. */
function readItem(reader: PacketReader): { id: number; isSkipped: boolean } {
  const { protocol } = reader;
  if (protocol >= V1_20_5) {
    if (reader.varint() === 0) return { id: -1, isSkipped: true };
    return { id: reader.varint(), isSkipped: reader.varint() + reader.varint() === 0 };
  }
  const id = protocol < V1_13_2 ? reader.i16() : reader.bool() ? reader.varint() : -1;
  if (id >= 0) {
    reader.take(protocol < V1_13 ? 3 : 1);
    reader.skipNbt();
  }
  return { id, isSkipped: true };
}

/** Returns a whole number, null for any other value that was skipped, and undefined for one that cannot be skipped. */
function readValue(reader: PacketReader, encoding = ''): number | null | undefined {
  if (encoding === 'i8' || encoding === 'bool') return reader.i8();
  if (encoding === 'varint') return reader.varint();
  if (encoding === 'i32') return reader.i32();
  if (encoding[0] === '?') return reader.bool() ? readValue(reader, encoding.slice(1)) : null;
  if (encoding === 'list') return reader.count() === 0 ? null : undefined;
  const size = SIZES[encoding];
  if (size) reader.take(size);
  else if (encoding === 'string') reader.skipCounted();
  else if (encoding === 'nbt') reader.skipNbt();
  else if (encoding === 'varlong') reader.varlong();
  else if (encoding === '3*varint') for (let i = 0; i < 3; i++) reader.varint();
  else return undefined;
  return null;
}

/** The first key after those that all living things have. */
function firstOwnKey(protocol: number): number {
  return protocol >= V1_17 ? 15 : protocol >= V1_15 ? 14 : protocol >= V1_14 ? 13 : protocol >= V1_10 ? 11 : 10;
}

function traitsFromNumber(
  protocol: number,
  type: string,
  key: number,
  encoding: string,
  value: number,
): Partial<EntityTraits> | null {
  if (key === FLAGS) {
    const invisible = value & INVISIBLE ? true : undefined;
    if (protocol >= V1_14) return { invisible };
    return { invisible, posture: value & GLIDING ? 'swimming' : value & CROUCHING ? 'crouching' : undefined };
  }
  if (key === POSE && protocol >= V1_14) return { posture: POSTURES[value] };
  const own = firstOwnKey(protocol);
  const isOldest = protocol < V1_9;
  if (key < own) return null;
  if (type === 'armor_stand') return key === own ? { scale: value & 1 ? 0.5 : undefined } : null;
  if (type === 'slime' || type === 'magma_cube') {
    return (isOldest ? key === 16 : encoding === 'varint') ? { scale: Math.max(1, Math.min(127, value)) } : null;
  }
  if (key === (isOldest ? 12 : own + 1) && HAS_YOUNG.test(type)) {
    // In 1.8 an animal has an age, which is negative for the young.
    const isYoung = isOldest && type.startsWith('zombi') ? value > 0 : isOldest ? value < 0 : value !== 0;
    return { scale: isYoung ? 0.5 : undefined };
  }
  if (type === 'sheep' && encoding === 'i8' && (isOldest ? key === 16 : key > own + 1)) return { dye: value & 15 };
  return null;
}

function readName(reader: PacketReader): string {
  if (reader.protocol < V1_13) return plainLine(reader.string());
  return reader.bool() ? reader.text() : '';
}

/** Reads what changes how an entity is drawn. Values have no length, so it stops at one of a type it does not know. */
export function readMetadata(
  reader: PacketReader,
  entity: EntityHistory,
  { version, names, time }: PacketContext,
): void {
  const { protocol } = reader;
  const end = protocol < V1_9 ? 127 : 255;
  const change: Partial<EntityTraits> = {};
  for (let head = reader.u8(); head !== end; head = reader.u8()) {
    const key = protocol < V1_9 ? head & 31 : head;
    const encoding = version.metadata[protocol < V1_9 ? head >> 5 : reader.varint()];
    if (key === NAME && /string|nbt/.test(encoding)) entity.customName = readName(reader);
    else if (encoding === 'slot') {
      const { id, isSkipped } = readItem(reader);
      if (SHOWS_ITEM.test(entity.type)) change.content = names.item(id);
      if (!isSkipped) break;
    } else {
      const value = readValue(reader, encoding);
      if (value === undefined) break;
      if (value === null) continue;
      if (key === NAME_SHOWN) entity.nameShown = value !== 0;
      else Object.assign(change, traitsFromNumber(protocol, entity.type, key, encoding, value));
    }
  }
  change.name = (entity.nameShown && entity.customName) || undefined;
  entity.change(time, change);
}
