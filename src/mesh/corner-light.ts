import { type BlockTable, LEAVES, OPAQUE } from '../blocks/block-table';
import { type BlockVolume, Y_STEP, Z_STEP } from '../voxel/block-volume';
import { NORTH, WEST } from '../voxel/face';
import { evenLight } from './quad-format';

const SHADOW = 1 << 16;
const CLOSED_SHIFT = 20;
/** By a cell's light: block light, and sky light a byte up, so that four cells add up in one sum. */
const SPREAD = Int32Array.from({ length: 256 }, (_, light) => ((light & 0xf0) << 4) | (light & 15));
/** By a block's flags: the bits of `SPREAD` that count, and what the block adds above them. */
const SHADES = Int32Array.from({ length: 256 }, (_, flags) =>
  flags & OPAQUE ? SHADOW | (1 << CLOSED_SHIFT) : 0xffff | (flags & LEAVES ? SHADOW : 0),
);

// Cave walls are too irregular for branch prediction, so these two choose by masks.

/** A cell's part in a corner. The game keeps no light inside blocks, so a cell without any counts as the one in front. */
function share(flags: number, light: number, centre: number): number {
  const shade = SHADES[flags];
  const own = SPREAD[light] & shade;
  return own | (centre & ((own - 1) >> 31)) | (shade & ~0xffff);
}

/** Light in the low byte, and occlusion from bit 16. Two closed sides hide the cell between them. */
function corner(centre: number, a: number, b: number, diagonal: number): number {
  const hidden = -((a & b) >> CLOSED_SHIFT);
  const sum = (centre + a + b + (diagonal ^ ((diagonal ^ (centre | SHADOW)) & hidden)) + 0x0202) | 0;
  return ((sum >> 6) & 0xf0) | ((sum >> 2) & 15) | (sum & (3 * SHADOW));
}

/** The game's smooth lighting: each corner of a face takes the mean of the four cells that meet in front of it. */
export class CornerLight {
  /** The last `sample`, by corner (s + 2t): a byte of light each, and two bits of occlusion each. */
  light = 0;
  occlusion = 0;

  constructor(
    private readonly table: BlockTable,
    private readonly isFlat: boolean,
    private readonly isUnlit: boolean,
  ) {}

  sample({ states, light }: BlockVolume, front: number, face: number): void {
    if (this.isUnlit) return;
    const { flags } = this.table;
    const s = face >= WEST ? Z_STEP : 1;
    const t = face >= NORTH ? Y_STEP : Z_STEP;
    const centre = SPREAD[light[front]];
    const below = front - t;
    const above = front + t;
    const left = share(flags[states[front - s]], light[front - s], centre);
    const right = share(flags[states[front + s]], light[front + s], centre);
    const low = share(flags[states[below]], light[below], centre);
    const high = share(flags[states[above]], light[above], centre);
    const a = corner(centre, left, low, share(flags[states[below - s]], light[below - s], centre));
    const b = corner(centre, right, low, share(flags[states[below + s]], light[below + s], centre));
    const c = corner(centre, left, high, share(flags[states[above - s]], light[above - s], centre));
    const d = corner(centre, right, high, share(flags[states[above + s]], light[above + s], centre));
    this.light = this.isFlat ? evenLight(light[front]) : (a & 255) | ((b & 255) << 8) | ((c & 255) << 16) | (d << 24);
    this.occlusion = (a >> 16) | ((b >> 16) << 2) | ((c >> 16) << 4) | ((d >> 16) << 6);
  }
}
