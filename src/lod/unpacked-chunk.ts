import { type BlockTable, HAS_MODEL, LAVA, WATER } from '../blocks/block-table';
import { biomeAt, type ChunkSection, type Column, lightAt, SECTION_BLOCKS } from '../voxel/column';
import { buriedBelow, hasSkyLight } from './underground';

/** A number stands for a section that is the same throughout. */
export interface UnpackedSection {
  states: Uint16Array | number;
  /** Sky << 4 | block. */
  light: Uint8Array | number;
  /** 64 cells. */
  biomes: Uint16Array | number;
}

/** A copy of a column that outlives the read, because each chunk borders on several level-0 tiles. */
export interface UnpackedChunk {
  minSection: number;
  sections: UnpackedSection[];
  /** From the lowest section with anything to draw to just above the highest. `top <= bottom` if there is none. */
  bottom: number;
  top: number;
  hasBlockLight: boolean;
  hasSkyLight: boolean;
  buriedY: number;
}

function unpackStates({ blocks, palette }: ChunkSection): Uint16Array | number {
  if (!blocks) return palette[0];
  const states = new Uint16Array(SECTION_BLOCKS);
  blocks.unpack(palette, states);
  return states;
}

function unpackLight({ skyLight, blockLight }: ChunkSection): Uint8Array | number {
  if (typeof skyLight === 'number' && typeof blockLight === 'number') return (skyLight << 4) | blockLight;
  const light = new Uint8Array(SECTION_BLOCKS);
  for (let i = 0; i < SECTION_BLOCKS; i++) light[i] = (lightAt(skyLight, i) << 4) | lightAt(blockLight, i);
  return light;
}

function unpackBiomes(column: Column, section: ChunkSection, base: number): Uint16Array | number {
  if (!section.biomeCells) return section.biomePalette[0];
  const cells = new Uint16Array(64);
  for (let i = 0; i < 64; i++) cells[i] = biomeAt(column, (i & 3) * 4 + 2, base + (i >> 4) * 4, (i & 12) + 2);
  return cells;
}

export function unpackChunk(column: Column, table: BlockTable): UnpackedChunk {
  const { minSection } = column;
  const isDrawn = ({ blocks, palette }: ChunkSection): boolean =>
    blocks !== null || (table.flags[palette[0]] & (HAS_MODEL | WATER | LAVA)) !== 0;
  return {
    minSection,
    sections: column.sections.map((section, i) => ({
      states: unpackStates(section),
      light: column.hasLight ? unpackLight(section) : 0,
      biomes: unpackBiomes(column, section, (minSection + i) * 16),
    })),
    bottom: (minSection + Math.max(0, column.sections.findIndex(isDrawn))) * 16,
    top: (minSection + column.sections.findLastIndex(isDrawn) + 1) * 16,
    hasBlockLight: column.hasLight,
    hasSkyLight: hasSkyLight(column),
    buriedY: buriedBelow(column, table),
  };
}
