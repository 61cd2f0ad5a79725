import type { Ellipse } from '../../lod/ellipse';
import { CUT_OUT_GROUP, GROUPS, OCTANTS, TRANSLUCENT_GROUP } from '../../mesh/quad-format';
import type { Camera, Vec3 } from '../../voxel/camera';
import { sectionHeight, tileWidth } from '../../voxel/tile';
import type { GpuTile } from '../gpu-tiles';
import type { View } from '../view';
import { ALL_OCTANTS, type Culled, cullSections, NOTHING_VISIBLE, type VisibleSection } from './cull-sections';
import type { QuadArena } from './quad-arena';
import { type Placement, QuadBatch } from './quad-batch';
import { SORT_BUDGET, sortTranslucent } from './translucent-sort';

/** Flipping these bits of the eye's octant visits the others far to near. */
const FAR_TO_NEAR = [7, 6, 5, 3, 4, 2, 1, 0];

/** What there is to draw, whoever looks at it. */
export interface TerrainToDraw {
  tiles: readonly GpuTile[];
  ellipse: Ellipse;
  cutY: number | null;
}

/** The quads that one view sees, as three draw calls: opaque ones near to far, and translucent ones far to near. */
export class DrawList {
  readonly solid = new QuadBatch();
  readonly cutOut = new QuadBatch();
  readonly translucent = new QuadBatch();
  culled: Culled = NOTHING_VISIBLE;
  /** Some translucent quads still wait to be sorted. */
  isUnfinished = false;
  private readonly batches = [this.solid, this.cutOut, this.translucent];
  private readonly placement: Placement = { x: 0, y: 0, z: 0, level: 0, table: 0 };

  /** Translucent quads are sorted in place in the arena, so only one list may have it. The others leave them out. */
  constructor(private readonly arena: QuadArena | null = null) {}

  get quadsDrawn(): number {
    return this.batches.reduce((sum, { quads }) => sum + quads, 0);
  }

  get bytes(): number {
    return this.batches.reduce((sum, { bytes }) => sum + bytes, 0);
  }

  clear(): void {
    this.culled = NOTHING_VISIBLE;
    for (const batch of this.batches) batch.clear();
  }

  /** Leaves out what lies more than `far` ahead. */
  build({ tiles, ellipse, cutY }: TerrainToDraw, view: View, far?: number): void {
    this.clear();
    this.culled = cullSections(tiles, ellipse, view, far);
    const { sections, eye } = this.culled;
    for (const visible of sections) {
      const placement = this.place(visible, view.camera);
      // Until it is built again, a section above a new cut needs the program that can discard.
      const crossesCut = cutY !== null && visible.section.top > cutY + 1;
      addOpaque(crossesCut ? this.cutOut : this.solid, placement, visible, 0);
      addOpaque(this.cutOut, placement, visible, CUT_OUT_GROUP);
    }
    if (this.arena) {
      this.sortTranslucents(sections, eye, this.arena);
      for (let i = sections.length - 1; i >= 0; i--) this.addTranslucent(sections[i], view.camera, eye);
    }
    for (const batch of this.batches) batch.upload();
  }

  private sortTranslucents(nearestFirst: readonly VisibleSection[], [x, y, z]: Vec3, arena: QuadArena): void {
    let budget = SORT_BUDGET;
    for (const { section, tile } of nearestFirst) {
      if (!section.sortable || budget <= 0) continue;
      budget -= sortTranslucent(section, [x - tile.x * 32, y - section.y * 32, z - tile.z * 32], arena);
    }
    this.isUnfinished = budget <= 0;
  }

  private place({ section, tile }: VisibleSection, camera: Camera): Placement {
    const { placement } = this;
    placement.x = tile.x * tileWidth(tile.level) - Math.floor(camera.x);
    placement.y = section.y * sectionHeight(tile.level) - Math.floor(camera.y);
    placement.z = tile.z * tileWidth(tile.level) - Math.floor(camera.z);
    placement.level = tile.level;
    placement.table = section.start + section.offsets[GROUPS * OCTANTS];
    return placement;
  }

  private addTranslucent(visible: VisibleSection, camera: Camera, eye: Vec3): void {
    const { section, tile, octants } = visible;
    const { start, offsets } = section;
    const first = TRANSLUCENT_GROUP * OCTANTS;
    if (offsets[first] === offsets[first + OCTANTS]) return;
    const placement = this.place(visible, camera);
    if (octants === ALL_OCTANTS && !section.sortable) {
      this.translucent.add(placement, start + offsets[first], start + offsets[first + OCTANTS]);
      return;
    }
    const isPastMiddle = (along: number, index: number): number => Number(along >= index * 32 + 16);
    const own =
      isPastMiddle(eye[0], tile.x) | (isPastMiddle(eye[2], tile.z) << 1) | (isPastMiddle(eye[1], section.y) << 2);
    for (const flip of FAR_TO_NEAR) {
      const bucket = first + (own ^ flip);
      if ((octants >> (own ^ flip)) & 1) {
        this.translucent.add(placement, start + offsets[bucket], start + offsets[bucket + 1]);
      }
    }
  }
}

/** Adds the solid or the cut-out groups. Neighbouring ranges are joined, since each one wastes part of a page. */
function addOpaque(batch: QuadBatch, placement: Placement, visible: VisibleSection, firstGroup: number): void {
  const { start, offsets } = visible.section;
  const [base, buckets] = [firstGroup * OCTANTS, CUT_OUT_GROUP * OCTANTS];
  const step = visible.octants === ALL_OCTANTS ? OCTANTS : 1;
  let first = offsets[base];
  if (first === offsets[base + buckets]) return;
  for (let bucket = 0; bucket < buckets; bucket += step) {
    const isShown = (visible.facings >> (bucket >> 3)) & (visible.octants >> (bucket & 7)) & 1;
    if (isShown || offsets[base + bucket] === offsets[base + bucket + step]) continue;
    batch.add(placement, start + first, start + offsets[base + bucket]);
    first = offsets[base + bucket + step];
  }
  batch.add(placement, start + first, start + offsets[base + buckets]);
}
