import {
  BIOME_CELLS,
  type ChunkSection,
  type Column,
  type Indices,
  LIGHT_BYTES,
  type Light,
  PlainIndices,
  SECTION_BLOCKS,
  unpackRaw,
} from '../../voxel/column';
import { biomes, states } from '../../voxel/names';
import { ByteReader, ByteWriter, NameList, readNames } from './bytes';

// Built sites hold this format for ever: see docs/site-format.md.
const HAS_STORED_PALETTE = 1;
const HAS_BIOME_PER_BLOCK = 2;
const VARIED_LIGHT = 16;
/** A greater number means no light, and is this much more than the least sky light. */
const HAS_LIGHT = 1;

// Used only within one call of `packColumn`.
const scratch = new Uint16Array(SECTION_BLOCKS);
const body = new ByteWriter();

function writePalette(out: ByteWriter, palette: ArrayLike<number>, names: NameList): void {
  out.number(palette.length);
  for (let i = 0; i < palette.length; i++) out.number(names.index(palette[i]));
}

function writeCells(
  out: ByteWriter,
  palette: ArrayLike<number>,
  cells: Indices | null,
  count: number,
  names: NameList,
): void {
  writePalette(out, cells ? palette : [palette[0]], names);
  if (!cells || palette.length === 1) return;
  unpackRaw(cells, scratch);
  const values = scratch.subarray(0, count);
  out.raw(values);
  if (palette.length > 256) out.raw(values.map((value) => value >> 8));
}

function writeLight(out: ByteWriter, light: Light): void {
  out.number(typeof light === 'number' ? light : VARIED_LIGHT);
  if (typeof light !== 'number') out.raw(light.subarray(0, LIGHT_BYTES));
}

/** A chunk's blocks, biomes and light, and nothing else of it. */
export function packColumn({ minSection, sections, hasLight, leastSkyLight }: Column): Uint8Array {
  const [stateNames, biomeNames] = [new NameList(states), new NameList(biomes)];
  body.clear();
  body.signed(minSection);
  body.number(sections.length);
  body.number(hasLight ? HAS_LIGHT : leastSkyLight ? HAS_LIGHT + leastSkyLight : 0);
  for (const { palette, storedPalette, blocks, biomePalette, biomeCells, biomeShift } of sections) {
    body.number((storedPalette ? HAS_STORED_PALETTE : 0) | (biomeShift === 0 ? HAS_BIOME_PER_BLOCK : 0));
    writeCells(body, palette, blocks, SECTION_BLOCKS, stateNames);
    if (storedPalette) writePalette(body, storedPalette, stateNames);
    writeCells(body, biomePalette, biomeCells, biomeShift === 0 ? SECTION_BLOCKS : BIOME_CELLS, biomeNames);
  }
  for (const { skyLight, blockLight } of hasLight ? sections : []) {
    writeLight(body, skyLight);
    writeLight(body, blockLight);
  }
  const out = new ByteWriter();
  stateNames.writeTo(out);
  biomeNames.writeTo(out);
  out.raw(body.bytes);
  return out.bytes;
}

function readCells(reader: ByteReader, paletteSize: number, count: number): Indices | null {
  if (paletteSize === 0) throw new Error('its stored form has an empty palette');
  if (paletteSize === 1) return null;
  const low = reader.raw(count);
  const high = paletteSize > 256 ? reader.raw(count) : null;
  const values = high ? Uint16Array.from(low, (value, i) => value | (high[i] << 8)) : low;
  for (let i = 0; i < count; i++) if (values[i] >= paletteSize) throw new Error('an index is outside its palette');
  return new PlainIndices(values);
}

/** The column borrows `bytes`. */
export function unpackColumn(bytes: Uint8Array, x: number, z: number): Column {
  const reader = new ByteReader(bytes);
  const [stateAt, biomeAt] = [readNames(reader, states), readNames(reader, biomes)];
  const list = <T>(length: number, read: () => T): T[] => {
    const items: T[] = [];
    while (items.length < length) items.push(read());
    return items;
  };
  const readPalette = (idAt: typeof stateAt): number[] => list(reader.number(), () => idAt(reader.number()));
  const readLight = (): Light => {
    const level = reader.number();
    return level < VARIED_LIGHT ? level : reader.raw(LIGHT_BYTES);
  };
  const [minSection, count, lighting] = [reader.signed(), reader.number(), reader.number()];
  const hasLight = lighting === HAS_LIGHT;
  const sections = list(count, (): ChunkSection => {
    const flags = reader.number();
    const palette = readPalette(stateAt);
    const blocks = readCells(reader, palette.length, SECTION_BLOCKS);
    const storedPalette = flags & HAS_STORED_PALETTE ? readPalette(stateAt) : undefined;
    const biomeShift = flags & HAS_BIOME_PER_BLOCK ? 0 : 2;
    const biomePalette = readPalette(biomeAt);
    const biomeCells = readCells(reader, biomePalette.length, biomeShift === 0 ? SECTION_BLOCKS : BIOME_CELLS);
    return { palette, storedPalette, blocks, biomePalette, biomeCells, biomeShift, skyLight: 0, blockLight: 0 };
  });
  for (const section of hasLight ? sections : []) {
    section.skyLight = readLight();
    section.blockLight = readLight();
  }
  return {
    x,
    z,
    minSection,
    sections,
    hasLight,
    ...(lighting > HAS_LIGHT && { leastSkyLight: (lighting - HAS_LIGHT) & 15 }),
  };
}
