import { RegionMap, type RegionPos } from '../../lod/region-map';
import { selectTiles } from '../../lod/select';
import { TileTree } from '../../lod/tile-tree';
import { REGION_CHUNKS } from '../../store/format/bundle';
import { type Camera, cameraAxes, type Vec3 } from '../../voxel/camera';

/** A chunk and a tile are each about 5 kB, so this keeps the terrain of a first view near one megabyte. */
const FIRST_VIEW_ENTRIES = 150;
const NEAREST = 80;
const FARTHEST = 60_000;
const STEP = 1.15;
const ANGLE = { yaw: 180, pitch: 55 };

interface Sight {
  /** As in `LodView`. */
  range: number;
  detailDistance: number;
}

/** The nearest view of `focus` from above that needs little downloading. Null if any view does. */
export function overviewOf(regions: readonly RegionPos[], chunks: number, focus: Vec3, sight: Sight): Camera | null {
  if (chunks <= FIRST_VIEW_ENTRIES) return null;
  const map = new RegionMap(regions);
  const { forward } = cameraAxes(ANGLE);
  const fullness = chunks / (regions.length * REGION_CHUNKS);
  for (let distance = NEAREST; ; distance *= STEP) {
    const eye = focus.map((value, axis) => value - forward[axis] * distance) as Vec3;
    const { wanted } = selectTiles(
      new TileTree(map),
      { ...sight, eye, forward, focus, nearDistance: 0 },
      0,
      () => true,
    );
    // Chunks are fullest where a site opens, and tiles without any cost nothing.
    const finest = wanted.filter(({ node }) => node.tile.level === 0).length;
    const entries = finest * 6 + (wanted.length - finest) * Math.sqrt(fullness);
    if (entries <= FIRST_VIEW_ENTRIES || distance > FARTHEST) return { x: eye[0], y: eye[1], z: eye[2], ...ANGLE };
  }
}
