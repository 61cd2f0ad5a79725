import { BYTE_ARRAY, COMPOUND, DOUBLE, END, INT_ARRAY, LIST, NbtCursor, STRING } from '../../../nbt/cursor';
import { openRoot } from '../../../nbt/tree';
import { parseSection, StoredSection } from './parse-section';

/** Y -2032 to 2031, and a section of light at each end. */
const MIN_SECTION = -128;
const MAX_SECTION = 127;
const MAX_SECTIONS = 1024;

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
  isLightOn = false;
  /** Null when it has no list of them. */
  sections: StoredSection[] | null = null;
  /** McRegion's arrays, 128 high and in x, z, y order. */
  tall: StoredSection | null = null;
  /** Before 1.18: 256 columns, or cells of 4 × 4 × 4. */
  biomeIds: Uint8Array | Int32Array | null = null;
  /** Where the list of block entities begins, before 1.18. */
  tileEntities = 0;

  constructor(readonly nbt: Uint8Array) {}
}

/** Goes by the structure and not by the version, so that the forms of every era and of snapshots between them open. */
export function parseChunk(nbt: Uint8Array): ParsedChunk {
  const cursor = new NbtCursor(nbt);
  const chunk = new ParsedChunk(nbt);
  openRoot(cursor);
  readFields(cursor, chunk, true);
  return chunk;
}

function readFields(cursor: NbtCursor, chunk: ParsedChunk, isRoot: boolean): void {
  for (let type = cursor.field(); type !== END; type = cursor.field()) {
    if (type <= DOUBLE) readNumber(cursor, chunk, cursor.number(type));
    else if (type === LIST && (cursor.nameIs('sections') || cursor.nameIs('Sections'))) readSections(cursor, chunk);
    else if (type === STRING && isStatus(cursor)) chunk.status = readStatus(cursor);
    else if (type === COMPOUND && isRoot && cursor.nameIs('Level')) readFields(cursor, chunk, false);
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
  for (const [name, key] of TALL_ARRAYS) {
    if (!cursor.nameIs(name)) continue;
    chunk.tall ??= new StoredSection();
    chunk.tall[key] = bytes;
  }
}

const TALL_ARRAYS = [
  ['Blocks', 'ids'],
  ['Data', 'data'],
  ['SkyLight', 'skyLight'],
  ['BlockLight', 'blockLight'],
] as const;

function readSections(cursor: NbtCursor, chunk: ParsedChunk): void {
  const length = cursor.list();
  if (length > 0 && cursor.itemType !== COMPOUND) throw new Error('its sections are not compounds');
  if (length > MAX_SECTIONS) throw new Error(`it has more than ${MAX_SECTIONS} sections`);
  chunk.sections = [];
  for (let i = 0; i < length; i++) {
    const section = parseSection(cursor);
    if (Number.isInteger(section.y) && section.y >= MIN_SECTION && section.y <= MAX_SECTION)
      chunk.sections.push(section);
    else if (section.palette || section.ids) throw new Error('a section has no height within the limits');
  }
}

function readRetrogen(cursor: NbtCursor, chunk: ParsedChunk): void {
  for (let type = cursor.field(); type !== END; type = cursor.field()) {
    if (type === STRING && cursor.nameIs('target_status')) chunk.statusBeforeUpgrade = readStatus(cursor);
    else cursor.skip(type, 2);
  }
}
