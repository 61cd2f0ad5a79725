import { type BlockTable, HAS_MODEL, LAVA, WATER } from '../blocks/block-table';
import { biomeAt, type ChunkSection, type Column, type Light, lightAt, SECTION_BLOCKS } from '../voxel/column';
import { buriedBelow, hasSkyLight } from './underground';

/** A number stands for a section that is the same throughout. Arrays are words, which copy faster than blocks. */
export interface UnpackedSection {
  /** Two states to a word, the first in its low half. */
  states: Int32Array | number;
  /** Four cells to a word, each sky << 4 | block. */
  light: Int32Array | number;
  /** 64 cells. */
  biomes: number[] | number;
}

/** A copy of a column that outlives the read, because each chunk borders on several level-0 tiles. */
export interface UnpackedChunk {
  minSection: number;
  sections: UnpackedSection[];
  /** From the lowest section with anything to draw to just above the highest. `top <= bottom` if there is none. */
  bottom: number;
  top: number;
  /** What a cell starts with where light has to be computed, as sky << 4 | block. */
  leastLight: number;
  hasBlockLight: boolean;
  hasSkyLight: boolean;
  buriedY: number;
}

const STATE_WORDS = SECTION_BLOCKS / 2;
const LIGHT_WORDS = SECTION_BLOCKS / 4;
const scratch = new Uint16Array(SECTION_BLOCKS);
const scratchWords = new Int32Array(scratch.buffer);

const hasEvenLight = ({ skyLight, blockLight }: ChunkSection): boolean =>
  typeof skyLight === 'number' && typeof blockLight === 'number';

function unpackStates({ blocks, palette }: ChunkSection, take: (words: number) => Int32Array): Int32Array | number {
  if (!blocks) return palette[0];
  const words = take(STATE_WORDS);
  blocks.unpack(palette, scratch);
  words.set(scratchWords);
  return words;
}

function addLight(words: Int32Array, levels: Light, shift: number): void {
  if (typeof levels === 'number') {
    for (let i = 0; levels !== 0 && i < LIGHT_WORDS; i++) words[i] |= (levels * 0x01010101) << shift;
    return;
  }
  for (let i = 0; i < LIGHT_WORDS; i++) {
    const pairs = levels[i * 2] | (levels[i * 2 + 1] << 16);
    words[i] |= ((pairs | (pairs << 4)) & 0x0f0f0f0f) << shift;
  }
}

function unpackLight(section: ChunkSection, take: (words: number) => Int32Array): Int32Array | number {
  if (hasEvenLight(section)) return (lightAt(section.skyLight, 0) << 4) | lightAt(section.blockLight, 0);
  const words = take(LIGHT_WORDS);
  addLight(words, section.skyLight, 4);
  addLight(words, section.blockLight, 0);
  return words;
}

function unpackBiomes(column: Column, section: ChunkSection, base: number): number[] | number {
  if (!section.biomeCells) return section.biomePalette[0];
  const cells: number[] = [];
  for (let i = 0; i < 64; i++) cells.push(biomeAt(column, (i & 3) * 4 + 2, base + (i >> 4) * 4, (i & 12) + 2));
  return cells;
}

/** Hands out parts of one buffer, since allocating one for each section costs more than unpacking it. */
function storageFor({ sections, hasLight }: Column): (words: number) => Int32Array {
  const wordsOf = (section: ChunkSection): number =>
    (section.blocks ? STATE_WORDS : 0) + (hasLight && !hasEvenLight(section) ? LIGHT_WORDS : 0);
  const storage = new Int32Array(sections.reduce((sum, section) => sum + wordsOf(section), 0));
  let used = 0;
  return (words) => {
    used += words;
    return storage.subarray(used - words, used);
  };
}

export function unpackChunk(column: Column, table: BlockTable): UnpackedChunk {
  const { minSection } = column;
  const take = storageFor(column);
  const leastLight = (column.leastSkyLight ?? 0) << 4;
  const isDrawn = ({ blocks, palette }: ChunkSection): boolean =>
    blocks !== null || (table.flags[palette[0]] & (HAS_MODEL | WATER | LAVA)) !== 0;
  return {
    minSection,
    sections: column.sections.map((section, i) => ({
      states: unpackStates(section, take),
      light: column.hasLight ? unpackLight(section, take) : leastLight,
      biomes: unpackBiomes(column, section, (minSection + i) * 16),
    })),
    bottom: (minSection + Math.max(0, column.sections.findIndex(isDrawn))) * 16,
    top: (minSection + column.sections.findLastIndex(isDrawn) + 1) * 16,
    leastLight,
    hasBlockLight: column.hasLight,
    hasSkyLight: hasSkyLight(column),
    buriedY: buriedBelow(column, table),
  };
}
