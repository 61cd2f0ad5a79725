import { length, mix, noise, ramp } from '../noise';
import { BAY, CRAGS, distanceToVillage, ISLETS, LAKE, PEAKS, SEA_LEVEL, VILLAGE } from './places';

const SEA_FLOOR = 36.5;
const SHORE = SEA_LEVEL + 0.5;
const SHELF_WIDTH = 130;
const ISLAND_RADIUS = 800;

/** Roughly the distance to the coast in blocks, negative at sea. */
export function inland(x: number, z: number): number {
  const round = ISLAND_RADIUS - length(x, z * 1.04 + 30);
  if (round < -420) return round;
  const ragged = 20 * noise(x / 83 + 7, z / 83) + 6 * noise(x / 29, z / 29 + 3);
  const island = round + 105 * noise(x / 330 + 3.3, z / 330 + 9.1) + 45 * noise(x / 150, z / 150 + 21) + ragged;
  const bay =
    length((x - BAY.x) * 0.62, Math.min(0, z - BAY.z)) - BAY.radius + ragged * ramp(Math.abs(x - 40), 30, 170);
  const cove = length((x + 125) * 0.75, z - 366) - 72 + ragged * 0.4;
  // Narrow shelves keep the bay deep enough for a ship.
  const harbour = Math.min(bay, cove);
  let coast = Math.min(island, harbour < 0 ? harbour * 1.5 : harbour);
  for (const islet of ISLETS) coast = Math.max(coast, islet.radius - length(x - islet.x, z - islet.z) + ragged);
  return coast;
}

/** Whether a chunk is so far out that it is flat sea floor and water alone. */
export function isOpenSea(chunkX: number, chunkZ: number): boolean {
  return inland(chunkX * 16 + 8, chunkZ * 16 + 8) < -SHELF_WIDTH - 36;
}

/** The distance to the water of the river or its lake, negative in it. */
export function fromRiver(x: number, z: number): number {
  if (Math.abs(x) > 420) return 420;
  const course = -52 + 34 * Math.sin((z - 330) / 47) * ramp(z, 380, 260) + 12 * noise(z / 60, 4.5);
  const river = length(x - course, Math.max(0, LAKE.z - z)) - 7 - 20 * ramp(z, 285, 350);
  const lake = length(x - LAKE.x, z - LAKE.z) - LAKE.radius + 14 * noise(x / 45, z / 45);
  return Math.min(river, lake);
}

/** From 0 to about 1. Each octave is a crease, and shows most on the crests of the ones before. */
function ridges(x: number, z: number): number {
  let u = x / 135 + 11.35;
  let v = z / 135 + 4.6;
  let sum = 0;
  let weight = 1;
  for (let octave = 0, amplitude = 0.56; octave < 4; octave++, amplitude *= 0.47) {
    const crease = 1 - Math.abs(noise(u, v));
    sum += crease * crease * weight * amplitude;
    weight = Math.min(1, crease * crease * weight * 1.5 + 0.15);
    const turned = 1.7 * u + 1.2 * v + 3.1;
    v = 1.7 * v - 1.2 * u + 7.7;
    u = turned;
  }
  return sum;
}

function mountains(x: number, z: number): number {
  const warpedX = x + 34 * noise(x / 130 + 5, z / 130);
  const warpedZ = z + 34 * noise(x / 130, z / 130 + 17);
  let massif = 0;
  for (const peak of PEAKS) {
    const nearness = 1 - length(warpedX - peak.x, warpedZ - peak.z) / peak.radius;
    if (nearness > 0) massif = Math.max(massif, peak.rise * nearness * (0.25 + 0.75 * nearness));
  }
  if (massif === 0) return 0;
  const height = massif * 0.82 + Math.min(massif * 0.8, 72) * (ridges(warpedX, warpedZ) - 0.3);
  // Steepening every other band of height turns slopes into cliffs and ledges.
  return height + 2.2 * ramp(height, 20, 90) * Math.sin(height / 4.5 + x / 50);
}

function seaFloor(x: number, z: number, offshore: number): number {
  if (offshore > SHELF_WIDTH) return SEA_FLOOR;
  const shelf = SHORE - 5 * ramp(offshore, -6, 45) + 1.8 * noise(x / 31, z / 31) * ramp(offshore, 0, 30);
  const descent = ramp(offshore, 25, SHELF_WIDTH);
  return mix(shelf, SEA_FLOOR, descent) + 14 * descent * (1 - descent) * noise(x / 24 + 6, z / 24);
}

function land(x: number, z: number, coast: number): number {
  const hills = 17 + 15 * noise(x / 170 + 31, z / 170) + 5 * noise(x / 61, z / 61 + 13);
  const cliffs = 24 * ramp(noise(x / 260 + 2.5, z / 260 + 40), 0.1, 0.45) * ramp(distanceToVillage(x, z), 60, 200);
  const lowland =
    cliffs * ramp(coast, 2, 16) +
    Math.max(0, hills) * ramp(coast, 12, 150) * mix(0.3, 1, ramp(distanceToVillage(x, z), 40, 220));
  const highland = mountains(x, z) * ramp(coast, 0, 170);
  return SHORE + 3 * ramp(coast, -4, 26) + lowland * ramp(highland, 220, 0) + highland;
}

function carveRiver(height: number, distance: number): number {
  if (distance > 150) return height;
  const bed = SHORE - 4 * ramp(distance, 1, -9) + 2.5 * ramp(distance, -1, 9);
  return Math.min(height, mix(bed, height, ramp(distance, -12, 150) ** 0.55 * ramp(distance, 0, 20)));
}

function shapeForBuildings(height: number, x: number, z: number): number {
  const street = VILLAGE.y + 0.5 + Math.max(0, VILLAGE.z - z) * 0.16;
  let shaped = mix(street, height, ramp(distanceToVillage(x, z), 2, 24));
  for (const crag of CRAGS) {
    const beyond = length(x - crag.x, z - crag.z) - crag.radius;
    if (beyond > crag.skirt) continue;
    const fall = Math.max(0, beyond / crag.skirt);
    const rough = fall + noise(x / 13, z / 13) * fall * (1 - fall);
    shaped = mix(shaped, crag.y + 0.5, (1 - rough) * (1 - rough));
  }
  return shaped;
}

/** The height of the ground, before it is rounded down to a block. Slow: meant for the points of a lattice. */
export function relief(x: number, z: number, coast: number, river: number): number {
  if (coast < -SHELF_WIDTH) return SEA_FLOOR;
  const natural = coast < 0 ? seaFloor(x, z, -coast) : land(x, z, coast);
  return shapeForBuildings(carveRiver(natural, river), x, z);
}
