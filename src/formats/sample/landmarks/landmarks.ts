import type { ChunkVolume } from '../chunk-volume';
import { furnish } from '../furnishings';
import { illuminate } from '../lighting';
import { type Box, Structure } from '../structure';
import { groundAt } from '../terrain/lattice';
import { CASTLE, LIGHTHOUSE } from '../terrain/places';
import { ARCH, buildArch, buildStacks, STACKS } from './arch';
import { buildCastle } from './castle';
import { buildFloatingIsland, FLOATING_ISLAND } from './floating-island';
import { buildHarbour } from './harbour';
import { buildLighthouse } from './lighthouse';
import { buildVillage } from './village';

interface Landmark {
  /** Holds its blocks and the light of its lamps. */
  box: Box;
  build(site: Structure): void;
  /** The most sky light it may take away, where the game's own shadow would be a black hole in the view. */
  deepestShade?: number;
  /** Made when the first chunk needs it. */
  built?: Structure;
}

function around({ x, z }: { x: number; z: number }, east: number, south: number, bottom: number, top: number): Box {
  return [x - east, bottom, z - south, x + east, top, z + south];
}

const LANDMARKS: Landmark[] = [
  { box: [-24, 58, 262, 128, 112, 388], build: buildVillage },
  { box: [14, 36, 364, 104, 116, 444], build: buildHarbour },
  { box: around(CASTLE, 44, 48, 84, 178), build: buildCastle },
  { box: around(LIGHTHOUSE, 28, 28, 58, 130), build: buildLighthouse },
  { box: around(ARCH, 61, 26, 32, 162), build: buildArch },
  { box: around(STACKS, 18, 18, 30, 84), build: buildStacks },
  { box: around(FLOATING_ISLAND, 70, 38, 48, 220), build: buildFloatingIsland, deepestShade: 3 },
];

function make({ box, build, deepestShade }: Landmark): Structure {
  const site = new Structure(box);
  build(site);
  furnish(site);
  return illuminate(site, groundAt, deepestShade);
}

function touches({ box }: Landmark, chunkX: number, chunkZ: number): boolean {
  return chunkX * 16 + 16 > box[0] && chunkX * 16 < box[3] && chunkZ * 16 + 16 > box[2] && chunkZ * 16 < box[5];
}

export function hasLandmark(chunkX: number, chunkZ: number): boolean {
  return LANDMARKS.some((landmark) => touches(landmark, chunkX, chunkZ));
}

export function placeLandmarks(chunk: ChunkVolume): void {
  for (const landmark of LANDMARKS) {
    if (!touches(landmark, chunk.x, chunk.z)) continue;
    landmark.built ??= make(landmark);
    landmark.built.stamp(chunk, 0, 0, 0);
  }
}
