import {
  type ChunkPos,
  type ChunkSection,
  type Column,
  type ColumnSource,
  PlainIndices,
  SECTION_BLOCKS,
  unpackRaw,
} from '../voxel/column';
import { AIR } from '../voxel/names';
import type { Bounds } from '../world/world';

const DAYLIGHT = { skyLight: 15, blockLight: 0 };

/** A source with air in place of all that lies outside a box, so that the meshers close the box's sides. */
export class BoxedSource implements ColumnSource {
  /** `isEvenlyLit` replaces the saved light, which a model does not show, so that none is unpacked or computed. */
  constructor(
    private readonly source: ColumnSource,
    private readonly box: Bounds,
    private readonly isEvenlyLit: boolean,
  ) {}

  chunksIn(regionX: number, regionZ: number): Promise<ChunkPos[]> {
    return this.source.chunksIn(regionX, regionZ);
  }

  /** The chunks that border on the box are read too, because tints blend with their biomes. */
  read(chunks: readonly ChunkPos[], visit: (column: Column) => void, isFar?: boolean): Promise<void> {
    const { min, max } = this.box;
    const isNear = (chunk: number, axis: number): boolean =>
      chunk >= (min[axis] >> 4) - 1 && chunk <= (max[axis] >> 4) + 1;
    const wanted = chunks.filter(([x, z]) => isNear(x, 0) && isNear(z, 2));
    return this.source.read(wanted, (column) => visit(this.clipColumn(column)), isFar);
  }

  forget(chunks: readonly ChunkPos[]): void {
    this.source.forget(chunks);
  }

  private clipColumn(column: Column): Column {
    const { x, z, minSection } = column;
    const sections = column.sections.map((section, i) => this.clip(section, [x * 16, (minSection + i) * 16, z * 16]));
    return { ...column, sections, hasLight: column.hasLight || this.isEvenlyLit };
  }

  /** What is cut gets daylight: far levels fill dark space in as a cave. */
  private clip(section: ChunkSection, corner: number[]): ChunkSection {
    const low = corner.map((start, axis) => Math.max(0, this.box.min[axis] - start));
    const high = corner.map((start, axis) => Math.min(15, this.box.max[axis] - start));
    const isAir = !section.blocks && section.palette[0] === AIR;
    if (isAir || low.some((start, axis) => start > high[axis])) {
      return { ...section, ...DAYLIGHT, palette: [AIR], blocks: null };
    }
    if (low.every((start, axis) => start === 0 && high[axis] === 15)) {
      return this.isEvenlyLit ? { ...section, ...DAYLIGHT } : section;
    }
    const indices = new Uint16Array(SECTION_BLOCKS);
    if (section.blocks) unpackRaw(section.blocks, indices);
    const palette = Array.from(section.palette);
    const air = palette.includes(AIR) ? palette.indexOf(AIR) : palette.push(AIR) - 1;
    for (let row = 0; row < SECTION_BLOCKS; row += 16) {
      const [y, z] = [row >> 8, (row >> 4) & 15];
      if (y < low[1] || y > high[1] || z < low[2] || z > high[2]) indices.fill(air, row, row + 16);
      else indices.fill(air, row, row + low[0]).fill(air, row + high[0] + 1, row + 16);
    }
    return { ...section, ...DAYLIGHT, palette, blocks: new PlainIndices(indices) };
  }
}
