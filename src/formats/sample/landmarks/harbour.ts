import { log, solid } from '../blocks';
import type { Structure } from '../structure';
import { groundAt } from '../terrain/lattice';
import { SEA_LEVEL } from '../terrain/places';
import { Builder, lantern } from './builder';
import { GLASS } from './tower';

const PIER = { x: 40, y: SEA_LEVEL + 3, z: 377, length: 34 };
const DECK = solid('oak_planks');
const PLANKS = solid('spruce_planks');
const HULL = solid('dark_oak_planks');
const STRIPE = solid('yellow_terracotta');
const CANVAS = solid('white_wool');
const RED = solid('red_wool');

function buildPier(pier: Builder): void {
  const end = PIER.length;
  pier.fill([-2, 2], [0, 0], [0, end], PLANKS);
  pier.fill([-8, 14], [0, 0], [end - 3, end], PLANKS);
  const piles = [-8, 6, 14].map((x) => [x, end + 1]);
  for (let z = 4; z < end - 4; z += 8) piles.push([-3, z], [3, z]);
  for (const [x, z] of piles) {
    pier.column(x, [groundAt(pier.x + x, pier.z + z) - pier.y, 1], z, log('spruce'));
    pier.lamp(x, 2, z, 1);
  }
}

/** Half the hull's width at a point along it. The bow is to the east, and level 0 is the waterline. */
function halfBeam(x: number, y: number): number {
  const taper = x > 4 ? ((x - 4) / (14 + y * 0.8)) ** 2 : Math.max(0, -x - 6) / 26;
  return Math.floor(Math.min(5.6, 4.6 + y * 0.6) * (1 - taper));
}

function deckLevel(x: number): number {
  if (x < -9) return 7;
  return x > 11 ? 4 : 3;
}

function buildHull(ship: Builder): void {
  for (let x = -18; x <= 21; x++) {
    const deck = deckLevel(x);
    for (let y = -2; y <= deck; y++) {
      const half = halfBeam(x, y);
      const side = y === 2 || y === 6 ? STRIPE : HULL;
      ship.fill([x, x], [y, y], [-half, half], (_x, _y, z) => (y === deck && Math.abs(z) < half ? DECK : side));
    }
  }
  for (const deck of [3, 4, 7]) {
    const isAboard = (x: number, z: number): boolean => x >= -18 && Math.abs(z) <= halfBeam(x, deckLevel(x));
    const isRail = (x: number, z: number): boolean =>
      deckLevel(x) === deck &&
      isAboard(x, z) &&
      !(isAboard(x + 1, Math.abs(z) + 1) && isAboard(x - 1, Math.abs(z) + 1));
    ship.railing('spruce_fence', [-18, 21], deck + 1, [-5, 5], isRail);
  }
  for (const side of [-1, 1]) {
    for (const x of [-16, -14, -12]) {
      ship.set(x, 5, side * halfBeam(x, 5), GLASS);
      ship.set(x, 5, side * (halfBeam(x, 5) - 1), lantern());
    }
    ship.set(-18, 9, side * halfBeam(-18, 7), lantern());
    for (const x of [-4, 5]) ship.set(x, 5, side * halfBeam(x, 3), lantern());
  }
  for (let out = 0; out < 9; out++) ship.set(20 + out, 5 + Math.floor(out / 3), 0, log('spruce', ship.axis('x')));
}

/** The yards are braced round to the diagonal, so the sails show from the side as well as from ahead. */
function buildSail(mast: Builder, bottom: number, height: number, half: number): void {
  for (let across = -half; across <= half; across++) {
    const [x, z] = [-Math.round(across * 0.75), Math.round(across * 0.75)];
    mast.set(x + 1, bottom + height, z, HULL);
    for (let up = 0; up < height; up++) {
      const belly = Math.round(1.6 * Math.sin(((up + 0.7) / (height + 0.5)) * Math.PI));
      mast.fill([x + 1 + belly, x + 2 + belly], [bottom + up, bottom + up], [z, z], CANVAS);
    }
  }
}

function buildMast(ship: Builder, x: number, height: number, half: number): void {
  const mast = ship.at(x, deckLevel(x), 0);
  mast.column(0, [1, height], 0, log('spruce'));
  const course = Math.round(height * 0.33);
  buildSail(mast, 5, course, half);
  buildSail(mast, 7 + course, height - course - 11, half - 2);
  mast.fill([1, 3], [height - 1, height], [0, 0], RED);
  mast.fill([4, 5], [height, height], [0, 0], RED);
  mast.set(0, height + 1, 0, lantern());
}

export function buildHarbour(site: Structure): void {
  buildPier(new Builder(site, PIER.x, PIER.y, PIER.z));
  const ship = new Builder(site, PIER.x + 26, SEA_LEVEL, PIER.z + PIER.length + 9);
  buildHull(ship);
  buildMast(ship, -12, 21, 4);
  buildMast(ship, -1, 31, 7);
  buildMast(ship, 11, 25, 5);
}
