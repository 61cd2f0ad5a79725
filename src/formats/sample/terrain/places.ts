import { length } from '../noise';

/** The y of the sea's top block. */
export const SEA_LEVEL = 62;

export const BAY = { x: 0, z: 545, radius: 160 } as const;
export const LAKE = { x: -60, z: 165, radius: 36 } as const;
/** A rectangle about its centre. `y` is the ground of its flat, seaward half. */
export const VILLAGE = { x: 52, z: 322, halfWidth: 62, halfDepth: 50, y: 65 } as const;

/** A flat top at height `y`, with sides that fall away over `skirt` blocks. */
interface Crag {
  x: number;
  y: number;
  z: number;
  radius: number;
  skirt: number;
}

export const CASTLE: Crag = { x: 158, y: 102, z: 262, radius: 33, skirt: 36 };
export const LIGHTHOUSE: Crag = { x: 134, y: 75, z: 394, radius: 12, skirt: 9 };
export const CRAGS = [CASTLE, LIGHTHOUSE];

/** The mountains: where each summit is, how far it rises, and how far its slopes reach. */
export const PEAKS = [
  { x: 70, z: -70, rise: 250, radius: 330 },
  { x: -290, z: 0, rise: 222, radius: 290 },
  { x: 350, z: 0, rise: 215, radius: 280 },
  { x: 490, z: -250, rise: 190, radius: 300 },
  { x: -470, z: -230, rise: 200, radius: 320 },
  { x: 170, z: -430, rise: 205, radius: 320 },
  { x: -170, z: -390, rise: 215, radius: 310 },
  { x: -110, z: -130, rise: 205, radius: 250 },
] as const;

/** Small islands off the coast. */
export const ISLETS = [
  { x: -600, z: 690, radius: 58 },
  { x: -700, z: 650, radius: 30 },
  { x: -505, z: 775, radius: 22 },
  { x: 665, z: -610, radius: 74 },
  { x: 570, z: -715, radius: 30 },
  { x: 170, z: 790, radius: 30 },
] as const;

/** Zero inside the village. */
export function distanceToVillage(x: number, z: number): number {
  const east = Math.abs(x - VILLAGE.x) - VILLAGE.halfWidth;
  const south = Math.abs(z - VILLAGE.z) - VILLAGE.halfDepth;
  return length(Math.max(0, east), Math.max(0, south));
}

/** Whether wild plants must keep off, to leave room for a building. */
export function isCleared(x: number, z: number): boolean {
  return (
    distanceToVillage(x, z) < 5 ||
    length(x - CASTLE.x, z - CASTLE.z) < CASTLE.radius + 6 ||
    length(x - LIGHTHOUSE.x, z - LIGHTHOUSE.z) < LIGHTHOUSE.radius + 8
  );
}
