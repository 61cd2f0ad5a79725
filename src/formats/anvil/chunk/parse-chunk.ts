import { BYTE_ARRAY, COMPOUND, DOUBLE, END, INT_ARRAY, LIST, NbtCursor, STRING } from '../../../nbt/cursor';
import { openRoot } from '../../../nbt/tree';
import type { Warn } from '../region/region';
import { parseSection, StoredSection } from './parse-section';
import { skipUnknownTag, unknownFormError } from './unknown-tags';

/** Y -2032 to 2031, and a section of light at each end. */
const MIN_SECTION = -128;
const MAX_SECTION = 127;
const MAX_SECTIONS = 1024;
const COLUMNS = 256;

/** What a terrain chunk stores, in any era. Its arrays borrow the chunk's bytes. */
export class ParsedChunk {
  dataVersion = 0;
  xPos: number | null = null;
  zPos: number | null = null;
  /** Without `minecraft:`. Null before 1.13. */
  status: string | null = null;
  /** What it had reached before the game began to deepen it for 1.18. */
  statusBeforeUpgrade: string | null = null;
  wasNumeric = false;
  terrainPopulated: boolean | null = null;
  lightPopulated: boolean | null = null;
  isLightOn: boolean | null = null;
  /** Null when it has no list of them. */
  sections: StoredSection[] | null = null;
  /** McRegion's arrays, 128 high and in x, z, y order. */
  tall: StoredSection | null = null;
  /** Before 1.18: 256 columns, or cells of 4 × 4 × 4. */
  biomeIds: Uint8Array | Int32Array | null = null;
  /** From the mods that extend biome ids. It replaces `biomeIds`. */
  extendedBiomeIds: Int32Array | null = null;
  /** Where the list of block entities begins, before 1.18. */
  tileEntities = 0;

  constructor(readonly nbt: Uint8Array) {}
}

/** Goes by the structure and not by the version, so that the forms of every era and of snapshots between them open. */
export function parseChunk(nbt: Uint8Array, warn: Warn): ParsedChunk {
  const cursor = new NbtCursor(nbt);
  const chunk = new ParsedChunk(nbt);
  openRoot(cursor);
  const start = cursor.pos;
  readFields(cursor, chunk, true, warn);
  if (chunk.sections?.length) checkUnknownTags(chunk.sections, warn);
  else if (!chunk.tall?.ids) checkHasNoBlocks(new NbtCursor(nbt, start), 1);
  return chunk;
}

/** Mods keep all sorts in sections, so an unknown tag costs the chunk only where no blocks could be read. */
function checkUnknownTags(sections: StoredSection[], warn: Warn): void {
  for (const { unknownTag: tag, hasBlocks } of sections) {
    if (!tag || (hasBlocks && !tag.isNamedLikeBlocks)) continue;
    if (!sections.some((section) => section.hasBlocks)) throw unknownFormError(tag.name);
    warn(
      `Some sections hold "${tag.name}", which Lodescope does not read. If it is block data, their blocks are wrong.`,
    );
  }
}

/** For a chunk without sections, which is either empty or in a form that we do not know. */
function checkHasNoBlocks(cursor: NbtCursor, depth: number): void {
  for (let type = cursor.field(); type !== END; type = cursor.field()) {
    if (type === COMPOUND && depth === 1 && cursor.nameIs('Level')) checkHasNoBlocks(cursor, 2);
    else {
      const tag = skipUnknownTag(cursor, type, depth);
      if (tag?.isNamedLikeBlocks && (tag.isLarge || /^sections$/i.test(tag.name))) throw unknownFormError(tag.name);
    }
  }
}

function readFields(cursor: NbtCursor, chunk: ParsedChunk, isRoot: boolean, warn: Warn): void {
  for (let type = cursor.field(); type !== END; type = cursor.field()) {
    if (type <= DOUBLE) readNumber(cursor, chunk, cursor.number(type));
    else if (type === LIST && (cursor.nameIs('sections') || cursor.nameIs('Sections')))
      readSections(cursor, chunk, warn);
    else if (type === STRING && isStatus(cursor)) chunk.status = readStatus(cursor);
    else if (type === COMPOUND && isRoot && cursor.nameIs('Level')) readFields(cursor, chunk, false, warn);
    else if (type === COMPOUND && cursor.nameIs('below_zero_retrogen')) readRetrogen(cursor, chunk);
    else if (type === INT_ARRAY && cursor.nameIs('Biomes')) chunk.biomeIds = cursor.intArray();
    else if (type === BYTE_ARRAY) readBytes(cursor, chunk);
    else {
      if (type === LIST && cursor.nameIs('TileEntities')) chunk.tileEntities = cursor.pos;
      cursor.skip(type, isRoot ? 1 : 2);
    }
  }
}

function isStatus(cursor: NbtCursor): boolean {
  return cursor.nameIs('Status') || cursor.nameIs('status');
}

function readStatus(cursor: NbtCursor): string {
  const status = cursor.string();
  return status.startsWith('minecraft:') ? status.slice('minecraft:'.length) : status;
}

function readNumber(cursor: NbtCursor, chunk: ParsedChunk, value: number): void {
  if (cursor.nameIs('DataVersion')) chunk.dataVersion = value;
  else if (cursor.nameIs('xPos')) chunk.xPos = value;
  else if (cursor.nameIs('zPos')) chunk.zPos = value;
  // Starlight writes `isLightOn` as false, so that the plain game lights the chunk again.
  else if (cursor.nameIs('isLightOn') || cursor.nameIs('starlight.light_version')) chunk.isLightOn ||= value !== 0;
  else if (cursor.nameIs('TerrainPopulated')) chunk.terrainPopulated = value !== 0;
  else if (cursor.nameIs('LightPopulated')) chunk.lightPopulated = value !== 0;
  else if (cursor.nameIs('hasLegacyStructureData')) chunk.wasNumeric = value !== 0;
}

function readBytes(cursor: NbtCursor, chunk: ParsedChunk): void {
  const bytes = cursor.byteArray();
  if (cursor.nameIs('Biomes')) chunk.biomeIds = bytes;
  else if (bytes.length === 2 * COLUMNS) readExtendedBiomes(cursor, chunk, bytes);
  for (const [name, key] of TALL_ARRAYS) {
    if (!cursor.nameIs(name)) continue;
    chunk.tall ??= new StoredSection();
    chunk.tall[key] = bytes;
  }
}

/** EndlessIDs writes `Biomes16v2` low byte first. NotEnoughBiomes' `Biomes16` has all low bytes, then all high ones. */
function readExtendedBiomes(cursor: NbtCursor, chunk: ParsedChunk, bytes: Uint8Array): void {
  const join = (step: number, high: number): Int32Array =>
    Int32Array.from({ length: COLUMNS }, (_, i) => bytes[i * step] | ((bytes[i * step + high] << 24) >> 16));
  if (cursor.nameIs('Biomes16v2')) chunk.extendedBiomeIds = join(2, 1);
  else if (cursor.nameIs('Biomes16')) chunk.extendedBiomeIds ??= join(1, COLUMNS);
}

const TALL_ARRAYS = [
  ['Blocks', 'ids'],
  ['Data', 'data'],
  ['SkyLight', 'skyLight'],
  ['BlockLight', 'blockLight'],
] as const;

function readSections(cursor: NbtCursor, chunk: ParsedChunk, warn: Warn): void {
  const length = cursor.list();
  if (length > 0 && cursor.itemType !== COMPOUND) throw new Error('its sections are not compounds');
  if (length > MAX_SECTIONS) throw new Error(`it has more than ${MAX_SECTIONS} sections`);
  if (length > 0 || !chunk.sections) chunk.sections = [];
  for (let i = 0; i < length; i++) {
    const section = parseSection(cursor, warn);
    if (section.y >= MIN_SECTION && section.y <= MAX_SECTION) chunk.sections.push(section);
    else if (section.hasBlocks) warn('Some sections lie outside the heights of -2032 to 2031, and are left out.');
  }
}

function readRetrogen(cursor: NbtCursor, chunk: ParsedChunk): void {
  for (let type = cursor.field(); type !== END; type = cursor.field()) {
    if (type === STRING && cursor.nameIs('target_status')) chunk.statusBeforeUpgrade = readStatus(cursor);
    else cursor.skip(type, 2);
  }
}
