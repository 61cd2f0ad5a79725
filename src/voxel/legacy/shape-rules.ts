import { states } from '../names';
import { formatState } from '../state';
import { type Kind, type Traits, withProperties } from './traits';

/** The block at an offset. A rule asks for the same offsets whatever the answers, so that they can be fetched ahead. */
export type Near = (dx: number, dy: number, dz: number) => Traits;

export type Rule = (block: Traits, near: Near) => number;
export type ShapeRules = Partial<Record<Kind, Rule>>;

/** Clockwise from above. A side is an index into these. */
const SIDES = ['north', 'east', 'south', 'west'];
const DX = [0, 1, 0, -1];
const DZ = [-1, 0, 1, 0];

const right = (side: number): number => (side + 1) & 3;
const opposite = (side: number): number => side ^ 2;
const left = (side: number): number => (side + 3) & 3;
const facing = (block: Traits): number => SIDES.indexOf(block.properties.facing);
const around = (near: Near, dy = 0): Traits[] => SIDES.map((_, side) => near(DX[side], dy, DZ[side]));

function bySide<T>(values: T[]): Record<string, T> {
  return { north: values[0], east: values[1], south: values[2], west: values[3] };
}

/** Whether the block on this side turns a full face to us. */
export function isAnchor(other: Traits, side: number): boolean {
  return other.isAnchor || (other.kind === 'stairs' && facing(other) === opposite(side));
}

function isGateInLine(other: Traits, side: number): boolean {
  return other.kind === 'gate' && (facing(other) & 1) !== (side & 1);
}

export function joining(joins: (other: Traits, side: number, block: Traits) => boolean): Rule {
  return (block, near) => withProperties(block, bySide(around(near).map((other, side) => joins(other, side, block))));
}

const stairs: Rule = (block, near) => {
  const sides = around(near);
  const front = facing(block);
  const isAlike = (other: Traits): boolean =>
    other.kind === 'stairs' && other.properties.half === block.properties.half;
  const isCrosswise = (other: Traits): boolean => isAlike(other) && (facing(other) & 1) !== (front & 1);
  const continuesAt = (side: number): boolean => isAlike(sides[side]) && facing(sides[side]) === front;
  const turn = (other: Traits): string => (facing(other) === left(front) ? 'left' : 'right');
  const ahead = sides[front];
  const behind = sides[opposite(front)];
  if (isCrosswise(ahead) && !continuesAt(opposite(facing(ahead)))) {
    return withProperties(block, { shape: `outer_${turn(ahead)}` });
  }
  if (isCrosswise(behind) && !continuesAt(facing(behind)))
    return withProperties(block, { shape: `inner_${turn(behind)}` });
  return block.state;
};

const wall: Rule = (block, near) => {
  const joined = around(near).map(
    (other, side) => other.kind === 'wall' || isAnchor(other, side) || isGateInLine(other, side),
  );
  const isStraight = joined[0] === joined[2] && joined[1] === joined[3] && joined[0] !== joined[1];
  const up = near(0, 1, 0).name !== 'air' || !isStraight;
  return withProperties(block, { ...bySide(joined.map((isJoined) => (isJoined ? 'low' : 'none'))), up });
};

/** The lower half stores where it faces and whether it is open, the upper half its hinge and power. */
const door: Rule = (block, near) => {
  const isUpper = block.properties.half === 'upper';
  const { name, properties } = near(0, isUpper ? -1 : 1, 0);
  if (name !== block.name || properties.half === block.properties.half) return block.state;
  const { facing, open, hinge, powered } = properties;
  return withProperties(block, isUpper ? { facing, open } : { hinge, powered });
};

const tallPlant: Rule = (block, near) => {
  const below = near(0, -1, 0);
  const isOnItsStalk =
    block.properties.half === 'upper' && below.kind === 'tallPlant' && below.properties.half === 'lower';
  return isOnItsStalk ? withProperties(below, { half: 'upper' }) : block.state;
};

const chest: Rule = (block, near) => {
  const sides = around(near);
  const isTwin = (side: number): boolean => sides[side].name === block.name && facing(sides[side]) === facing(block);
  if (isTwin(right(facing(block)))) return withProperties(block, { type: 'left' });
  return isTwin(left(facing(block))) ? withProperties(block, { type: 'right' }) : block.state;
};

const POWER_SOURCES =
  /^redstone_(wire|block|torch|wall_torch)$|_button$|_plate$|^(lever|comparator|daylight_detector|detector_rail|tripwire_hook|trapped_chest)$/;

const wire: Rule = (block, near) => {
  const [above, below] = [around(near, 1), around(near, -1)];
  const isCovered = near(0, 1, 0).isFull;
  const links = around(near).map((other, side) => {
    if (!isCovered && above[side].kind === 'wire') return other.isFull ? 'up' : 'side';
    const isLinked =
      POWER_SOURCES.test(other.name) ||
      (other.kind === 'repeater' && (facing(other) & 1) === (side & 1)) ||
      (other.name === 'observer' && facing(other) === side) ||
      (!other.isFull && below[side].kind === 'wire');
    return isLinked ? 'side' : 'none';
  });
  // Wire with one link runs straight through.
  const linked = [0, 1, 2, 3].filter((side) => links[side] !== 'none');
  if (linked.length === 1) links[opposite(linked[0])] = 'side';
  return withProperties(block, bySide(links));
};

const chorus: Rule = (block, near) => {
  const joins = (other: Traits): boolean => other.kind === 'chorus' || other.name === 'chorus_flower';
  const below = near(0, -1, 0);
  const down = joins(below) || below.name === 'end_stone';
  return withProperties(block, { ...bySide(around(near).map(joins)), up: joins(near(0, 1, 0)), down });
};

const stem: Rule = (block, near) => {
  if (block.properties.age !== '7') return block.state;
  const fruit = block.name === 'melon_stem' ? 'melon' : 'carved_pumpkin';
  const side = around(near).findIndex((other) => other.name === fruit);
  return side < 0 ? block.state : states.id(formatState(`attached_${block.name}`, { facing: SIDES[side] }));
};

const repeater: Rule = (block, near) => {
  const locks = (other: Traits, side: number): boolean =>
    (side & 1) !== (facing(block) & 1) &&
    (other.kind === 'repeater' || other.name === 'comparator') &&
    other.properties.powered === 'true' &&
    facing(other) === side;
  return withProperties(block, { locked: around(near).some(locks) });
};

const gate: Rule = (block, near) =>
  withProperties(block, {
    in_wall: around(near).some((other, side) => other.kind === 'wall' && isGateInLine(block, side)),
  });

const isNetherBrick = (block: Traits): boolean => block.name === 'nether_brick_fence';

/** For each kind of block whose state was not stored whole before 1.13: the state that its neighbours give it. */
export const SHAPE_RULES = {
  stairs,
  wall,
  door,
  tallPlant,
  chest,
  wire,
  chorus,
  stem,
  repeater,
  gate,
  fence: joining(
    (other, side, block) =>
      (other.kind === 'fence' && isNetherBrick(other) === isNetherBrick(block)) ||
      isAnchor(other, side) ||
      isGateInLine(other, side),
  ),
  pane: joining((other, side) => other.kind === 'pane' || isAnchor(other, side)),
  tripwire: joining(
    (other, side) => other.kind === 'tripwire' || (other.name === 'tripwire_hook' && facing(other) === opposite(side)),
  ),
  soil: (block, near) => withProperties(block, { snowy: near(0, 1, 0).kind === 'snow' }),
  vine: (block, near) => withProperties(block, { up: near(0, 1, 0).isFull }),
} satisfies ShapeRules;
