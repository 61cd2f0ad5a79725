import { AIR, STONE, WATER } from '../blocks';
import { type ChunkVolume, FULL_LIGHT } from '../chunk-volume';
import { plantOn, STRATA, soilUnder, surfaceBlock } from './cover';
import { Cell } from './lattice';
import { isCleared, SEA_LEVEL } from './places';

const cell = new Cell();
const grounds = new Int32Array(256);
const surfaces = new Uint8Array(256);
const plants = new Uint8Array(256);

function surveyCell(chunk: ChunkVolume, cellX: number, cellZ: number): void {
  const west = chunk.x * 16 + cellX * 4;
  const north = chunk.z * 16 + cellZ * 4;
  const { biome } = cell.moveTo(west, north);
  const isMown = isCleared(west, north);
  for (let layer = 0; layer < 64; layer += 16) chunk.biomes[layer + cellZ * 4 + cellX] = biome;
  for (let z = north; z < north + 4; z++) {
    for (let x = west; x < west + 4; x++) {
      const column = ((z & 15) << 4) | (x & 15);
      const steepness = cell.steepness(x, z);
      const y = cell.ground(x, z, steepness);
      const surface = surfaceBlock(x, y, z, biome, steepness);
      grounds[column] = y;
      surfaces[column] = surface;
      plants[column] = isMown ? AIR : plantOn(surface, x, y, z, biome);
    }
  }
}

function raiseColumns({ blocks, sky }: ChunkVolume, lowest: number): void {
  for (let column = 0; column < 256; column++) {
    const ground = grounds[column];
    for (let y = lowest; y <= ground; y++) {
      blocks[(y << 8) | column] = STRATA[y];
      sky[(y << 8) | column] = 0;
    }
    const top = (ground << 8) | column;
    blocks[top] = surfaces[column];
    const soil = soilUnder(surfaces[column]);
    blocks[top - 256] = soil;
    blocks[top - 512] = soil;
    if (plants[column] !== AIR) blocks[top + 256] = plants[column];
  }
}

/** Fills a chunk with rock, soil, water and small plants, and their sky light. */
export function layGround(chunk: ChunkVolume): void {
  for (let i = 0; i < 16; i++) surveyCell(chunk, i & 3, i >> 2);
  let lowest = grounds[0];
  let highest = lowest;
  for (let column = 1; column < 256; column++) {
    lowest = Math.min(lowest, grounds[column]);
    highest = Math.max(highest, grounds[column]);
  }
  chunk.openAt(lowest - 2);
  // A layer of air on top keeps the sky light of what is left out above right.
  chunk.reach(Math.max(highest, SEA_LEVEL) + 1);
  chunk.fillLayers(chunk.startY, lowest, STONE, 0);
  for (let y = lowest + 1; y <= SEA_LEVEL; y++) {
    chunk.fillLayers(y, y + 1, WATER, Math.max(0, FULL_LIGHT - 1 - (SEA_LEVEL - y)));
  }
  raiseColumns(chunk, lowest);
}
