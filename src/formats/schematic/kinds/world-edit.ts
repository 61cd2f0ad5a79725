// What the Sponge and MCEdit layouts have in common.
import type { Vec3 } from '../../../voxel/camera';
import { checkBox } from '../limits';
import type { NbtFields } from '../nbt-fields';
import { placedEntity } from '../placed-nbt';
import type { PlacedNbt } from '../schematic';

export function sizeOf(root: NbtFields): Vec3 {
  const shorts = root.numbers('Width', 'Height', 'Length');
  if (!shorts) throw new Error('its size is missing');
  const size = shorts.map((side) => (side < 0 ? side & 0xffff : side)) as Vec3;
  checkBox([0, 0, 0], size);
  return size;
}

/**
 * Before Sponge 3, WorldEdit gives entities their positions in the world, where the low corner was at `corner`. Other
 * writers count from the corner. The reading that puts more of them inside the box is taken.
 */
export function entitiesFromCorner(entities: PlacedNbt[], corner: Vec3 | undefined, size: Vec3): PlacedNbt[] {
  if (!corner) return entities;
  const moved = entities.map(({ position, read }) =>
    placedEntity(position.map((value, axis) => value - corner[axis]) as Vec3, read),
  );
  const inside = (list: PlacedNbt[]): number =>
    list.filter(({ position }) => position.every((value, axis) => value >= 0 && value <= size[axis])).length;
  return inside(moved) > inside(entities) ? moved : entities;
}
