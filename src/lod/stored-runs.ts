import { type BlockTable, FAR_COVER, FAR_SOLID, OPAQUE, WATER } from '../blocks/block-table';
import {
  ABSENT,
  fillLight,
  fillState,
  packFill,
  packSpan,
  RunColumns,
  spanBottom,
  spanTop,
} from '../voxel/run-columns';
import { coarsen } from './mip';

const DAYLIGHT = 0xf0;
/** Under a run this thick, a cliff shows no further change of material. */
const SHOWN_DEPTH = 8;
/** Scratch, for one column. It has at most one run for each block of the tallest world. */
const words = new Int32Array(2 * 4096);

/**
 * Makes far voxels of the runs that a format stores ready-made, which name every block and know nothing of looks. As in
 * `Voxelizer`, small things go, snow and carpets colour what they lie on, and dark caves are filled.
 */
export function voxelsOfStoredRuns(stored: RunColumns, level: number, table: BlockTable, cutY: number): RunColumns {
  const { starts, ends, runs, biomes } = stored;
  const voxels = new RunColumns(stored.side);
  for (let column = 0; column < biomes.length; column++) {
    if (biomes[column] === ABSENT) continue;
    const [start, end] = [starts[column], ends[column]];
    for (let run = start; run < end; run += 2) table.appearance(fillState(runs[run + 1]));
    // Without sky light on top there is no sky, and darkness is no sign of a cave.
    const hasSky = end > start && fillLight(runs[start + 1]) >= 16;
    let count = 0;
    let cover = -1;
    let isRoofed = false;
    for (let run = start; run < end; run += 2) {
      const [top, bottom] = [Math.min(spanTop(runs[run]), cutY + 1), spanBottom(runs[run])];
      const [state, light] = [fillState(runs[run + 1]), fillLight(runs[run + 1])];
      const flags = table.flags[state];
      if (top <= bottom) continue;
      if (!(flags & (OPAQUE | FAR_SOLID | WATER))) {
        cover = flags & FAR_COVER ? run : -1;
        continue;
      }
      const isWater = (flags & (OPAQUE | FAR_SOLID)) === 0;
      if (isRoofed && hasSky && light < 16) {
        // What lies above reaches down through the cave, and through the rock under it once that is out of sight.
        const isDeep = spanTop(words[count - 2]) - top > SHOWN_DEPTH;
        words[count - 2] = packSpan(spanTop(words[count - 2]), isWater || isDeep ? bottom : top);
        if (isWater || isDeep) continue;
      }
      const isCovered = !isWater && cover >= 0 && spanBottom(runs[cover]) === top;
      const shown = isCovered ? fillState(runs[cover + 1]) : state;
      words[count] = packSpan(top, bottom);
      words[count + 1] = packFill(
        shown,
        count === 0 && cutY < spanTop(runs[start]) ? light | DAYLIGHT : light,
        isWater,
      );
      count += 2;
      isRoofed ||= (flags & OPAQUE) !== 0;
    }
    voxels.set(column, biomes[column], words, 0, count > 0 ? coarsen(words, count, 1 << level) : 0);
  }
  return voxels;
}
