import { AIR, Optics, opticsOf, WATER } from './blocks';
import { type ChunkVolume, FULL_LIGHT } from './chunk-volume';

/** From the first corner up to, but not including, the second. */
export type Box = readonly [west: number, bottom: number, north: number, east: number, top: number, south: number];

/** A box of blocks and the light they cast, built once and then stamped into chunks. Stored a column at a time. */
export class Structure {
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  /** Air leaves what the chunk has there. */
  readonly blocks: Uint8Array;
  /** Levels of sky light lost. */
  readonly shade: Uint8Array;
  readonly glow: Uint8Array;
  /** For each column, the range of cells that change anything. */
  readonly starts: Uint8Array;
  readonly ends: Uint8Array;

  constructor(readonly box: Box) {
    this.width = box[3] - box[0];
    this.height = box[4] - box[1];
    this.depth = box[5] - box[2];
    const columns = this.width * this.depth;
    this.blocks = new Uint8Array(columns * this.height);
    this.shade = new Uint8Array(columns * this.height);
    this.glow = new Uint8Array(columns * this.height);
    this.starts = new Uint8Array(columns).fill(this.height);
    this.ends = new Uint8Array(columns);
  }

  get(x: number, y: number, z: number): number {
    return this.blocks[this.columnAt(x, z) * this.height + y - this.box[1]];
  }

  /** The y of the highest block set in a column, or below the box if there is none. */
  topAt(x: number, z: number): number {
    return this.box[1] + this.ends[this.columnAt(x, z)] - 1;
  }

  set(x: number, y: number, z: number, block: number): void {
    const { box } = this;
    // The outermost cells stay empty, so that light can spread without checking for edges.
    if (x <= box[0] || y <= box[1] || z <= box[2] || x >= box[3] - 1 || y >= box[4] - 1 || z >= box[5] - 1) {
      throw new RangeError(`${x}, ${y}, ${z} is outside the structure ${box}.`);
    }
    const column = this.columnAt(x, z);
    this.blocks[column * this.height + y - box[1]] = block;
    this.include(column, y - box[1]);
  }

  /** Sets a block unless one is there already. */
  add(x: number, y: number, z: number, block: number): void {
    if (this.get(x, y, z) === AIR) this.set(x, y, z, block);
  }

  include(column: number, level: number): void {
    if (level < this.starts[column]) this.starts[column] = level;
    if (level >= this.ends[column]) this.ends[column] = level + 1;
  }

  /** Copies the part that falls in the chunk when moved by x, y and z. Leaves give way to the ground. */
  stamp(chunk: ChunkVolume, x: number, y: number, z: number): void {
    const west = this.box[0] + x - chunk.x * 16;
    const north = this.box[2] + z - chunk.z * 16;
    const endX = Math.min(16, west + this.width);
    const endZ = Math.min(16, north + this.depth);
    for (let localZ = Math.max(0, north); localZ < endZ; localZ++) {
      for (let localX = Math.max(0, west); localX < endX; localX++) {
        const column = (localZ - north) * this.width + localX - west;
        if (this.ends[column] > 0) this.stampColumn(chunk, column, (localZ << 4) | localX, this.box[1] + y);
      }
    }
  }

  private stampColumn(chunk: ChunkVolume, column: number, target: number, bottom: number): void {
    const { blocks, sky } = chunk;
    const first = column * this.height;
    const end = this.ends[column];
    chunk.reach(bottom + end);
    for (let level = Math.max(this.starts[column], chunk.startY - bottom); level < end; level++) {
      const at = ((bottom + level) << 8) | target;
      const block = this.blocks[first + level];
      // Under water, shade comes on top of what the depth has taken.
      const light = Math.max(0, (blocks[at] === WATER ? sky[at] : FULL_LIGHT) - this.shade[first + level]);
      if (block !== AIR) {
        const digs = opticsOf[blocks[at]] === Optics.opaque;
        if (digs && opticsOf[block] === Optics.leaves) continue;
        blocks[at] = block;
        if (opticsOf[block] === Optics.opaque) sky[at] = 0;
        else if (digs) sky[at] = light;
      }
      if (light < sky[at]) sky[at] = light;
      const glow = this.glow[first + level];
      if (glow !== 0 && glow > chunk.glow[at]) {
        chunk.glow[at] = glow;
        chunk.glowingSections |= 1 << (at >> 12);
      }
    }
  }

  private columnAt(x: number, z: number): number {
    return (z - this.box[2]) * this.width + x - this.box[0];
  }
}
