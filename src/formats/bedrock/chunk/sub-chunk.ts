import { ByteCache } from '../../../nbt/byte-cache';
import { COMPOUND, NbtCursor } from '../../../nbt/cursor';
import { toPlain } from '../../../nbt/plain';
import { openRoot, readTag } from '../../../nbt/tree';
import { type BedrockBlock, bedrockBlockOf, javaTwin, numberedBlock } from '../../../voxel/bedrock/java-twin';
import { PlainIndices, SECTION_BLOCKS } from '../../../voxel/column';
import type { StoredChunk } from '../chunk-store';
import { TAG } from '../keys';
import { type Paletted, readPaletted, transposed } from './cells';

const MAX_ENTRY_BYTES = 4096;
const TALL_SECTIONS = 8;
const TALL_BLOCKS = TALL_SECTIONS * SECTION_BLOCKS;

/** What to make of the entries of a palette. */
export interface PaletteReader<T> {
  read(cursor: NbtCursor): T;
  ofBlock(block: BedrockBlock): T;
}

function readBlock(cursor: NbtCursor): BedrockBlock {
  openRoot(cursor);
  const block = bedrockBlockOf(toPlain(readTag(cursor, COMPOUND)));
  if (!block) throw new Error('a palette entry has no name');
  return block;
}

export const AS_STORED: PaletteReader<BedrockBlock> = { read: readBlock, ofBlock: (block) => block };

const twinsByBytes = new ByteCache();
const twinsByNumber = new Map<string, number>();

/** Ids in `states`. An entry seen before is known by its bytes, without being decoded. */
export const AS_TWINS: PaletteReader<number> = {
  read(cursor) {
    const start = cursor.pos;
    openRoot(cursor);
    cursor.skip(COMPOUND);
    let twin = twinsByBytes.get(cursor.view, start, cursor.pos);
    if (twin < 0) {
      if (cursor.pos - start > MAX_ENTRY_BYTES) throw new Error(`a palette entry is over ${MAX_ENTRY_BYTES} bytes`);
      cursor.pos = start;
      twin = javaTwin(readBlock(cursor));
      twinsByBytes.set(cursor.view, start, cursor.pos, twin);
    }
    return twin;
  },
  ofBlock(block) {
    const key = `${block.name}:${block.val}`;
    if (!twinsByNumber.has(key)) twinsByNumber.set(key, javaTwin(block));
    return twinsByNumber.get(key) as number;
  },
};

/** 16 × 16 × 16 blocks of a chunk, undecoded. */
export interface SubChunk {
  /** Its section Y. */
  y: number;
  file: string;
  /** The blocks, and then what shares their cells, which is water. Throws if it is damaged. */
  layers<T>(reader: PaletteReader<T>): Paletted<T>[];
}

/** In the first experiments with a deeper world, indexes count from its bottom at y = -64. */
export const countsFromBottom = ({ version, dimension }: StoredChunk): boolean =>
  dimension === 0 && version !== null && version >= 25 && version <= 28;

export function subChunksOf(chunk: StoredChunk): SubChunk[] {
  const tall = chunk.values.get(TAG.legacyTerrain);
  if (tall && chunk.subChunks.length === 0) {
    return Array.from({ length: TALL_SECTIONS }, (_, y) => ({
      y,
      file: tall.file,
      layers: (reader) => [sliceOfTall(tall.value, y, reader)],
    }));
  }
  return chunk.subChunks.map(({ index, entry }) => ({
    y: countsFromBottom(chunk) ? index - 4 : index,
    file: entry.file,
    layers: (reader) => readLayers(entry.value, reader),
  }));
}

function readLayers<T>(bytes: Uint8Array, reader: PaletteReader<T>): Paletted<T>[] {
  const cursor = new NbtCursor(bytes, 0, true);
  const version = bytes[cursor.take(1)];
  if (version > 9) throw new Error(`it has the unknown version ${version}`);
  if (version !== 1 && version < 8) return [numbered(bytes.subarray(1), SECTION_BLOCKS, transposed, reader)];
  const count = version === 1 ? 1 : bytes[cursor.take(1)];
  if (version === 9) cursor.take(1); // Its index again.
  const layers: Paletted<T>[] = [];
  while (layers.length < Math.min(2, count)) layers.push(readPaletted(cursor, reader.read));
  return layers;
}

/** Before 1.0 a chunk is one column of 128 blocks, indexed by `x << 11 | z << 7 | y`. */
function sliceOfTall<T>(bytes: Uint8Array, y: number, reader: PaletteReader<T>): Paletted<T> {
  return numbered(bytes, TALL_BLOCKS, (i) => ((i & 15) << 11) | ((i & 0xf0) << 3) | (y << 4) | (i >> 8), reader);
}

/** Scratch: by `id << 4 | data`, its palette index plus one. */
const places = new Uint16Array(1 << 12);

/** `bytes` has `count` ids, and then as many data values of half a byte. */
function numbered<T>(
  bytes: Uint8Array,
  count: number,
  cellOf: (index: number) => number,
  reader: PaletteReader<T>,
): Paletted<T> {
  if (bytes.length < 1.5 * count) throw new Error('it ends too soon');
  const palette: T[] = [];
  const values = new Uint16Array(SECTION_BLOCKS);
  places.fill(0);
  for (let i = 0; i < SECTION_BLOCKS; i++) {
    const cell = cellOf(i);
    const key = (bytes[cell] << 4) | ((bytes[count + (cell >> 1)] >> ((cell & 1) << 2)) & 15);
    places[key] ||= palette.push(reader.ofBlock(numberedBlock(key >> 4, key & 15)));
    values[i] = places[key] - 1;
  }
  return { palette, cells: palette.length > 1 ? new PlainIndices(values) : null };
}
