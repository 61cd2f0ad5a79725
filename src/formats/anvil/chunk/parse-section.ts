import { BYTE_ARRAY, COMPOUND, END, LIST, LONG_ARRAY, type NbtCursor } from '../../../nbt/cursor';
import { BIOME_CELLS, type Indices, LIGHT_BYTES, SECTION_BLOCKS } from '../../../voxel/column';
import { BIOME_PALETTE, BLOCK_PALETTE, indicesOf, type PaletteKind, readPalette } from './palettes';

/** 64 cells never take this many longs, and a biome for every block never fewer. */
const LONGS_OF_BLOCK_BIOMES = 64;

/** What a section stores, in any era. Its arrays borrow the chunk's bytes. */
export class StoredSection {
  y = Number.NaN;
  palette: number[] | null = null;
  blocks: Indices | null = null;
  biomePalette: number[] | null = null;
  biomeCells: Indices | null = null;
  biomeShift: 0 | 2 = 2;
  skyLight: Uint8Array | null = null;
  blockLight: Uint8Array | null = null;
  /** Starlight's mark for sky light that is zero throughout. */
  isSkyDark = false;
  /** Before 1.13: the low byte of each id, its high bits, and its data value. */
  ids: Uint8Array | null = null;
  add: Uint8Array | null = null;
  data: Uint8Array | null = null;
}

/** A palette and where its long array lies. */
interface Paletted {
  palette: number[] | null;
  start: number;
  longs: number;
}

export function parseSection(cursor: NbtCursor): StoredSection {
  const section = new StoredSection();
  let blocks: Paletted = { palette: null, start: 0, longs: 0 };
  let biomes: Paletted | null = null;
  for (let type = cursor.field(); type !== END; type = cursor.field()) {
    if (cursor.nameIs('Y')) section.y = cursor.number(type);
    else if (type === COMPOUND && cursor.nameIs('block_states')) blocks = readPaletted(cursor, BLOCK_PALETTE);
    else if (type === COMPOUND && (cursor.nameIs('biomes') || (!biomes && cursor.nameIs('noise_biomes')))) {
      biomes = readPaletted(cursor, BIOME_PALETTE);
    } else if (type === BYTE_ARRAY) readBytes(cursor, section);
    else if (type === LIST && cursor.nameIs('Palette')) blocks.palette = readPalette(cursor, BLOCK_PALETTE);
    else if (type === LONG_ARRAY && cursor.nameIs('BlockStates')) readLongs(cursor, blocks);
    else if (cursor.nameIs('starlight.skylight_state')) section.isSkyDark = cursor.number(type) === 1;
    else cursor.skip(type, 3);
  }
  if (blocks.palette?.length || blocks.longs > 0) {
    section.palette = blocks.palette ?? [];
    section.blocks = indicesOf(cursor.view, blocks.start, blocks.longs, SECTION_BLOCKS, section.palette.length);
  }
  if (biomes?.palette?.length) {
    section.biomePalette = biomes.palette;
    section.biomeShift = biomes.longs >= LONGS_OF_BLOCK_BIOMES ? 0 : 2;
    const count = section.biomeShift === 0 ? SECTION_BLOCKS : BIOME_CELLS;
    section.biomeCells = indicesOf(cursor.view, biomes.start, biomes.longs, count, biomes.palette.length);
  }
  return section;
}

function readPaletted(cursor: NbtCursor, kind: PaletteKind): Paletted {
  const paletted: Paletted = { palette: null, start: 0, longs: 0 };
  for (let type = cursor.field(); type !== END; type = cursor.field()) {
    if (type === LIST && cursor.nameIs('palette')) paletted.palette = readPalette(cursor, kind);
    else if (type === LONG_ARRAY && cursor.nameIs('data')) readLongs(cursor, paletted);
    else cursor.skip(type, 4);
  }
  return paletted;
}

function readLongs(cursor: NbtCursor, paletted: Paletted): void {
  paletted.longs = cursor.array(LONG_ARRAY);
  paletted.start = cursor.arrayStart;
}

function readBytes(cursor: NbtCursor, section: StoredSection): void {
  const bytes = cursor.byteArray();
  const light = bytes.length === LIGHT_BYTES ? bytes : null;
  if (cursor.nameIs('SkyLight')) section.skyLight = light;
  else if (cursor.nameIs('BlockLight')) section.blockLight = light;
  else if (cursor.nameIs('Blocks')) section.ids = bytes;
  else if (cursor.nameIs('Data')) section.data = bytes;
  else if (cursor.nameIs('Add')) section.add = bytes;
}
