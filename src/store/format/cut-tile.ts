import {
  fillLight,
  fillState,
  isWater,
  packFill,
  packSpan,
  type RunColumns,
  spanBottom,
  spanTop,
} from '../../voxel/run-columns';

const OPEN_SKY = 0xf0;

/** Takes away what lies above `cutY`, in place. Caves that the tile had filled stay filled. */
export function cutTile({ starts, ends, runs }: RunColumns, cutY: number): void {
  for (let c = 0; c < starts.length; c++) {
    while (starts[c] < ends[c] && spanBottom(runs[starts[c]]) > cutY) starts[c] += 2;
    const at = starts[c];
    if (at === ends[c]) continue;
    const fill = runs[at + 1];
    runs[at] = packSpan(Math.min(cutY + 1, spanTop(runs[at])), spanBottom(runs[at]));
    runs[at + 1] = packFill(fillState(fill), fillLight(fill) | OPEN_SKY, isWater(fill));
  }
}
