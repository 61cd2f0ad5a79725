/** In place of a biome: no chunk is here. */
export const ABSENT = 0xffff;

const WATER_BIT = 1 << 24;

/**
 * The voxels of levels 1 and up, as vertical runs from the top down. A run is two words: its span, whose ends are true
 * block heights, and its fill. Gaps between runs are air.
 */
export class RunColumns {
  /** Where each column's first run is in `runs`. */
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  /** At the surface. */
  readonly biomes: Uint16Array;
  runs: Int32Array;
  private used = 0;

  constructor(readonly side: number) {
    this.starts = new Uint32Array(side * side);
    this.ends = new Uint32Array(side * side);
    this.biomes = new Uint16Array(side * side).fill(ABSENT);
    this.runs = new Int32Array(side * side * 12);
  }

  /** Replaces a column with the words from `start` to `end` of `source`. */
  set(column: number, biome: number, source: Int32Array, start: number, end: number): void {
    if (this.used + end - start > this.runs.length) {
      const grown = new Int32Array((this.used + end - start) * 2);
      grown.set(this.runs);
      this.runs = grown;
    }
    const { runs } = this;
    let at = this.used;
    this.starts[column] = at;
    for (let i = start; i < end; i++) runs[at++] = source[i];
    this.ends[column] = at;
    this.biomes[column] = biome;
    this.used = at;
  }

  /** Copies all of `patch` in, with its corner at column x, z. */
  paste(patch: RunColumns, x: number, z: number): void {
    for (let row = 0, from = 0; row < patch.side; row++) {
      for (let to = (z + row) * this.side + x, end = to + patch.side; to < end; to++, from++) {
        this.set(to, patch.biomes[from], patch.runs, patch.starts[from], patch.ends[from]);
      }
    }
  }

  clear(): void {
    this.used = 0;
    this.starts.fill(0);
    this.ends.fill(0);
    this.biomes.fill(ABSENT);
  }
}

/** `top` is the height of the upper surface, so one more than the Y of the highest block. */
export const packSpan = (top: number, bottom: number): number => (top << 16) | (bottom & 0xffff);
export const spanTop = (span: number): number => span >> 16;
export const spanBottom = (span: number): number => (span << 16) >> 16;

/** `light` is that just above the run, as sky << 4 | block. */
export const packFill = (state: number, light: number, water: boolean): number =>
  state | (light << 16) | (water ? WATER_BIT : 0);
export const fillState = (fill: number): number => fill & 0xffff;
export const fillLight = (fill: number): number => (fill >> 16) & 0xff;
export const isWater = (fill: number): boolean => (fill & WATER_BIT) !== 0;
export const withState = (fill: number, state: number): number => (fill & ~0xffff) | state;
/** With at least this much block light. */
export const withGlow = (fill: number, level: number): number =>
  fill + (Math.max(0, level - ((fill >> 16) & 15)) << 16);
