import { ANDESITE, clear, floored, GRAVEL, SHORT_GRASS, solid, WATER } from '../blocks';
import { chance, grain, hash, length, mix } from '../noise';
import { SAMPLE_PLOT } from '../sample-world';
import type { Structure } from '../structure';
import { WILD_FLOWERS } from '../terrain/cover';
import { groundAt } from '../terrain/lattice';
import { VILLAGE } from '../terrain/places';
import { birch, bush, cherry, oak, type Species } from '../terrain/trees';
import { Builder, lantern, slab } from './builder';
import { buildField, buildWindmill } from './farm';
import { buildHouse, type HouseStyle } from './house';
import { masonry, shaft, spire } from './tower';

type Point = readonly [x: number, z: number];

const PATH = floored('dirt_path');
const SQUARE: Point = [40, 338];

const COTTAGE: HouseStyle = { halfWidth: 4, halfDepth: 3, storeys: 1, wall: 'calcite', roof: 'acacia' };
const CABIN: HouseStyle = {
  halfWidth: 3,
  halfDepth: 4,
  storeys: 1,
  wall: 'birch_planks',
  roof: 'dark_oak',
  gableFront: true,
};
const TOWNHOUSE: HouseStyle = {
  halfWidth: 4,
  halfDepth: 4,
  storeys: 2,
  wall: 'calcite',
  roof: 'brick',
  gableFront: true,
};
const INN: HouseStyle = { halfWidth: 7, halfDepth: 4, storeys: 2, wall: 'calcite', roof: 'deepslate_tile' };
const BARN: HouseStyle = { halfWidth: 6, halfDepth: 4, storeys: 1, wall: 'birch_planks', roof: 'mangrove' };
const CHAPEL: HouseStyle = {
  halfWidth: 5,
  halfDepth: 8,
  storeys: 2,
  wall: 'calcite',
  roof: 'deepslate_tile',
  gableFront: true,
};

/** With no turn the door faces south; one turn faces it west. */
const HOUSES: [...Point, style: HouseStyle, turns: number][] = [
  [19, 328, INN, 0],
  [59, 329, TOWNHOUSE, 0],
  [72, 330, COTTAGE, 0],
  [2, 331, CABIN, 0],
  [30, 352, COTTAGE, 3],
  [51, 353, TOWNHOUSE, 1],
  [31, 365, CABIN, 3],
  [50, 366, COTTAGE, 1],
  [30, 304, TOWNHOUSE, 0],
  [14, 303, COTTAGE, 0],
  [54, 298, CHAPEL, 0],
  [78, 303, BARN, 0],
  [96, 307, CABIN, 0],
  [88, 324, TOWNHOUSE, 0],
  [103, 325, COTTAGE, 0],
  [27, 283, BARN, 0],
  [72, 283, COTTAGE, 0],
  [90, 287, TOWNHOUSE, 0],
];

const FIELDS: [...Point, halfWidth: number, crop: string][] = [
  [8, 348, 11, 'wheat'],
  [10, 362, 11, 'wheat'],
  [69, 348, 8, 'carrots'],
  [69, 362, 8, 'wheat'],
];

const STREETS: Point[][] = [
  [[40, 376], SQUARE, [41, 314], [42, 291], [38, 276]],
  [[-8, 340], [16, 337], SQUARE, [66, 338], [80, 335], [84, 332], [112, 332]],
  [
    [0, 300],
    [6, 312],
    [41, 314],
    [70, 313],
    [104, 315],
  ],
  [
    [24, 291],
    [42, 291],
  ],
  [
    [66, 313],
    [68, 291],
    [92, 295],
  ],
];

const TREES: [...Point, Species][] = [
  [51, 320, cherry],
  [31, 319, birch],
  [8, 319, oak],
  [76, 319, birch],
  [-5, 322, cherry],
  [14, 290, oak],
  [50, 280, oak],
  [106, 297, cherry],
  [104, 282, birch],
  [-6, 354, bush],
  [59, 371, bush],
  [23, 371, bush],
  [112, 366, oak],
  [83, 368, bush],
];

function onGround(site: Structure, x: number, z: number, turns = 0): Builder {
  return new Builder(site, x, groundAt(x, z), z, turns);
}

function pave(site: Structure, [fromX, fromZ]: Point, [toX, toZ]: Point): void {
  const steps = Math.ceil(length(toX - fromX, toZ - fromZ));
  const runsEast = Math.abs(toX - fromX) > Math.abs(toZ - fromZ);
  for (let step = 0; step <= steps; step++) {
    const x = Math.round(mix(fromX, toX, step / steps));
    const z = Math.round(mix(fromZ, toZ, step / steps));
    for (let i = 0; i < 9; i++) {
      const east = x + (i % 3) - 1;
      const south = z + Math.floor(i / 3) - 1;
      site.set(east, groundAt(east, south), south, chance(east, 0, south) < 0.1 ? GRAVEL : PATH);
    }
    if (step % 14 === 9) onGround(site, runsEast ? x : x + 2, runsEast ? z - 2 : z).lamp(0, 1, 0);
  }
}

function buildSquare(square: Builder): void {
  square.disc(0, 8.5, (x, y, z) => (chance(x, y, z) < 0.4 ? ANDESITE : masonry(x, y, z)));
  square.fill([-2, 2], [1, 1], [-2, 2], masonry);
  square.fill([-1, 1], [1, 1], [-1, 1], WATER);
  square.fill([-2, 2], [5, 5], [-2, 2], slab('dark_oak'));
  square.fill([-1, 1], [5, 5], [-1, 1], solid('dark_oak_planks'));
  square.set(0, 4, 0, lantern(true));
  for (let turns = 0; turns < 4; turns++) {
    const corner = square.at(0, 0, 0, turns);
    corner.column(2, [2, 4], 2, corner.joined('spruce_fence'));
    corner.lamp(6, 1, 5);
  }
}

function buildSteeple(steeple: Builder): void {
  shaft(steeple, -3, 20, () => 3.2, masonry);
  steeple.disc(20, 3.2, masonry);
  for (let turns = 0; turns < 4; turns++) steeple.at(0, 0, 0, turns).column(2, [21, 23], 2, masonry);
  steeple.disc(24, 3.2, masonry);
  steeple.set(0, 23, 0, clear('bell', { attachment: 'ceiling', facing: 'south', powered: false }));
  steeple.set(0, 21, 0, lantern());
  spire(steeple, 25, 4.2, 12, solid('deepslate_tiles'));
}

function isPlot(x: number, z: number): boolean {
  const { x: west, z: north, size } = SAMPLE_PLOT;
  return x >= west && x < west + size && z >= north && z < north + size;
}

/** Scatters grass and drifts of flowers wherever nothing is built. */
function sow(site: Structure): void {
  for (let i = 0; i < 2400; i++) {
    const x = VILLAGE.x + (hash(i, 7) % (2 * VILLAGE.halfWidth)) - VILLAGE.halfWidth;
    const z = VILLAGE.z + (hash(i, 8) % (2 * VILLAGE.halfDepth)) - VILLAGE.halfDepth;
    const isDrift = grain(x, z) > 0.25;
    const y = groundAt(x, z) + 1;
    if (site.topAt(x, z) >= y - 1 || isPlot(x, z) || (!isDrift && i % 3 > 0)) continue;
    site.set(x, y, z, isDrift ? WILD_FLOWERS[hash(x >> 3, z >> 3) % WILD_FLOWERS.length] : SHORT_GRASS);
  }
}

export function buildVillage(site: Structure): void {
  for (const street of STREETS) {
    for (let i = 1; i < street.length; i++) pave(site, street[i - 1], street[i]);
  }
  buildSquare(onGround(site, ...SQUARE));
  for (const [x, z, style, turns] of HOUSES) buildHouse(onGround(site, x, z, turns).at(0, 1, 0), style);
  for (const [x, z, halfWidth, crop] of FIELDS) buildField(onGround(site, x, z), halfWidth, crop);
  buildSteeple(onGround(site, 62, 303));
  buildWindmill(onGround(site, -1, 290));
  TREES.forEach(([x, z, species], seed) => {
    species(site, x, groundAt(x, z) + 1, z, seed);
  });
  const plot = onGround(site, SAMPLE_PLOT.x, SAMPLE_PLOT.z);
  for (const x of [-2, SAMPLE_PLOT.size + 1]) plot.lamp(x, 1, SAMPLE_PLOT.size + 1);
  sow(site);
}
