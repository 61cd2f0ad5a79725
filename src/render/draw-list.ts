import type { Ellipse } from '../lod/ellipse';
import { GROUPS, OCTANTS, SLANTED_GROUP, TRANSLUCENT_GROUP } from '../mesh/quad-format';
import type { Camera } from '../voxel/camera';
import { DOWN, EAST, NORTH, SOUTH, UP, WEST } from '../voxel/face';
import { sectionHeight, tileWidth } from '../voxel/tile';
import type { Frustum } from './frustum';
import type { GpuSection, GpuTile } from './gpu-tiles';
import type { QuadArena } from './quad-arena';
import { type Placement, QuadBatch } from './quad-batch';
import { SORT_BUDGET, sortTranslucent } from './translucent-sort';

const ALL_OCTANTS = 0xff;
/** Models and scattered plants may reach this far out of their section. */
const OVERHANG = 1.5;
const ANIMATION_DISTANCE = 48;
/** Flipping these bits of the camera's octant visits the others far to near. */
const FAR_TO_NEAR = [7, 6, 5, 3, 4, 2, 1, 0];

interface Visible {
  section: GpuSection;
  tile: GpuTile['tile'];
  /** Manhattan, to its centre. */
  order: number;
  groups: number;
  octants: number;
}

/** Decides what a frame draws: by frustum, by ellipse, and by which way faces point. */
export class DrawList {
  readonly opaque = new QuadBatch();
  readonly translucent = new QuadBatch();
  sectionsByLevel: number[] = [];
  /** Quads that only the ellipse or the vertical range kept from being drawn. */
  quadsCulled = 0;
  /** Some of those only by the vertical range. */
  isCulledByHeight = false;
  /** The distance to the nearest section drawn. */
  nearest = Infinity;
  /** An animated texture is close enough to be seen moving. */
  showsAnimation = false;
  /** Some translucent quads still wait to be sorted. */
  isUnfinished = false;
  private readonly placement: Placement = { x: 0, y: 0, z: 0, level: 0, table: 0 };

  constructor(private readonly arena: QuadArena) {}

  get quadsDrawn(): number {
    return this.opaque.quads + this.translucent.quads;
  }

  clear(): void {
    this.sectionsByLevel = [];
    this.quadsCulled = 0;
    this.isCulledByHeight = false;
    this.nearest = Infinity;
    this.showsAnimation = false;
    this.opaque.clear();
    this.translucent.clear();
  }

  build(tiles: readonly GpuTile[], camera: Camera, frustum: Frustum, ellipse: Ellipse): void {
    this.clear();
    const visible: Visible[] = [];
    for (const tile of tiles) this.collect(tile, camera, frustum, ellipse, visible);
    visible.sort((a, b) => a.order - b.order);
    this.sortTranslucents(visible, camera);
    for (const entry of visible) this.addOpaque(entry, camera);
    for (let i = visible.length - 1; i >= 0; i--) this.addTranslucent(visible[i], camera);
    this.opaque.upload();
    this.translucent.upload();
  }

  private collect(gpuTile: GpuTile, camera: Camera, frustum: Frustum, ellipse: Ellipse, visible: Visible[]): void {
    const { tile, sections } = gpuTile;
    const width = tileWidth(tile.level);
    const west = tile.x * width - camera.x - OVERHANG;
    const north = tile.z * width - camera.z - OVERHANG;
    const east = west + width + 2 * OVERHANG;
    const south = north + width + 2 * OVERHANG;
    if (sections.length === 0) return;
    if (
      !frustum.meets(west, gpuTile.bottom - camera.y - OVERHANG, north, east, gpuTile.top - camera.y + OVERHANG, south)
    ) {
      return;
    }
    const sides = (+(north < 0) << SOUTH) | (+(south > 0) << NORTH) | (+(west < 0) << EAST) | (+(east > 0) << WEST);
    const across = Math.max(west, 0, -east) ** 2 + Math.max(north, 0, -south) ** 2;
    const meetsEllipse = ellipse.meets(tile.x * width, tile.z * width, width);
    for (const section of sections) {
      const bottom = section.bottom - camera.y - OVERHANG;
      const top = section.top - camera.y + OVERHANG;
      if (!frustum.meets(west, bottom, north, east, top, south)) continue;
      const groups = sides | (+(bottom < 0) << UP) | (+(top > 0) << DOWN) | (1 << SLANTED_GROUP);
      const octants = meetsEllipse ? keptOctants(tile, section, ellipse) : 0;
      if (octants !== ALL_OCTANTS) this.quadsCulled += countQuads(section, groups, ~octants);
      this.isCulledByHeight ||= meetsEllipse && (section.top <= ellipse.bottom || section.bottom >= ellipse.top);
      if (octants === 0) continue;
      const distance = Math.sqrt(across + Math.max(bottom, 0, -top) ** 2);
      const middleY = (section.y + 0.5) * sectionHeight(tile.level) - camera.y;
      const order = Math.abs(west + east) / 2 + Math.abs(north + south) / 2 + Math.abs(middleY);
      visible.push({ section, tile, order, groups, octants });
      this.nearest = Math.min(this.nearest, distance);
      this.showsAnimation ||= section.isAnimated && distance < ANIMATION_DISTANCE;
      while (this.sectionsByLevel.length <= tile.level) this.sectionsByLevel.push(0);
      this.sectionsByLevel[tile.level]++;
    }
  }

  private sortTranslucents(nearestFirst: readonly Visible[], { x, y, z }: Camera): void {
    let budget = SORT_BUDGET;
    for (const { section, tile } of nearestFirst) {
      if (!section.sortable || budget <= 0) continue;
      budget -= sortTranslucent(section, [x - tile.x * 32, y - section.y * 32, z - tile.z * 32], this.arena);
    }
    this.isUnfinished = budget <= 0;
  }

  private place({ section, tile }: Visible, camera: Camera): Placement {
    const { placement } = this;
    placement.x = tile.x * tileWidth(tile.level) - Math.floor(camera.x);
    placement.y = section.y * sectionHeight(tile.level) - Math.floor(camera.y);
    placement.z = tile.z * tileWidth(tile.level) - Math.floor(camera.z);
    placement.level = tile.level;
    placement.table = section.start + section.offsets[GROUPS * OCTANTS];
    return placement;
  }

  /** Neighbouring ranges are joined, since each one wastes part of a page. */
  private addOpaque(entry: Visible, camera: Camera): void {
    const { start, offsets } = entry.section;
    const placement = this.place(entry, camera);
    const step = entry.octants === ALL_OCTANTS ? OCTANTS : 1;
    let first = 0;
    for (let bucket = 0; bucket < TRANSLUCENT_GROUP * OCTANTS; bucket += step) {
      const isShown = (entry.groups >> (bucket >> 3)) & (entry.octants >> (bucket & 7)) & 1;
      if (isShown || offsets[bucket] === offsets[bucket + step]) continue;
      this.opaque.add(placement, start + first, start + offsets[bucket]);
      first = offsets[bucket + step];
    }
    this.opaque.add(placement, start + first, start + offsets[TRANSLUCENT_GROUP * OCTANTS]);
  }

  private addTranslucent(entry: Visible, camera: Camera): void {
    const { start, offsets, sortable } = entry.section;
    const first = TRANSLUCENT_GROUP * OCTANTS;
    if (offsets[first] === offsets[first + OCTANTS]) return;
    const placement = this.place(entry, camera);
    if (entry.octants === ALL_OCTANTS && !sortable) {
      this.translucent.add(placement, start + offsets[first], start + offsets[first + OCTANTS]);
      return;
    }
    const own = +(placement.x <= -16) | (+(placement.z <= -16) << 1) | (+(placement.y <= -16) << 2);
    for (const flip of FAR_TO_NEAR) {
      const bucket = first + (own ^ flip);
      if ((entry.octants >> (own ^ flip)) & 1) {
        this.translucent.add(placement, start + offsets[bucket], start + offsets[bucket + 1]);
      }
    }
  }
}

/** Level 0 follows the rule for each 16-block cube. A larger section is kept whole if it reaches in at all. */
function keptOctants({ level, x, z }: GpuTile['tile'], section: GpuSection, ellipse: Ellipse): number {
  if (level > 0) return section.top > ellipse.bottom && section.bottom < ellipse.top ? ALL_OCTANTS : 0;
  let kept = 0;
  for (let octant = 0; octant < OCTANTS; octant++) {
    const y = section.y * 32 + (octant >> 2) * 16;
    if (ellipse.keeps(x * 32 + (octant & 1) * 16, y, z * 32 + (octant & 2) * 8)) kept |= 1 << octant;
  }
  return kept;
}

function countQuads({ offsets }: GpuSection, groups: number, octants: number): number {
  let quads = 0;
  for (let bucket = 0; bucket < GROUPS * OCTANTS; bucket++) {
    const isFacing = ((groups | (1 << TRANSLUCENT_GROUP)) >> (bucket >> 3)) & 1;
    if (isFacing & (octants >> (bucket & 7))) quads += offsets[bucket + 1] - offsets[bucket];
  }
  return quads;
}
