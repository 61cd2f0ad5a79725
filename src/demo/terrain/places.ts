import { length } from '../noise';
import { SAMPLE_PLOT } from '../sample-world';

/** The y of the sea's top block. */
export const SEA_LEVEL = 62;

export const BAY = { x: 0, z: 545, radius: 160 } as const;
export const LAKE = { x: -40, z: 40, radius: 46 } as const;
/** A rectangle about its centre. `y` is the ground of its flat, seaward half. */
export const VILLAGE = { x: 52, z: 322, halfWidth: 62, halfDepth: 50, y: 65 } as const;

/** A flat top at height `y`, with sides that fall away over `skirt` blocks. */
export interface Crag {
  x: number;
  y: number;
  z: number;
  radius: number;
  skirt: number;
}

export const CASTLE: Crag = { x: 150, y: 106, z: 232, radius: 36, skirt: 40 };
export const LIGHTHOUSE: Crag = { x: 138, y: 74, z: 400, radius: 13, skirt: 13 };
export const HEADLAND: Crag = { x: -205, y: 104, z: 350, radius: 34, skirt: 24 };
export const CRAGS = [CASTLE, LIGHTHOUSE, HEADLAND];

/** Zero inside the village. */
export function distanceToVillage(x: number, z: number): number {
  const east = Math.abs(x - VILLAGE.x) - VILLAGE.halfWidth;
  const south = Math.abs(z - VILLAGE.z) - VILLAGE.halfDepth;
  return length(Math.max(0, east), Math.max(0, south));
}

/** Whether wild trees must keep off, to leave room for a building. */
export function isCleared(x: number, z: number): boolean {
  return (
    distanceToVillage(x, z) < 5 ||
    length(x - CASTLE.x, z - CASTLE.z) < CASTLE.radius + 6 ||
    length(x - LIGHTHOUSE.x, z - LIGHTHOUSE.z) < LIGHTHOUSE.radius + 8
  );
}

export function isPlot(x: number, z: number): boolean {
  const { x: west, z: north, size } = SAMPLE_PLOT;
  return x >= west && x < west + size && z >= north && z < north + size;
}
