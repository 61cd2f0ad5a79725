import type { TileNode } from '../lod/tile-node';
import { NO_GROUND } from '../mesh/quad-format';
import type { Vec3 } from '../voxel/camera';
import { TILE_VOXELS } from '../voxel/tile';

const MAX_STEPS = 4000;
/** Of the distance travelled: about two pixels. */
const STEP_SHARE = 0.004;

/** The top surface of the tiles on screen, for steering. It is as exact as they are, and knows no overhangs. */
export class Ground {
  constructor(private readonly roots: () => readonly TileNode<unknown>[]) {}

  heightAt(x: number, z: number): number | null {
    const holds = ({ tile, width }: TileNode<unknown>): boolean =>
      Math.floor(x / width) === tile.x && Math.floor(z / width) === tile.z;
    let node = this.roots().find(holds);
    while (node?.refined) node = node.children?.find(holds);
    if (!node?.built) return null;
    const column = (blocks: number): number => (Math.floor(blocks) >> node.tile.level) & (TILE_VOXELS - 1);
    const height = node.built.ground[column(z) * TILE_VOXELS + column(x)];
    return height === NO_GROUND ? null : height;
  }

  /** Where the ray first goes into the ground from above it, between these heights. */
  castRay(origin: Vec3, direction: Vec3, [bottom, top]: readonly [number, number]): Vec3 | null {
    const at = (distance: number): Vec3 => [
      origin[0] + direction[0] * distance,
      origin[1] + direction[1] * distance,
      origin[2] + direction[2] * distance,
    ];
    const isBelow = ([x, y, z]: Vec3): boolean => y < (this.heightAt(x, z) ?? -Infinity);
    let outside = origin[1] > top && direction[1] < 0 ? (top - origin[1]) / direction[1] : 0;
    if (isBelow(origin)) return null;
    for (let step = 0; step < MAX_STEPS; step++) {
      let inside = outside + Math.max(0.5, outside * STEP_SHARE);
      const point = at(inside);
      if (isBelow(point)) {
        while (inside - outside > 0.01) {
          const middle = (inside + outside) / 2;
          if (isBelow(at(middle))) inside = middle;
          else outside = middle;
        }
        return at(outside);
      }
      if (direction[1] < 0 ? point[1] < bottom : point[1] > top) break;
      outside = inside;
    }
    return null;
  }
}
