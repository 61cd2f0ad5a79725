import { type BlockTable, FAR_COVER, FAR_SOLID, OPAQUE, WATER } from '../blocks/block-table';
import { type BlockVolume, MARGIN, Y_STEP, Z_STEP } from '../voxel/block-volume';
import { TILE_COLUMNS } from '../voxel/tile';
import { NO_GROUND } from './quad-format';

const GROUND = OPAQUE | FAR_SOLID | FAR_COVER | WATER;

/** The top of each of a level-0 tile's columns, leaving out plants and other thin things. */
export function groundHeights({ states, topLayer, minY }: BlockVolume, { flags }: BlockTable): Int16Array {
  const ground = new Int16Array(TILE_COLUMNS);
  for (let i = 0; i < TILE_COLUMNS; i++) {
    const column = (MARGIN + (i >> 5)) * Z_STEP + MARGIN + (i & 31);
    let layer = topLayer - 1;
    while (layer > 0 && !(flags[states[layer * Y_STEP + column]] & GROUND)) layer--;
    ground[i] = layer > 0 ? minY + layer + 1 : NO_GROUND;
  }
  return ground;
}
