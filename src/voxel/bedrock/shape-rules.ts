import { isAnchor, joining, type Rule, SHAPE_RULES, type ShapeRules } from '../legacy/shape-rules';
import { states } from '../names';
import { formatState } from '../state';

const { stairs, fence, door, tallPlant, wire, tripwire, chorus, repeater, soil, vine, wall } = SHAPE_RULES;

/** A wall stores its links from 1.16. One that has none may be older. */
const unlinkedWall: Rule = (block, near) => {
  const { north, east, south, west } = block.properties;
  return [north, east, south, west].every((link) => link === 'none') ? wall(block, near) : block.state;
};

/** Java Edition has one block for the growing tip of kelp or a vine, and another for the rest. */
const stalk: Rule = (block, near) => {
  const next = near(0, block.name === 'kelp' || block.name === 'twisting_vines' ? 1 : -1, 0);
  if (!next.name.startsWith(block.name)) return block.state;
  const { berries } = block.properties;
  return states.id(formatState(`${block.name}_plant`, berries ? { berries } : {}));
};

/** For `findShapes`: what Bedrock works out from a block's neighbours, where Java Edition stores it. */
export const BEDROCK_SHAPE_RULES: ShapeRules = {
  stairs,
  fence,
  door,
  tallPlant,
  wire,
  tripwire,
  chorus,
  repeater,
  soil,
  vine,
  stalk,
  wall: unlinkedWall,
  pane: joining((other, side) => other.kind === 'pane' || other.kind === 'wall' || isAnchor(other, side)),
};
