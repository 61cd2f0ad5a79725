import type { Ray, Vec3 } from '../voxel/camera';
import { type ChunkPos, type ColumnSource, stateAt } from '../voxel/column';
import { states } from '../voxel/names';
import { parseState } from '../voxel/state';
import { cellsAlong } from './pick/ray';

/** What a camera may pass through, or see past. */
const OPEN =
  /(air|water|bubble_column|grass|fern|vines?|kelp|_plant|bush|sapling|flower|tulip|poppy|dandelion|sugar_cane|wheat|torch|:lantern|sign|banner|button|lever|plate|rail|wire|carpet|:snow|ladder|fence|gate|chain|bars|glass|pane|barrier|:light|fire|portal)$/;
/** In blocks. The view has some width, and must not look into the wall beside it. */
const GIRTH = 0.15;
const CORNERS = Array.from({ length: 8 }, (_, i) => [0, 1, 2].map((axis) => ((i >> axis) & 1 ? GIRTH : -GIRTH)));

/** How far a camera can go along a ray, up to `length`, before a block hides the ray's origin from it. */
export async function clearanceAlong(
  source: ColumnSource,
  { origin, direction }: Ray,
  length: number,
  cutY: number | null,
): Promise<number> {
  const cells = CORNERS.flatMap((corner) => [
    ...cellsAlong({ origin: origin.map((value, axis) => value + corner[axis]) as Vec3, direction }, [0, length], 1),
  ]).filter(([[, y], [from]]) => from > 0 && y <= (cutY ?? Infinity));
  const chunks = new Map(cells.map(([[x, , z]]): [string, ChunkPos] => [`${x >> 4},${z >> 4}`, [x >> 4, z >> 4]]));
  let clear = length;
  await source.read([...chunks.values()], (column) => {
    for (const [[x, y, z], [from]] of cells) {
      if (from >= clear || x >> 4 !== column.x || z >> 4 !== column.z) continue;
      if (!OPEN.test(parseState(states.name(stateAt(column, x, y, z))).name)) clear = from;
    }
  });
  return clear;
}
