import { AIR, GRAVEL, solid } from '../blocks';
import type { Structure } from '../structure';
import { CASTLE } from '../terrain/places';
import { cherry } from '../terrain/trees';
import { Builder, lantern } from './builder';
import { buildHouse } from './house';
import { masonry, shaft, spire } from './tower';

const HALF = 22;
const WALL_TOP = 10;
const PALE_STONE = solid('smooth_quartz');
const ROOF = solid('waxed_oxidized_copper');
const RED = solid('red_wool');
const GOLD = solid('yellow_wool');

function turret(tower: Builder, radius: number, height: number): void {
  shaft(
    tower,
    -8,
    height,
    () => radius,
    (x, y, z) => (y < 6 ? masonry(x, y, z) : PALE_STONE),
  );
  for (const y of [height - 1, height]) tower.disc(y, radius + 1, masonry);
  for (let turns = 0; turns < 4; turns++)
    tower.at(0, 0, 0, turns).set(0, height - 2, Math.floor(radius) + 1, lantern(true));
  const tip = spire(tower, height + 1, radius + 2, Math.round(radius * 3.2), ROOF);
  tower.column(0, [tip, tip + 3], 0, tower.joined('spruce_fence'));
  tower.fill([1, 2], [tip + 2, tip + 3], [0, 0], RED);
  tower.fill([3, 4], [tip + 2, tip + 2], [0, 0], RED);
}

/** The south wall, with a walk behind its battlements. */
function curtainWall(castle: Builder): void {
  castle.fill([-HALF, HALF], [-4, WALL_TOP], [HALF - 1, HALF + 1], masonry);
  castle.fill([-HALF, HALF], [WALL_TOP, WALL_TOP + 1], [HALF + 2, HALF + 2], masonry);
  for (let x = -HALF; x <= HALF; x += 2) castle.set(x, WALL_TOP + 2, HALF + 2, masonry);
  for (const x of [-12, 12]) {
    castle.set(x, WALL_TOP - 1, HALF + 2, lantern(true));
    castle.lamp(x, WALL_TOP + 1, HALF - 1, 1);
  }
}

function gate(castle: Builder): void {
  castle.fill([-2, 2], [1, 5], [HALF - 1, HALF + 1], AIR);
  castle.fill([-1, 1], [6, 6], [HALF - 1, HALF + 1], AIR);
  castle.fill([-2, 2], [5, 5], [HALF, HALF], castle.joined('iron_bars', 'east', 'west'));
  castle.fill([-1, 1], [6, 6], [HALF, HALF], castle.joined('iron_bars', 'east', 'west'));
  castle.fill([-1, 1], [0, 0], [4, HALF + 8], GRAVEL);
  for (const x of [-6, 6]) {
    turret(castle.at(x, 0, HALF + 1), 3.2, 15);
    castle.lamp(x / 2, 1, HALF + 7);
    castle.lamp(x / 2, 1, 11);
  }
}

function keep(hall: Builder): void {
  hall.walls([-11, 11], [0, 16], [-8, 8], (x, y, z) => (y < 4 || y % 8 === 0 ? masonry(x, y, z) : PALE_STONE));
  for (const y of [0, 8, 16]) hall.fill([-10, 10], [y, y], [-7, 7], masonry);
  const pane = hall.joined('glass_pane', 'east', 'west');
  for (const [x, y] of [-6, -3, 0, 3, 6].flatMap((x) => [[x, 4] as const, [x, 10] as const])) {
    for (const side of [-1, 1]) {
      hall.column(x, [y, y + 2], side * 8, pane);
      hall.set(x, y - 1, side * 7, masonry);
      hall.set(x, y, side * 7, lantern());
    }
  }
  hall.door(0, 1, 8);
  hall.fill([-1, 1], [14, 15], [9, 9], (x) => (x === 0 ? GOLD : RED));
  buildHouse(hall.at(0, 17, 0), {
    halfWidth: 9,
    halfDepth: 7,
    storeys: 1,
    wall: 'calcite',
    roof: 'waxed_oxidized_cut_copper',
  });
  turret(hall.at(-12, 0, 7), 3.6, 29);
  turret(hall.at(12, 0, 7), 3.6, 29);
  turret(hall.at(4, 0, -9), 5.4, 47);
  turret(hall.at(-9, 0, -8), 3.6, 38);
}

export function buildCastle(site: Structure): void {
  const castle = new Builder(site, CASTLE.x, CASTLE.y, CASTLE.z);
  for (let turns = 0; turns < 4; turns++) curtainWall(castle.at(0, 0, 0, turns));
  for (let turns = 0; turns < 4; turns++) turret(castle.at(0, 0, 0, turns).at(HALF, 0, HALF), 4.6, 21);
  gate(castle);
  keep(castle.at(0, 0, -5));
  for (const side of [-1, 1]) cherry(site, CASTLE.x + side * 12, CASTLE.y + 1, CASTLE.z + 13, side + 1);
}
