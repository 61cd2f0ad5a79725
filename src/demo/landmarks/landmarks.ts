import type { ChunkVolume } from '../chunk-volume';
import { illuminate } from '../lighting';
import { type Box, Structure } from '../structure';
import { groundAt } from '../terrain/lattice';
import { CASTLE, LIGHTHOUSE } from '../terrain/places';
import { ARCH, buildArch } from './arch';
import { buildCastle } from './castle';
import { buildFloatingIsland, FLOATING_ISLAND } from './floating-island';
import { buildHarbour } from './harbour';
import { buildLighthouse } from './lighthouse';
import { buildVillage } from './village';

interface Landmark {
  /** Holds its blocks and the light of its lamps. */
  box: Box;
  build(site: Structure): void;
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
  { box: around(ARCH, 82, 66, 30, 150), build: buildArch },
  { box: around(FLOATING_ISLAND, 72, 44, 48, 210), build: buildFloatingIsland },
];

function make({ box, build }: Landmark): Structure {
  const site = new Structure(box);
  build(site);
  return illuminate(site, groundAt);
}

export function placeLandmarks(chunk: ChunkVolume): void {
  const [x, z] = [chunk.x * 16, chunk.z * 16];
  for (const landmark of LANDMARKS) {
    const { box } = landmark;
    if (x + 16 <= box[0] || x >= box[3] || z + 16 <= box[2] || z >= box[5]) continue;
    landmark.built ??= make(landmark);
    landmark.built.stamp(chunk, 0, 0, 0);
  }
}
