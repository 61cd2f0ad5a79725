import { BIOME_CELLS, LIGHT_BYTES, SECTION_BLOCKS } from '../../../voxel/column';
import { type LightLayers, readLight, readMask, setBits } from './light-packet';
import { PacketReader } from './reader';
import { V1_13, V1_14, V1_15, V1_16, V1_16_2, V1_17, V1_18, V1_21_5, V26_1 } from './releases';

export const CHUNK_COLUMNS = 256;

/** What must be known of a dimension to read its chunks. */
export interface WorldShape {
  minSection: number;
  sectionCount: number;
  hasSky: boolean;
}

/** Ids as they lie in a packet, not yet unpacked. */
export interface PalettedContainer {
  /** Null when the values are the ids themselves. */
  palette: number[] | null;
  /** 0 when all are `palette[0]`. */
  bits: number;
  /** `shorts` are 1.8's little-endian pairs of bytes; `spanning` longs let a value cross into the next. */
  layout: 'shorts' | 'spanning' | 'padded';
  data: Uint8Array;
}

/** Borrows the packet's bytes. Sections count from the bottom of the world. */
export interface ChunkPacket {
  /** False when it replaces only its own sections. */
  full: boolean;
  blocks: (PalettedContainer | undefined)[];
  /** From 1.18. */
  sectionBiomes: PalettedContainer[];
  /** Before 1.18, as `readChunkBiomes` takes them. */
  biomes: Uint8Array | null;
  light: LightLayers;
  /** 1.9.4 to 1.17: a counted list of NBT. */
  blockEntities?: Uint8Array;
}

function emptyChunk(full: boolean): ChunkPacket {
  return { full, blocks: [], sectionBiomes: [], biomes: null, light: { sky: [], block: [] } };
}

function readVarints(reader: PacketReader): number[] {
  const values: number[] = [];
  for (let left = reader.count(); left > 0; left--) values.push(reader.varint());
  return values;
}

/** One for each column of blocks or, from 1.15, for each cell. */
export function readChunkBiomes(reader: PacketReader): number[] {
  const ids: number[] = [];
  const { protocol } = reader;
  while (reader.remaining > 0)
    ids.push(protocol < V1_13 ? reader.u8() : protocol < V1_16_2 ? reader.i32() : reader.varint());
  return ids;
}

function readContainer(reader: PacketReader, entries: number): PalettedContainer {
  const { protocol } = reader;
  const isBlocks = entries === SECTION_BLOCKS;
  let bits = reader.u8();
  let palette: number[] | null = null;
  if (bits === 0 && protocol >= V1_18) palette = [reader.varint()];
  else if (bits <= (isBlocks ? 8 : 3)) {
    if (isBlocks) bits = Math.max(bits, 4);
    palette = readVarints(reader);
    if (palette.length === 0 || palette.length > 1 << bits) throw new Error('a palette has the wrong size');
  } else if (bits > 32) throw new Error(`a section has ${bits} bits for each value`);
  else if (protocol < V1_13) readVarints(reader);
  const layout = protocol < V1_16 ? 'spanning' : 'padded';
  const needed = layout === 'spanning' ? (entries * bits) / 64 : Math.ceil(entries / Math.floor(64 / bits));
  const longs = protocol >= V1_21_5 ? needed : reader.count();
  if (longs < needed) throw new Error('a section is too short');
  return { palette, bits, layout, data: reader.slice(8 * longs) };
}

/** The size of a 1.8 column. */
export function columnBytes(mask: number, full: boolean, hasSky: boolean): number {
  return setBits(mask).length * (2 * SECTION_BLOCKS + (hasSky ? 2 : 1) * LIGHT_BYTES) + (full ? CHUNK_COLUMNS : 0);
}

/** Reads the data of a 1.8 column, whether it came alone or among many. */
export function readPlainColumn(data: Uint8Array, mask: number, full: boolean): ChunkPacket {
  const reader = new PacketReader(0, data);
  const chunk = emptyChunk(full);
  const sections = setBits(mask);
  for (const y of sections)
    chunk.blocks[y] = { palette: null, bits: 16, layout: 'shorts', data: reader.slice(2 * SECTION_BLOCKS) };
  for (const y of sections) chunk.light.block[y + 1] = reader.slice(LIGHT_BYTES);
  if (data.length >= columnBytes(mask, full, true)) {
    for (const y of sections) chunk.light.sky[y + 1] = reader.slice(LIGHT_BYTES);
  }
  if (full) chunk.biomes = reader.slice(CHUNK_COLUMNS);
  return chunk;
}

function readMaskedSections(data: PacketReader, sections: number[], full: boolean, hasSky: boolean): ChunkPacket {
  const { protocol } = data;
  const chunk = emptyChunk(full);
  for (const y of sections) {
    if (protocol >= V1_14) data.i16();
    chunk.blocks[y] = readContainer(data, SECTION_BLOCKS);
    if (protocol >= V1_14) continue;
    chunk.light.block[y + 1] = data.slice(LIGHT_BYTES);
    if (hasSky) chunk.light.sky[y + 1] = data.slice(LIGHT_BYTES);
  }
  if (full && protocol < V1_15) chunk.biomes = data.slice(CHUNK_COLUMNS * (protocol < V1_13 ? 1 : 4));
  return chunk;
}

/** 1.9 to 1.17. */
function readMaskedChunk(reader: PacketReader, { hasSky }: WorldShape): ChunkPacket {
  const { protocol } = reader;
  const full = protocol >= V1_17 || reader.bool();
  if (protocol >= V1_16 && protocol < V1_16_2) reader.bool();
  const sections = readMask(reader);
  if (protocol >= V1_14) reader.skipNbt();
  let biomes: Uint8Array | null = null;
  if (full && protocol >= V1_15)
    biomes = protocol >= V1_16_2 ? reader.varints(reader.count()) : reader.slice(16 * BIOME_CELLS * 4);
  const data = reader.slice(reader.count());
  const read = (withSky: boolean): ChunkPacket =>
    readMaskedSections(new PacketReader(protocol, data), sections, full, withSky);
  let chunk: ChunkPacket;
  try {
    chunk = read(hasSky);
  } catch (error) {
    if (protocol >= V1_14) throw error;
    // Nothing in a recording says whether a mod's dimension has a sky.
    chunk = read(!hasSky);
  }
  chunk.biomes ??= biomes;
  chunk.blockEntities = reader.slice(reader.remaining);
  return chunk;
}

export function readBiomeContainers(reader: PacketReader, { sectionCount }: WorldShape): PalettedContainer[] {
  return Array.from({ length: sectionCount }, () => readContainer(reader, BIOME_CELLS));
}

/** From 1.18. */
function readWholeChunk(reader: PacketReader, { sectionCount }: WorldShape): ChunkPacket {
  const { protocol } = reader;
  if (protocol < V1_21_5) reader.skipNbt();
  else {
    for (let heightmaps = reader.count(); heightmaps > 0; heightmaps--) {
      reader.varint();
      reader.skipCounted(8);
    }
  }
  const chunk = emptyChunk(true);
  const data = new PacketReader(protocol, reader.slice(reader.count()));
  for (let y = 0; y < sectionCount; y++) {
    data.take(protocol >= V26_1 ? 4 : 2);
    chunk.blocks.push(readContainer(data, SECTION_BLOCKS));
    chunk.sectionBiomes.push(readContainer(data, BIOME_CELLS));
  }
  for (let blockEntities = reader.count(); blockEntities > 0; blockEntities--) {
    reader.take(3);
    reader.varint();
    reader.skipNbt();
  }
  chunk.light = readLight(reader);
  return chunk;
}

/** Reads what follows the position in a chunk packet, from 1.9. */
export function readChunk(reader: PacketReader, shape: WorldShape): ChunkPacket {
  return reader.protocol >= V1_18 ? readWholeChunk(reader, shape) : readMaskedChunk(reader, shape);
}
