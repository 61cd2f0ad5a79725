import { type ChunkPos, type Column, type ColumnSource, SECTION_BLOCKS } from '../voxel/column';
import { states } from '../voxel/names';

const COLUMNS = 256;
const INVISIBLE = /^minecraft:((cave_|void_)?air|barrier|light|structure_void|moving_piston)(\[|$)/;
export const NO_HEIGHT = -32768;

/** What is seen of a chunk from above. */
export interface ChunkSurface {
  x: number;
  z: number;
  /** By `z << 4 | x`: just above the highest visible block, or `NO_HEIGHT`. */
  heights: Int16Array;
  /** The greatest of them. */
  top: number;
  /** The share of its columns that have a visible block. */
  cover: number;
  isTopBedrock: boolean;
}

const isVisible = new Uint16Array(SECTION_BLOCKS);

function surfaceOf(column: Column): ChunkSurface | null {
  let surface: ChunkSurface | null = null;
  let covered = 0;
  for (let i = column.sections.length - 1; i >= 0 && covered < COLUMNS; i--) {
    const { palette, blocks } = column.sections[i];
    const visibility = Array.from(palette, (state) => Number(!INVISIBLE.test(states.name(state))));
    if (!visibility.includes(1)) continue;
    if (blocks) blocks.unpack(visibility, isVisible);
    else isVisible.fill(visibility[0]);
    for (let index = isVisible.lastIndexOf(1); index >= 0 && covered < COLUMNS; index--) {
      if (isVisible[index] === 0) continue;
      const height = (column.minSection + i) * 16 + (index >> 8) + 1;
      surface ??= {
        x: column.x,
        z: column.z,
        heights: new Int16Array(COLUMNS).fill(NO_HEIGHT),
        top: height,
        cover: 0,
        isTopBedrock: states.name(palette[blocks?.at(index) ?? 0]) === 'minecraft:bedrock',
      };
      if (surface.heights[index & 255] !== NO_HEIGHT) continue;
      surface.heights[index & 255] = height;
      surface.cover = ++covered / COLUMNS;
    }
  }
  return surface;
}

/** Of those chunks that have a visible block, in an order that does not depend on how they were read. */
export async function readSurfaces(source: ColumnSource, chunks: readonly ChunkPos[]): Promise<ChunkSurface[]> {
  const surfaces: (ChunkSurface | null)[] = [];
  await source.read(chunks, (column) => surfaces.push(surfaceOf(column)));
  return surfaces.filter((surface) => surface !== null).sort((a, b) => a.x - b.x || a.z - b.z);
}
