import { AIR } from './blocks';

/** Nothing is stored below the sea floor's section. */
export const FIRST_SECTION = 2;
export const WORLD_TOP = 320;
export const FULL_LIGHT = 15;

const CELLS = WORLD_TOP * 256;

/** One chunk being generated, a byte a block, indexed by `y << 8 | z << 4 | x`. Reused from chunk to chunk. */
export class ChunkVolume {
  readonly blocks = new Uint8Array(CELLS);
  readonly sky = new Uint8Array(CELLS);
  readonly glow = new Uint8Array(CELLS);
  readonly blockWords = new Int32Array(this.blocks.buffer);
  readonly skyWords = new Int32Array(this.sky.buffer);
  readonly glowWords = new Int32Array(this.glow.buffer);
  /** The 4 × 4 × 4 cells of any one section. */
  readonly biomes = new Uint8Array(64);
  x = 0;
  z = 0;
  /** The arrays hold the whole sections from `startY` up to `endY`. Below is stone, and above is air. */
  startY = 0;
  endY = 0;
  /** A bit for each section with block light. */
  glowingSections = 0;

  reset(x: number, z: number): void {
    this.x = x;
    this.z = z;
    if (this.glowingSections !== 0) this.glow.fill(0);
    this.glowingSections = 0;
  }

  /** Starts the arrays, empty, at the section that holds `y`. */
  openAt(y: number): void {
    this.startY = y & ~15;
    this.endY = this.startY;
  }

  /** Adds sunlit air until the arrays hold `y`. */
  reach(y: number): void {
    if (y < this.endY) return;
    const endY = (y | 15) + 1;
    this.fillLayers(this.endY, endY, AIR, FULL_LIGHT);
    this.endY = endY;
  }

  fillLayers(startY: number, endY: number, block: number, sky: number): void {
    this.blocks.fill(block, startY << 8, endY << 8);
    this.sky.fill(sky, startY << 8, endY << 8);
  }
}
