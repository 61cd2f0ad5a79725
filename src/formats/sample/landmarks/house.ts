import { log, solid } from '../blocks';
import { type Builder, lantern, slab } from './builder';

export interface HouseStyle {
  /** Blocks from the middle to the side walls, and to the front and back walls. */
  halfWidth: number;
  halfDepth: number;
  storeys: number;
  wall: string;
  /** A material that has stairs and slabs. */
  roof: string;
  /** Whether the door is under a gable, and not under the eaves. */
  gableFront?: boolean;
}

const STOREY = 4;
const COBBLESTONE = solid('cobblestone');
const BRICKS = solid('bricks');
const FLOORBOARDS = solid('spruce_planks');

/** One storey of the south wall: timber posts and a beam, with a window in each bay. */
function frameWall(house: Builder, half: number, z: number, y: number, wall: number): void {
  const pane = house.joined('glass_pane', 'east', 'west');
  house.fill([-half, half], [y + 1, y + 3], [z, z], wall);
  house.fill([-half, half], [y + STOREY, y + STOREY], [z, z], log('spruce', house.axis('x')));
  for (const side of [-1, 1]) {
    house.column(side * half, [y + 1, y + STOREY], z, log('spruce'));
    for (let x = half - 2; x > 0; x -= 3) house.column(side * x, [y + 2, y + 3], z, pane);
  }
}

/** A roof whose ridge runs from north to south, with a window in each gable. */
function gableRoof(house: Builder, half: number, halfLength: number, y: number, wall: number, roof: string): void {
  const length = [-halfLength - 1, halfLength + 1] as const;
  const [westSlope, eastSlope] = [house.stairs(roof, 'east'), house.stairs(roof, 'west')];
  for (let x = half + 1, level = y; x > 0; x--, level++) {
    house.fill([-x, -x], [level, level], length, westSlope);
    house.fill([x, x], [level, level], length, eastSlope);
    if (level === y) continue;
    for (const z of [-halfLength, halfLength]) house.fill([1 - x, x - 1], [level, level], [z, z], wall);
  }
  house.fill([0, 0], [y + half, y + half], length, log('spruce', house.axis('z')));
  house.fill([0, 0], [y + half + 1, y + half + 1], length, slab(roof));
  for (const z of [-halfLength, halfLength]) house.set(0, y + 2, z, house.joined('glass_pane', 'east', 'west'));
  house.set(0, y + half - 1, 0, lantern(true));
  house.column(half - 1, [y + 1, y + half + 1], 1 - halfLength, BRICKS);
}

/** A timber-framed house whose floor is at the builder's origin. */
export function buildHouse(house: Builder, style: HouseStyle): void {
  const { halfWidth, halfDepth, storeys, roof } = style;
  const wall = solid(style.wall);
  const [xs, zs] = [[-halfWidth, halfWidth] as const, [-halfDepth, halfDepth] as const];
  house.fill(xs, [-3, 0], zs, COBBLESTONE);
  for (let y = 0; y < storeys * STOREY; y += STOREY) {
    house.fill([1 - halfWidth, halfWidth - 1], [y, y], [1 - halfDepth, halfDepth - 1], FLOORBOARDS);
    for (let turns = 0; turns < 4; turns++) {
      const [half, z] = turns % 2 === 0 ? [halfWidth, halfDepth] : [halfDepth, halfWidth];
      frameWall(house.at(0, 0, 0, turns), half, z, y, wall);
    }
    for (const side of [-1, 1]) house.set(side * (halfWidth - 1), y + 1, halfDepth - 1, lantern());
  }
  if (style.gableFront) gableRoof(house, halfWidth, halfDepth, storeys * STOREY, wall, roof);
  else gableRoof(house.at(0, 0, 0, 1), halfDepth, halfWidth, storeys * STOREY, wall, roof);
  house.door(0, 1, halfDepth);
  house.column(0, [-3, -1], halfDepth + 1, COBBLESTONE);
  house.set(0, 0, halfDepth + 1, house.stairs('cobblestone', 'north'));
  house.set(1, 3, halfDepth + 1, lantern(true));
  house.set(1, 4, halfDepth + 1, FLOORBOARDS);
}
