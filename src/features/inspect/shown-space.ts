import type { Box } from '../../inspect/pick/ray';
import { ellipseOf } from '../../viewer/settings';
import type { Viewer } from '../../viewer/viewer';
import { tileWidth } from '../../voxel/tile';

/** Below any world. */
const BOTTOM = -2048;
/** A coarse tile may have lost what is thin, such as a treetop or a mast. */
const HEADROOM = 32;
const CHUNK_CORNERS = [
  [0, 0],
  [16, 0],
  [0, 16],
  [16, 16],
];

/** Boxes round all the blocks that the view may show. A ray to far ground is above them most of the way. */
export function shownSpace({ rig, settings, state, terrain }: Viewer): Box[] {
  const ellipse = ellipseOf(settings.getState(), rig.focus(), rig.state.getState().camera.yaw);
  const bottom = Math.max(BOTTOM, ellipse.bottom);
  const ceiling = Math.min(ellipse.top, (state.getState().cutY ?? Infinity) + 1);
  return terrain.stream.drawn.flatMap(({ tile, top: tileTop }) => {
    const width = tileWidth(tile.level);
    const [x, z] = [tile.x * width, tile.z * width];
    const top = Math.min(ceiling, tileTop + HEADROOM);
    if (top <= bottom || !ellipse.meets(x, z, width)) return [];
    const box = (left: number, north: number, side: number): Box => ({
      min: [left, bottom, north],
      max: [left + side, top, north + side],
    });
    if (tile.level > 0) return box(x, z, width);
    // At full detail the edge of the view runs between chunks.
    return CHUNK_CORNERS.filter(([dx, dz]) => ellipse.keeps(x + dx, bottom, z + dz)).map(([dx, dz]) =>
      box(x + dx, z + dz, 16),
    );
  });
}
