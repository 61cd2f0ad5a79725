import { AIR, clear, DIRT, leaves, log, MOSS, SHORT_GRASS, solid, WATER, watery } from '../blocks';
import { chance, grain, length, noise } from '../noise';
import type { Structure } from '../structure';
import { STRATA } from '../terrain/cover';
import { SEA_LEVEL } from '../terrain/places';
import { birch, cherry, crown, spruce } from '../terrain/trees';
import { Builder, lantern } from './builder';
import { spire } from './tower';

export const FLOATING_ISLAND = { x: -46, y: 182, z: 334 } as const;

const FALLING_WATER = watery('water', { level: 8 });
const FOAM = clear('white_stained_glass');
const GLOWSTONE = solid('glowstone', {}, 15);
const BERRY_VINE = clear('cave_vines_plant', { berries: false });
const BERRY_TIP = clear('cave_vines', { age: 25, berries: true }, 14);
const MARBLE = solid('quartz_pillar', { axis: 'y' });
const ALLIUM = clear('allium');

interface Rock {
  x: number;
  y: number;
  z: number;
  /** From east to west. It is narrower the other way, so that daylight reaches under it. */
  radius: number;
}

const MAIN: Rock = { ...FLOATING_ISLAND, radius: 33 };
const SATELLITES: Rock[] = [
  { x: MAIN.x - 47, y: MAIN.y + 12, z: MAIN.z - 4, radius: 10 },
  { x: MAIN.x + 45, y: MAIN.y - 14, z: MAIN.z - 8, radius: 8 },
];

/** Dresses a column's underside with trailing leaves, glow berries or a lump of glowstone. */
function hang(site: Structure, x: number, bottom: number, z: number, inward: number): void {
  const roll = chance(x, 1, z);
  const drop = 2 + Math.floor(chance(x, 2, z) * 7);
  if (inward < 0.14 && roll < 0.2) {
    for (let y = bottom - drop; y < bottom; y++) site.set(x, y, z, leaves('azalea'));
  } else if (roll < 0.02) {
    for (let y = bottom - drop; y < bottom; y++) site.set(x, y, z, y === bottom - drop ? BERRY_TIP : BERRY_VINE);
  } else if (inward > 0.3 && roll > 0.985) site.set(x, bottom, z, GLOWSTONE);
}

function soil(depth: number): number {
  return depth < 2 ? MOSS : DIRT;
}

function buildRock(site: Structure, rock: Rock): void {
  const reach = Math.ceil(rock.radius * 1.15);
  for (let z = rock.z - reach; z <= rock.z + reach; z++) {
    for (let x = rock.x - reach; x <= rock.x + reach; x++) {
      const inward = 1 - length(x - rock.x, (z - rock.z) * 1.6) / rock.radius + 0.13 * noise(x / 11, z / 11);
      if (inward <= 0) continue;
      // The top climbs to the north, so it shows from below and in front.
      const top = Math.round(
        rock.y + Math.min(inward * 12, 1) * 1.5 + Math.max(0, rock.z + 4 - z) * Math.min(inward, 0.3),
      );
      const bottom = Math.round(rock.y - 2 - rock.radius * inward ** 0.85 * (1.05 + 0.3 * grain(x, z)));
      for (let y = bottom; y < top; y++) site.set(x, y, z, y > top - 5 ? soil(top - y) : STRATA[y]);
      site.set(x, top, z, MOSS);
      if (chance(x, 0, z) < 0.12) site.set(x, top + 1, z, chance(x, 3, z) < 0.4 ? ALLIUM : SHORT_GRASS);
      hang(site, x, bottom, z, inward);
    }
  }
}

/** The y of the air on a rock's turf. */
function turfAt(site: Structure, x: number, z: number): number {
  const top = site.topAt(x, z);
  return site.get(x, top, z) === MOSS ? top + 1 : top;
}

/** A spring, its stream to the south rim, and the fall from there into the river mouth. */
function buildWaterfall(site: Structure): void {
  const level = MAIN.y + 1;
  for (let x = MAIN.x + 2; x <= MAIN.x + 7; x++) {
    let z = MAIN.z + 5;
    for (; site.topAt(x, z) > SEA_LEVEL; z++) {
      for (let y = site.topAt(x, z); y > level; y--) site.set(x, y, z, AIR);
      site.set(x, level, z, WATER);
      site.set(x, level - 1, z, DIRT);
    }
    for (let y = SEA_LEVEL + 1; y <= level; y++) {
      site.set(x, y, z, FALLING_WATER);
      const spray = noise(x * 0.83, y / 9) + (level - y) / 260;
      if (spray > 0.05) site.set(x, y, z + 1, spray > 0.3 ? FOAM : FALLING_WATER);
    }
    buildSplash(site, x, z);
  }
}

function buildSplash(site: Structure, fallX: number, fallZ: number): void {
  for (let z = fallZ - 3; z <= fallZ + 5; z++) {
    for (let x = fallX - 4; x <= fallX + 4; x++) {
      const height = (5 - length(x - fallX, z - fallZ - 1)) * chance(x, 5, z) * 1.3;
      for (let y = 1; y < height; y++) site.add(x, SEA_LEVEL + y, z, FOAM);
    }
  }
}

function buildGreatCherry(site: Structure, x: number, z: number): void {
  const y = turfAt(site, x, z);
  const tree = new Builder(site, x, y, z);
  const bark = log('cherry');
  tree.fill([0, 1], [-2, 13], [0, 1], bark);
  [
    [-8, 9, 2],
    [8, 11, 1],
    [1, 10, -7],
    [-1, 8, 7],
    [0, 15, 0],
  ].forEach(([east, up, south], seed) => {
    for (let step = 1; step <= 8; step++) {
      tree.set(
        Math.round((east * step) / 8),
        up - 5 + Math.round((step * 5) / 8),
        Math.round((south * step) / 8),
        bark,
      );
    }
    crown(site, x + east, y + up, z + south, [5.2, 6.6, 6.2, 5, 3], 'cherry', seed);
    tree.set(east + 2, up - 1, south + 2, lantern(true));
  });
}

function buildPavilion(pavilion: Builder): void {
  const stone = solid('smooth_quartz');
  for (const y of [-3, -2, -1, 0, 6]) pavilion.disc(y, 4.6, stone);
  for (let turns = 0; turns < 4; turns++) pavilion.at(0, 0, 0, turns).column(3, [1, 5], 3, MARBLE);
  spire(pavilion, 7, 5.4, 5, solid('waxed_oxidized_copper'));
  pavilion.set(0, 5, 0, lantern(true));
}

export function buildFloatingIsland(site: Structure): void {
  for (const rock of [MAIN, ...SATELLITES]) buildRock(site, rock);
  buildWaterfall(site);
  buildPavilion(new Builder(site, MAIN.x + 18, turfAt(site, MAIN.x + 18, MAIN.z + 2), MAIN.z + 2));
  const trees = [
    [spruce, MAIN.x + 10, MAIN.z - 9],
    [birch, MAIN.x - 26, MAIN.z + 3],
    [spruce, SATELLITES[0].x, SATELLITES[0].z],
    [cherry, SATELLITES[1].x, SATELLITES[1].z],
  ] as const;
  for (const [species, x, z] of trees) species(site, x, turfAt(site, x, z), z, 0);
  buildGreatCherry(site, MAIN.x - 9, MAIN.z - 1);
}
