import { type Indices, PlainIndices, SECTION_BLOCKS, unpackRaw } from '../../../voxel/column';
import { packedIndices } from '../../../voxel/packed';
import type { PalettedContainer } from '../protocol/chunk-packet';

const ALL_IDS = 1 << 16;
/** Scratch: by id, its place in the palette plus one. All zero between calls. */
const places = new Uint16Array(ALL_IDS);

/** From a packet's number to an id in `states` or `biomes`. */
type Meaning = (id: number) => number;

export interface Paletted {
  palette: number[];
  indices: Indices | null;
}

/** Takes over `ids`, and turns them into places in a palette. */
export function paletted(ids: Uint16Array, meaning: Meaning = (id) => id): Paletted {
  const used: number[] = [];
  for (let i = 0; i < ids.length; i++) {
    const id = ids[i];
    places[id] ||= used.push(id);
    ids[i] = places[id] - 1;
  }
  for (const id of used) places[id] = 0;
  return { palette: used.map(meaning), indices: used.length > 1 ? new PlainIndices(ids) : null };
}

function indicesOf({ data, bits, layout, palette }: PalettedContainer, count: number): Indices {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  return packedIndices(view, 0, data.length / 8, count, bits, palette?.length ?? ALL_IDS, layout === 'spanning');
}

/** Ids of more than 16 bits, which large modpacks have. A section holds few different ones. */
function wideIds({ data, bits, layout }: PalettedContainer, count: number, meaning: Meaning): Paletted {
  const perLong = Math.floor(64 / bits);
  const indexOf = new Map<number, number>();
  const indices = new Uint16Array(count);
  for (let i = 0; i < count; i++) {
    const bit = layout === 'spanning' ? i * bits : 64 * Math.floor(i / perLong) + (i % perLong) * bits;
    // A value lies in at most five bytes, and a long's lowest byte comes last.
    let window = 0;
    for (let byte = 4; byte >= 0; byte--) window = window * 256 + (data[((bit >> 3) + byte) ^ 7] ?? 0);
    const id = Math.floor(window / 2 ** (bit & 7)) % 2 ** bits;
    if (!indexOf.has(id)) indexOf.set(id, indexOf.size);
    indices[i] = indexOf.get(id) ?? 0;
  }
  return { palette: [...indexOf.keys()].map(meaning), indices: indexOf.size > 1 ? new PlainIndices(indices) : null };
}

/** Leaves the values packed where they already index a palette. */
export function unpacked(container: PalettedContainer, count: number, meaning: Meaning): Paletted {
  const { palette, bits, layout, data } = container;
  if (palette) return { palette: palette.map(meaning), indices: bits === 0 ? null : indicesOf(container, count) };
  if (bits > 16) return wideIds(container, count, meaning);
  const ids = new Uint16Array(count);
  if (layout === 'shorts') for (let i = 0; i < count; i++) ids[i] = data[2 * i] | (data[2 * i + 1] << 8);
  else {
    const indices = indicesOf(container, count);
    for (let i = 0; i < count; i++) ids[i] = indices.at(i);
  }
  return paletted(ids, meaning);
}

/** Every block of a section, as its id in `states`. */
export function statesOf({ palette, indices }: Paletted): Uint16Array {
  const ids = new Uint16Array(SECTION_BLOCKS);
  if (indices) indices.unpack(palette, ids);
  else ids.fill(palette[0]);
  return ids;
}

/** A biome for each column of blocks, the same at every height. */
export function byColumn({ palette, indices }: Paletted): Paletted {
  if (!indices) return { palette, indices };
  const values = new Uint16Array(SECTION_BLOCKS);
  unpackRaw(indices, values);
  for (let filled = 256; filled < SECTION_BLOCKS; filled *= 2) values.copyWithin(filled, 0, filled);
  return { palette, indices: new PlainIndices(values) };
}
