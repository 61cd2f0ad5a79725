import { type BlockTable, FAR_COVER, FAR_SOLID, OPAQUE, WATER } from '../blocks/block-table';
import {
  ABSENT,
  fillLight,
  fillState,
  isWater,
  packFill,
  packSpan,
  RunColumns,
  spanBottom,
  spanTop,
} from '../voxel/run-columns';
import { coarsen } from './mip';

const DAYLIGHT = 0xf0;
/** Out of sight, a run thinner than this is ore or the like. Only so many runs of soil are kept over it. */
const ROCK_THICKNESS = 8;
const SOIL_RUNS = 3;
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
    const count = listVisible(runs.subarray(starts[column], ends[column]), table, cutY);
    voxels.set(column, biomes[column], words, 0, count > 0 ? coarsen(words, count, 1 << level) : 0);
  }
  return voxels;
}

/** Returns how many of `words` it wrote. */
function listVisible(runs: Int32Array, table: BlockTable, cutY: number): number {
  // Without sky light on top there is no sky, and darkness is no sign of a cave.
  const hasSky = fillLight(runs[1]) >= 16;
  let count = 0;
  let cover = -1;
  let opaqueRuns = 0;
  /** How far down the last run must reach, to fill what was left out under it. */
  let filledTo: number | null = null;
  for (let run = 0; run < runs.length; run += 2) {
    let top = Math.min(spanTop(runs[run]), cutY + 1);
    let light = fillLight(runs[run + 1]);
    const [bottom, state] = [spanBottom(runs[run]), fillState(runs[run + 1])];
    if (top <= bottom) continue;
    table.appearance(state);
    const flags = table.flags[state];
    if (!(flags & (OPAQUE | FAR_SOLID | WATER))) {
      cover = flags & FAR_COVER ? run : -1;
      continue;
    }
    const isWet = (flags & (OPAQUE | FAR_SOLID)) === 0;
    const isHidden = light < 16 || (flags & OPAQUE && top === spanBottom(words[count - 2]));
    if (hasSky && opaqueRuns > 0 && isHidden && !isWater(words[count - 1])) {
      const isMinor = !(flags & OPAQUE) || (top - bottom < ROCK_THICKNESS && opaqueRuns >= SOIL_RUNS);
      filledTo = isMinor ? bottom : null;
      if (isMinor) continue;
      top = spanBottom(words[count - 2]);
    }
    if (filledTo !== null) words[count - 2] = packSpan(spanTop(words[count - 2]), filledTo);
    filledTo = null;
    if (count === 0 && cutY < spanTop(runs[0])) light |= DAYLIGHT;
    // Under open water the depth gives the light. A store keeps only that at the top of a run of water.
    if (count > 0 && opaqueRuns === 0 && isWater(words[1])) {
      light = (Math.max(0, 15 - (spanTop(words[0]) - top)) << 4) | (light & 15);
    }
    const isCovered = !isWet && cover >= 0 && spanBottom(runs[cover]) === top;
    words[count++] = packSpan(top, bottom);
    words[count++] = packFill(isCovered ? fillState(runs[cover + 1]) : state, light, isWet);
    if (flags & OPAQUE) opaqueRuns++;
  }
  if (filledTo !== null) words[count - 2] = packSpan(spanTop(words[count - 2]), filledTo);
  return count;
}
