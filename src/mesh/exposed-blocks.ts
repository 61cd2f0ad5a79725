import { type BlockTable, OPAQUE, WATER } from '../blocks/block-table';
import { type BlockVolume, MARGIN, Y_STEP, Z_STEP } from '../voxel/block-volume';

const PADDED = 34;

/** A byte each of opaque, water and drawn bits. */
function eightBlocks(states: Uint16Array, at: number, rowBits: Int32Array): number {
  return (
    rowBits[states[at]] |
    (rowBits[states[at + 1]] << 1) |
    (rowBits[states[at + 2]] << 2) |
    (rowBits[states[at + 3]] << 3) |
    (rowBits[states[at + 4]] << 4) |
    (rowBits[states[at + 5]] << 5) |
    (rowBits[states[at + 6]] << 6) |
    (rowBits[states[at + 7]] << 7)
  );
}

/** Finds, a row of 32 at a time, the blocks of a section that may have a face to show. */
export class ExposedBlocks {
  /** By y * 32 + z, a bit for each x. */
  readonly rows = new Int32Array(32 * 32);
  // These have a row of surroundings on each side.
  private readonly opaque = new Int32Array(PADDED * PADDED);
  private readonly water = new Int32Array(PADDED * PADDED);
  private readonly drawn = new Int32Array(PADDED * PADDED);

  constructor(private readonly table: BlockTable) {}

  /** `base` is the layer of the section's lowest blocks, and only `height` layers of it hold anything. */
  find({ states }: BlockVolume, base: number, height: number): void {
    const { flags, rowBits } = this.table;
    const { opaque, water, drawn, rows } = this;
    for (let y = 0, row = 0; y < height + 2; y++) {
      for (let z = 0; z < PADDED; z++, row++) {
        const at = (base - 1 + y) * Y_STEP + (MARGIN - 1 + z) * Z_STEP + MARGIN;
        const a = eightBlocks(states, at, rowBits);
        const b = eightBlocks(states, at + 8, rowBits);
        const c = eightBlocks(states, at + 16, rowBits);
        const d = eightBlocks(states, at + 24, rowBits);
        opaque[row] = (a & 255) | ((b & 255) << 8) | ((c & 255) << 16) | (d << 24);
        water[row] = ((a >> 8) & 255) | (b & 0xff00) | ((c & 0xff00) << 8) | ((d >> 8) << 24);
        drawn[row] = (a >> 16) | ((b >> 16) << 8) | (c & 0xff0000) | ((d >> 16) << 24);
      }
    }
    rows.fill(0, height * 32);
    for (let y = 0; y < height; y++) {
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
