import type { TagMap } from '../../nbt/tag';
import type { Vec3 } from '../../voxel/camera';
import { MAX_RECORDS } from './limits';
import type { NbtFields } from './nbt-fields';
import type { PlacedNbt, ReportDamage } from './schematic';

/** Where a kind of file keeps its block entities or entities, and how. */
export interface RecordLayout {
  positionOf(item: NbtFields): Vec3 | undefined;
  /** The compound that holds the record's own fields, where the item has it. */
  inner?: string;
}

export function blockEntitiesIn(
  owner: NbtFields,
  list: string,
  layout: RecordLayout,
  report: ReportDamage,
): PlacedNbt[] {
  return recordsIn(owner.compounds(list, MAX_RECORDS, 'block entities'), layout, placedBlockEntity, () =>
    report('Block entities without a position are left out.'),
  );
}

export function entitiesIn(owner: NbtFields, list: string, layout: RecordLayout, report: ReportDamage): PlacedNbt[] {
  return recordsIn(owner.compounds(list, MAX_RECORDS, 'entities'), layout, placedEntity, () =>
    report('Entities without a position are left out.'),
  );
}

function recordsIn(
  items: Iterable<NbtFields>,
  { positionOf, inner }: RecordLayout,
  place: typeof placedEntity,
  onLost: () => void,
): PlacedNbt[] {
  const records: PlacedNbt[] = [];
  for (const item of items) {
    const position = positionOf(item);
    const readItem = item.lazyTags();
    if (position?.every(Number.isFinite)) records.push(place(position, () => ownFields(readItem(), inner)));
    else onLost();
  }
  return records;
}

function ownFields(item: TagMap, inner: string | undefined): TagMap {
  const nested = inner && item.get(inner);
  const fields = nested instanceof Map ? nested : item;
  const id = item.get('Id');
  if (typeof id !== 'string') return fields;
  fields.delete('Id');
  return fields.set('id', id);
}

export function placedBlockEntity(position: Vec3, readFields: () => TagMap): PlacedNbt {
  const read = (): TagMap => {
    const fields = readFields();
    fields.delete('Pos');
    for (const [axis, key] of ['x', 'y', 'z'].entries()) fields.set(key, { type: 'int', value: position[axis] });
    return fields;
  };
  return { position, read };
}

export function placedEntity(position: Vec3, readFields: () => TagMap): PlacedNbt {
  return { position, read: () => readFields().set('Pos', [...position]) };
}
