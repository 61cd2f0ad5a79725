import { type BlockTable, HAS_MODEL, LAVA, OPAQUE, WATER } from '../blocks/block-table';
import { type BlockVolume, MARGIN, Y_STEP, Z_STEP } from '../voxel/block-volume';

const PADDED = 34;

/** Finds, a row of 32 at a time, the blocks of a section that may have a face to show. */
export class ExposedBlocks {
  /** By y * 32 + z, a bit for each x. */
  readonly rows = new Int32Array(32 * 32);
  // These have a row of surroundings on each side.
  private readonly opaque = new Int32Array(PADDED * PADDED);
  private readonly water = new Int32Array(PADDED * PADDED);
  private readonly drawn = new Int32Array(PADDED * PADDED);

  constructor(private readonly table: BlockTable) {}

  /** `base` is the layer of the section's lowest blocks. */
  find({ states }: BlockVolume, base: number): void {
    const { flags } = this.table;
    const { opaque, water, drawn, rows } = this;
    for (let row = 0; row < PADDED * PADDED; row++) {
      const at = (base - 1 + Math.floor(row / PADDED)) * Y_STEP + (MARGIN - 1 + (row % PADDED)) * Z_STEP + MARGIN;
      let opaqueBits = 0;
      let waterBits = 0;
      let drawnBits = 0;
      for (let x = 0; x < 32; x++) {
        const kind = flags[states[at + x]];
        opaqueBits |= (kind & OPAQUE ? 1 : 0) << x;
        waterBits |= (kind & WATER ? 1 : 0) << x;
        drawnBits |= (kind & (HAS_MODEL | LAVA) ? 1 : 0) << x;
      }
      opaque[row] = opaqueBits;
      water[row] = waterBits;
      drawn[row] = drawnBits;
    }
    for (let y = 0; y < 32; y++) {
      for (let z = 0; z < 32; z++) {
        const row = (y + 1) * PADDED + z + 1;
        const at = (base + y) * Y_STEP + (MARGIN + z) * Z_STEP + MARGIN;
        const west = flags[states[at - 1]];
        const east = flags[states[at + 32]];
        const walledIn =
          ((opaque[row] << 1) | (west & OPAQUE ? 1 : 0)) &
          ((opaque[row] >>> 1) | (east & OPAQUE ? 1 << 31 : 0)) &
          opaque[row - 1] &
          opaque[row + 1] &
          opaque[row - PADDED] &
          opaque[row + PADDED];
        const wet = opaque[row] | water[row];
        const submerged =
          ((wet << 1) | (west & (OPAQUE | WATER) ? 1 : 0)) &
          ((wet >>> 1) | (east & (OPAQUE | WATER) ? 1 << 31 : 0)) &
          (opaque[row - 1] | water[row - 1]) &
          (opaque[row + 1] | water[row + 1]) &
          (opaque[row - PADDED] | water[row - PADDED]) &
          (opaque[row + PADDED] | water[row + PADDED]);
        rows[y * 32 + z] = (drawn[row] & ~walledIn) | (water[row] & ~submerged);
      }
    }
  }
}

/** Of all that a section's mesh depends on, with states by name so that every worker gets the same. Never 0. */
export function hashSection(volume: BlockVolume, base: number, { nameHashes }: BlockTable, seed: number): number {
  const { states, light } = volume;
  let hash = seed;
  for (let layer = base - 1; layer <= base + 32; layer++) {
    for (let z = MARGIN - 1; z <= MARGIN + 32; z++) {
      const start = layer * Y_STEP + z * Z_STEP + MARGIN - 1;
      for (let at = start; at < start + PADDED; at++) {
        hash = Math.imul((hash << 5) | (hash >>> 27), 0x9e3779b1) ^ (nameHashes[states[at]] + light[at]);
      }
    }
  }
  return hash | 1;
}
