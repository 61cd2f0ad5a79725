import { type BlockTable, LEAVES, OPAQUE } from '../blocks/block-table';
import { type BlockVolume, Y_STEP, Z_STEP } from '../voxel/block-volume';
import { NORTH, WEST } from '../voxel/face';
import { evenLight } from './quad-format';

const SHADOW = 1 << 16;
const CLOSED = 1 << 20;

/**
 * A cell's part in a corner, laid out so that four add up in one sum: block light, sky light a byte up, then `SHADOW`
 * and `CLOSED`. The game keeps no light inside blocks, so a cell without any counts as the one in front.
 */
function share(flags: number, light: number, centre: number): number {
  if (flags & OPAQUE) return centre | SHADOW | CLOSED;
  return (((light & 0xf0) << 4) | (light & 15) || centre) | (flags & LEAVES ? SHADOW : 0);
}

/** Light in the low byte, and occlusion from bit 16. Two closed sides hide the cell between them. */
function corner(centre: number, a: number, b: number, diagonal: number): number {
  const sum = centre + a + b + (a & b & CLOSED ? centre | SHADOW : diagonal) + 0x0202;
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
  ) {}

  sample({ states, light }: BlockVolume, front: number, face: number): void {
    const { flags } = this.table;
    const s = face >= WEST ? Z_STEP : 1;
    const t = face >= NORTH ? Y_STEP : Z_STEP;
    const centre = share(0, light[front], 0);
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
