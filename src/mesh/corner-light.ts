import { type BlockTable, LEAVES, OPAQUE } from '../blocks/block-table';
import { type BlockVolume, Y_STEP, Z_STEP } from '../voxel/block-volume';
import { NORTH, WEST } from '../voxel/face';

/** Sky and block light a byte apart, so that both add up in one sum. */
const widen = (light: number): number => ((light & 0xf0) << 4) | (light & 15);

/** The game's smooth lighting: each corner of a face takes the mean of the four cells that meet in front of it. */
export class CornerLight {
  /** The last `sample`, by corner (s + 2t): a byte of light each, and two bits of occlusion each. */
  light = 0;
  occlusion = 0;

  constructor(private readonly table: BlockTable) {}

  sample({ states, light }: BlockVolume, front: number, face: number): void {
    const { flags } = this.table;
    const sStep = face >= WEST ? Z_STEP : 1;
    const tStep = face >= NORTH ? Y_STEP : Z_STEP;
    const centre = widen(light[front]);
    this.light = 0;
    this.occlusion = 0;
    for (let corner = 0; corner < 4; corner++) {
      const a = front + (corner & 1 ? sStep : -sStep);
      const b = front + (corner & 2 ? tStep : -tStep);
      const c = a + b - front;
      const aFlags = flags[states[a]];
      const bFlags = flags[states[b]];
      const cFlags = aFlags & bFlags & OPAQUE ? OPAQUE : flags[states[c]];
      // The game keeps no light inside blocks, so a cell without any counts as the one in front.
      const sum =
        centre +
        (aFlags & OPAQUE ? centre : widen(light[a]) || centre) +
        (bFlags & OPAQUE ? centre : widen(light[b]) || centre) +
        (cFlags & OPAQUE ? centre : widen(light[c]) || centre) +
        0x0202;
      const shadows =
        (aFlags & (OPAQUE | LEAVES) ? 1 : 0) +
        (bFlags & (OPAQUE | LEAVES) ? 1 : 0) +
        (cFlags & (OPAQUE | LEAVES) ? 1 : 0);
      this.light |= (((sum >> 6) & 0xf0) | ((sum >> 2) & 15)) << (corner * 8);
      this.occlusion |= shadows << (corner * 2);
    }
  }
}
