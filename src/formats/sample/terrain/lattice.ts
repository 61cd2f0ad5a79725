import { grain } from '../noise';
import { SAMPLE_REACH } from '../sample-world';
import { chooseBiome } from './biomes';
import { fromRiver, inland, relief } from './relief';

/** Trees just outside the world are looked for too. */
const REACH = SAMPLE_REACH + 32;
const SIDE = REACH / 2 + 1;

/** The land at every fourth block, worked out when first asked for. A height of zero means not yet. */
const heights = new Float32Array(SIDE * SIDE);
const biomes = new Uint8Array(SIDE * SIDE);

function survey(index: number, x: number, z: number): void {
  const coast = inland(x, z);
  heights[index] = relief(x, z, coast, fromRiver(x, z));
  biomes[index] = chooseBiome(x, z, heights[index], coast);
}

function pointAt(x: number, z: number): number {
  const index = ((z + REACH) >> 2) * SIDE + ((x + REACH) >> 2);
  if (heights[index] === 0) survey(index, x & ~3, z & ~3);
  return index;
}

export function biomeAt(x: number, z: number): number {
  return biomes[pointAt(x, z)];
}

/** The 4 × 4 blocks between four lattice points. */
export class Cell {
  biome = 0;
  private corner = 0.5;
  private east = 0.5;
  private south = 0.5;
  private twist = 0.5;

  moveTo(x: number, z: number): this {
    const point = pointAt(x, z);
    this.biome = biomes[point];
    this.corner = heights[point];
    this.east = (heights[pointAt(x + 4, z)] - this.corner) / 4;
    this.south = (heights[pointAt(x, z + 4)] - this.corner) / 4;
    this.twist = ((heights[pointAt(x + 4, z + 4)] - this.corner) / 4 - this.east - this.south) / 4;
    return this;
  }

  /** Blocks of rise for each block across, squared. */
  steepness(x: number, z: number): number {
    const east = this.east + this.twist * (z & 3);
    const south = this.south + this.twist * (x & 3);
    return east * east + south * south;
  }

  /** The y of the top block. Steep ground is roughened, and flat ground stays flat. */
  ground(x: number, z: number, steepness: number): number {
    const smooth = this.corner + this.east * (x & 3) + (this.south + this.twist * (x & 3)) * (z & 3);
    return (smooth + grain(x, z) * Math.min(steepness, 2)) | 0;
  }
}

const cell = new Cell();

export function steepnessAt(x: number, z: number): number {
  return cell.moveTo(x, z).steepness(x, z);
}

export function groundAt(x: number, z: number): number {
  return cell.ground(x, z, steepnessAt(x, z));
}
