import type { Vec3 } from '../../voxel/camera';
import { type ColumnSource, stateAt } from '../../voxel/column';
import { states } from '../../voxel/names';
import { parseState } from '../../voxel/state';
import type { Box } from '../pick/ray';
import type { RecordDetails } from './record-details';

const CHEST_SLOTS = 27;
/** 17w47a, before 1.13. Until then a chest joined any chest of its kind beside it, and its state did not say so. */
const HALVES_IN_STATE = 1451;
/** The step to the next side clockwise. */
const CLOCKWISE: Record<string, [x: number, z: number] | undefined> = {
  north: [1, 0],
  east: [0, 1],
  south: [-1, 0],
  west: [0, -1],
};

interface OtherHalf {
  position: Vec3;
  /** Its slots are the upper three rows. */
  isFirst: boolean;
}

/** Null for all but one half of a double chest. */
export async function otherHalfOf(
  source: ColumnSource,
  [x, y, z]: Vec3,
  state: string,
  dataVersion: number,
): Promise<OtherHalf | null> {
  const { name, properties } = parseState(state);
  const step = CLOCKWISE[properties.facing];
  const isOld = dataVersion < HALVES_IN_STATE;
  if (!step || !(isOld ? /^minecraft:(trapped_)?chest$/ : /chest$/).test(name)) return null;
  for (const way of isOld ? [1, -1] : ({ left: [1], right: [-1] }[properties.type] ?? [])) {
    const position: Vec3 = [x + way * step[0], y, z + way * step[1]];
    let other = '';
    await source.read([[position[0] >> 4, position[2] >> 4]], (column) => {
      other = states.name(stateAt(column, ...position));
    });
    const beside = parseState(other);
    if (beside.name !== name || beside.properties.facing !== properties.facing) continue;
    if (isOld) return { position, isFirst: way * (step[0] + step[1]) < 0 };
    if (beside.properties.type === (way > 0 ? 'right' : 'left')) return { position, isFirst: way > 0 };
  }
  return null;
}

/** The box of one half, stretched over the other. */
export function roundBoth({ min, max }: Box, { position }: OtherHalf): Box {
  const steps = position.map((value, axis) => value - Math.floor((min[axis] + max[axis]) / 2));
  return {
    min: min.map((value, axis) => value + Math.min(0, steps[axis])) as Vec3,
    max: max.map((value, axis) => value + Math.max(0, steps[axis])) as Vec3,
  };
}

/** The half that was clicked, with the items of both and the first name that either has. */
export function joinHalves(clicked: RecordDetails, other: RecordDetails, { isFirst }: OtherHalf): RecordDetails {
  const halves = isFirst ? [other, clicked] : [clicked, other];
  const stacks = halves.flatMap(({ inventories }, half) =>
    (inventories.find(({ key }) => key === 'Items')?.stacks ?? []).map((stack) => ({
      ...stack,
      slot: stack.slot + half * CHEST_SLOTS,
    })),
  );
  return {
    ...clicked,
    name: halves.find(({ name }) => name.length > 0)?.name ?? [],
    facts: [...new Map([...other.facts, ...clicked.facts]), ['Other half', other.position.join(' ')]],
    inventories: [
      { key: 'Items', stacks, slots: 2 * CHEST_SLOTS },
      ...clicked.inventories.filter(({ key }) => key !== 'Items'),
    ],
  };
}
