import {
  BYTE_ARRAY,
  COMPOUND,
  DOUBLE,
  END,
  INT_ARRAY,
  LIST,
  LONG,
  LONG_ARRAY,
  type NbtCursor,
} from '../../../nbt/cursor';
import { BIOME_CELLS, type Indices, LIGHT_BYTES, SECTION_BLOCKS } from '../../../voxel/column';
import { AIR } from '../../../voxel/names';
import { messageOf } from '../../../voxel/problem';
import type { Warn } from '../region/region';
import { BIOME_PALETTE, BLOCK_PALETTE, indicesOf, type PaletteKind, readPalette } from './palettes';
import { skipUnknownTag, type UnknownTag, unknownFormError } from './unknown-tags';

/** 64 cells never take this many longs, and a biome for every block never fewer. */
const LONGS_OF_BLOCK_BIOMES = 64;
/** Written by the mods that extend block ids: see extended-ids.ts. */
const EXTENDED_ARRAYS = ['Blocks16', 'Data16', 'Add2', 'BlocksB2Hi', 'BlocksB3', 'Data1High', 'Data2'];

/** What a section stores, in any era. Its arrays borrow the chunk's bytes. */
export class StoredSection {
  /** The game takes a missing height for 0 too. */
  y = 0;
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
  /** Those of `EXTENDED_ARRAYS` that it has. */
  extendedArrays: Record<string, Uint8Array> | null = null;
  /** JustEnoughIDs' palette. */
  numericPalette: Int32Array | null = null;
  unknownTag: UnknownTag | null = null;

  get isNumeric(): boolean {
    return this.ids !== null || this.extendedArrays?.Blocks16 !== undefined;
  }

  get hasBlocks(): boolean {
    return this.palette !== null || this.isNumeric;
  }
}

/** A palette and where its long array lies. */
interface Paletted {
  palette: number[] | null;
  start: number;
  longs: number;
}

export function parseSection(cursor: NbtCursor, warn: Warn): StoredSection {
  const section = new StoredSection();
  const blocks: Paletted = { palette: null, start: 0, longs: 0 };
  let biomes: Paletted | null = null;
  let isBefore118 = false;
  for (let type = cursor.field(); type !== END; type = cursor.field()) {
    if (type <= DOUBLE) readNumber(cursor, section, cursor.number(type));
    else if (type === COMPOUND && cursor.nameIs('block_states')) {
      const unknown = readPaletted(cursor, BLOCK_PALETTE, blocks, warn);
      if (unknown && !blocks.palette) throw unknownFormError(`block_states.${unknown.name}`);
    } else if (type === COMPOUND && (cursor.nameIs('biomes') || (!biomes && cursor.nameIs('noise_biomes')))) {
      biomes = { palette: null, start: 0, longs: 0 };
      readPaletted(cursor, BIOME_PALETTE, biomes, warn);
    } else if (type === LIST && cursor.nameIs('Palette')) {
      blocks.palette = readPalette(cursor, BLOCK_PALETTE, warn);
      isBefore118 = true;
    } else if (type === LONG_ARRAY && cursor.nameIs('BlockStates')) readLongs(cursor, type, blocks);
    else if (type === INT_ARRAY && cursor.nameIs('Palette')) section.numericPalette = cursor.intArray();
    else if (type !== BYTE_ARRAY || !readBytes(cursor, section)) {
      const unknown = skipUnknownTag(cursor, type, 3);
      if (unknown && !section.unknownTag?.isNamedLikeBlocks) section.unknownTag = unknown;
    }
  }
  if (blocks.palette?.length || blocks.longs > 0) unpackBlocks(cursor.view, blocks, section, isBefore118, warn);
  else if (!section.isNumeric) checkIsEmpty(section);
  if (biomes?.palette?.length) unpackBiomes(cursor.view, biomes, biomes.palette, section, warn);
  return section;
}

function unpackBlocks(
  view: DataView,
  stored: Paletted,
  section: StoredSection,
  isBefore118: boolean,
  warn: Warn,
): void {
  const { start, longs } = stored;
  const palette = stored.palette ?? [];
  section.palette = palette;
  // An upgrade by another tool can leave the numeric arrays behind.
  section.ids = section.extendedArrays = null;
  // From 1.18 the game does not look at the indices of a single state.
  if (palette.length === 1 && !isBefore118) return;
  try {
    section.blocks = indicesOf(view, start, longs, SECTION_BLOCKS, palette.length);
  } catch (error) {
    if (!isBefore118 || palette.length === 0 || longs === 0) throw error;
    const size = 2 ** Math.max(4, Math.ceil(Math.log2(palette.length)));
    section.palette = Array.from({ length: size }, (_, i) => palette[i] ?? AIR);
    section.blocks = indicesOf(view, start, longs, SECTION_BLOCKS, size);
    warn('Some blocks point outside their palette. They are shown as air, as the game shows them.');
  }
}

function unpackBiomes(view: DataView, stored: Paletted, palette: number[], section: StoredSection, warn: Warn): void {
  section.biomePalette = palette;
  if (palette.length === 1) return;
  section.biomeShift = stored.longs >= LONGS_OF_BLOCK_BIOMES ? 0 : 2;
  const count = section.biomeShift === 0 ? SECTION_BLOCKS : BIOME_CELLS;
  try {
    section.biomeCells = indicesOf(view, stored.start, stored.longs, count, palette.length);
  } catch (error) {
    warn(`The biomes of some sections cannot be read (${messageOf(error)}). Each shows its first biome.`);
  }
}

/** A section without blocks that we can read must not hold part of them either. */
function checkIsEmpty({ unknownTag, extendedArrays, numericPalette, add, data }: StoredSection): void {
  if (unknownTag?.isNamedLikeBlocks) throw unknownFormError(unknownTag.name);
  if (!extendedArrays && !numericPalette && !add && !data) return;
  if (unknownTag) throw unknownFormError(unknownTag.name);
  const parts = [data, add, numericPalette, ...Object.values(extendedArrays ?? {})];
  if (parts.some((part) => part?.some((value) => value !== 0))) {
    throw new Error('a section has block data but no Blocks array');
  }
}

/** Fills in `paletted`, and returns a field beside the known two that may hold blocks. */
function readPaletted(cursor: NbtCursor, kind: PaletteKind, paletted: Paletted, warn: Warn): UnknownTag | null {
  let unknown: UnknownTag | null = null;
  for (let type = cursor.field(); type !== END; type = cursor.field()) {
    if (type === LIST && cursor.nameIs('palette')) paletted.palette = readPalette(cursor, kind, warn);
    else if (cursor.nameIs('data') && holdsLongs(cursor, type)) readLongs(cursor, type, paletted);
    else unknown = skipUnknownTag(cursor, type, 4) ?? unknown;
  }
  return unknown;
}

/** The game takes a list of longs for an array of them. */
function holdsLongs(cursor: NbtCursor, type: number): boolean {
  return type === LONG_ARRAY || (type === LIST && cursor.bytes[cursor.pos] === LONG);
}

function readLongs(cursor: NbtCursor, type: number, paletted: Paletted): void {
  // But for its item type, a list lies as an array does.
  if (type === LIST) cursor.take(1);
  paletted.longs = cursor.array(LONG_ARRAY);
  paletted.start = cursor.arrayStart;
}

function readNumber(cursor: NbtCursor, section: StoredSection, value: number): void {
  if (cursor.nameIs('Y')) section.y = Math.floor(value);
  else if (cursor.nameIs('starlight.skylight_state')) section.isSkyDark = value === 1;
}

/** False when the array is not one that we know, and then it is not passed. */
function readBytes(cursor: NbtCursor, section: StoredSection): boolean {
  if (cursor.nameIs('SkyLight')) section.skyLight = readLight(cursor);
  else if (cursor.nameIs('BlockLight')) section.blockLight = readLight(cursor);
  else if (cursor.nameIs('Blocks')) section.ids = readUnlessEmpty(cursor);
  else if (cursor.nameIs('Data')) section.data = readUnlessEmpty(cursor);
  else if (cursor.nameIs('Add')) section.add = readUnlessEmpty(cursor);
  else {
    const tag = EXTENDED_ARRAYS.find((name) => cursor.nameIs(name));
    if (!tag) return false;
    const bytes = readUnlessEmpty(cursor);
    if (bytes) section.extendedArrays = { ...section.extendedArrays, [tag]: bytes };
  }
  return true;
}

function readLight(cursor: NbtCursor): Uint8Array | null {
  const bytes = cursor.byteArray();
  return bytes.length === LIGHT_BYTES ? bytes : null;
}

function readUnlessEmpty(cursor: NbtCursor): Uint8Array | null {
  const bytes = cursor.byteArray();
  return bytes.length > 0 ? bytes : null;
}
