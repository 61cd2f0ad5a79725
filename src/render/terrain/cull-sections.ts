import type { Ellipse } from '../../lod/ellipse';
import { CORNER_REACH, CUT_OUT_GROUP, GROUPS, OCTANTS, SLANTED_GROUP, TRANSLUCENT_GROUP } from '../../mesh/quad-format';
import { cameraAxes, type Vec3 } from '../../voxel/camera';
import { DOWN, EAST, NORTH, SOUTH, UP, WEST } from '../../voxel/face';
import { sectionHeight, type Tile, tileWidth } from '../../voxel/tile';
import { Frustum } from '../frustum';
import type { GpuSection, GpuTile } from '../gpu-tiles';
import type { View } from '../view';

export const ALL_OCTANTS = 0xff;
const ANIMATION_DISTANCE = 48;
/** An orthographic view sees the faces, and in the order, that an eye this far behind its camera would. */
const DISTANT_EYE = 1e9;

export interface VisibleSection {
  section: GpuSection;
  tile: Tile;
  /** Manhattan, from the eye to its centre. */
  order: number;
  /** A bit for each direction of face that can point at the eye, and one for slanted faces. */
  facings: number;
  octants: number;
}

export interface Culled {
  /** Nearest first. */
  sections: VisibleSection[];
  eye: Vec3;
  /** The distances from the camera to the nearest point of any section, and to the farthest. */
  nearest: number;
  farthest: number;
  /** Quads that only the ellipse or the vertical range kept from being drawn. */
  quadsCulled: number;
  /** Some of those only by the vertical range. */
  isCulledByHeight: boolean;
  /** An animated texture is close enough to be seen moving. */
  showsAnimation: boolean;
}

export const NOTHING_VISIBLE: Readonly<Culled> = {
  sections: [],
  eye: [0, 0, 0],
  nearest: Infinity,
  farthest: 0,
  quadsCulled: 0,
  isCulledByHeight: false,
  showsAnimation: false,
};

/** Decides what a view draws: by frustum, by ellipse, and by which way faces point. */
export function cullSections(tiles: readonly GpuTile[], ellipse: Ellipse, view: View, far?: number): Culled {
  const { camera } = view;
  const frustum = new Frustum(view, far);
  const behind = view.lens.kind === 'perspective' ? 0 : DISTANT_EYE;
  const [eyeX, eyeY, eyeZ] = cameraAxes(camera).forward.map((along) => -along * behind);
  const culled: Culled = { ...NOTHING_VISIBLE, sections: [], eye: [camera.x + eyeX, camera.y + eyeY, camera.z + eyeZ] };
  for (const gpuTile of tiles) {
    const { tile, sections } = gpuTile;
    const width = tileWidth(tile.level);
    const west = tile.x * width - camera.x - CORNER_REACH;
    const north = tile.z * width - camera.z - CORNER_REACH;
    const east = west + width + 2 * CORNER_REACH;
    const south = north + width + 2 * CORNER_REACH;
    const [floor, ceiling] = [gpuTile.bottom - camera.y - CORNER_REACH, gpuTile.top - camera.y + CORNER_REACH];
    if (sections.length === 0 || !frustum.meets(west, floor, north, east, ceiling, south)) continue;
    const sides =
      (+(north < eyeZ) << SOUTH) | (+(south > eyeZ) << NORTH) | (+(west < eyeX) << EAST) | (+(east > eyeX) << WEST);
    const nearAcross = Math.max(west, 0, -east) ** 2 + Math.max(north, 0, -south) ** 2;
    const farAcross = Math.max(-west, east) ** 2 + Math.max(-north, south) ** 2;
    const orderAcross = Math.abs((west + east) / 2 - eyeX) + Math.abs((north + south) / 2 - eyeZ);
    const meetsEllipse = ellipse.meets(tile.x * width, tile.z * width, width);
    for (const section of sections) {
      const bottom = section.bottom - camera.y - CORNER_REACH;
      const top = section.top - camera.y + CORNER_REACH;
      if (!frustum.meets(west, bottom, north, east, top, south)) continue;
      const facings = sides | (+(bottom < eyeY) << UP) | (+(top > eyeY) << DOWN) | (1 << SLANTED_GROUP);
      const octants = meetsEllipse ? keptOctants(tile, section, ellipse) : 0;
      if (octants !== ALL_OCTANTS) culled.quadsCulled += countQuads(section, facings, ~octants);
      culled.isCulledByHeight ||= meetsEllipse && (section.top <= ellipse.bottom || section.bottom >= ellipse.top);
      if (octants === 0) continue;
      const order = orderAcross + Math.abs((section.y + 0.5) * sectionHeight(tile.level) - camera.y - eyeY);
      culled.sections.push({ section, tile, order, facings, octants });
      const distance = Math.sqrt(nearAcross + Math.max(bottom, 0, -top) ** 2);
      culled.nearest = Math.min(culled.nearest, distance);
      culled.farthest = Math.max(culled.farthest, Math.sqrt(farAcross + Math.max(-bottom, top) ** 2));
      culled.showsAnimation ||= section.isAnimated && distance < ANIMATION_DISTANCE;
    }
  }
  culled.sections.sort((a, b) => a.order - b.order);
  return culled;
}

export function countByLevel({ sections }: Culled): number[] {
  const counts: number[] = [];
  for (const { tile } of sections) counts[tile.level] = (counts[tile.level] ?? 0) + 1;
  return Array.from(counts, (count) => count ?? 0);
}

/** Level 0 follows the rule for each 16-block cube. A larger section is kept whole if it reaches in at all. */
function keptOctants({ level, x, z }: Tile, section: GpuSection, ellipse: Ellipse): number {
  if (level > 0) return section.top > ellipse.bottom && section.bottom < ellipse.top ? ALL_OCTANTS : 0;
  let kept = 0;
  for (let octant = 0; octant < OCTANTS; octant++) {
    const y = section.y * 32 + (octant >> 2) * 16;
    if (ellipse.keeps(x * 32 + (octant & 1) * 16, y, z * 32 + (octant & 2) * 8)) kept |= 1 << octant;
  }
  return kept;
}

function countQuads({ offsets }: GpuSection, facings: number, octants: number): number {
  const groups = facings | (facings << CUT_OUT_GROUP) | (1 << TRANSLUCENT_GROUP);
  let quads = 0;
  for (let bucket = 0; bucket < GROUPS * OCTANTS; bucket++) {
    if ((groups >> (bucket >> 3)) & (octants >> (bucket & 7)) & 1) quads += offsets[bucket + 1] - offsets[bucket];
  }
  return quads;
}
