import { type Indices, PlainIndices, SECTION_BLOCKS, unpackRaw } from '../../../voxel/column';
import { packedIndices } from '../../../voxel/packed';
import type { Container } from '../protocol/chunk-packet';

const ALL_IDS = 1 << 16;
/** Scratch: by id, its place in the palette plus one. All zero between calls. */
const places = new Uint16Array(ALL_IDS);

export interface Paletted {
  palette: number[];
  indices: Indices | null;
}

/** Takes over `ids`, and turns them into places in a palette. */
export function paletted(ids: Uint16Array, meaning: (id: number) => number): Paletted {
  const used: number[] = [];
  for (let i = 0; i < ids.length; i++) {
    const id = ids[i];
    places[id] ||= used.push(id);
    ids[i] = places[id] - 1;
  }
  for (const id of used) places[id] = 0;
  return { palette: used.map(meaning), indices: used.length > 1 ? new PlainIndices(ids) : null };
}

function indicesOf({ data, bits, layout, palette }: Container, count: number): Indices {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  return packedIndices(view, 0, data.length / 8, count, bits, palette?.length ?? ALL_IDS, layout === 'spanning');
}

/** The id of every entry. One that does not fit 16 bits becomes the highest that does. */
export function idsOf(container: Container, count: number): Uint16Array {
  const { data, palette } = container;
  const ids = new Uint16Array(count);
  const lookup = palette?.map(narrowed) ?? [];
  if (container.bits === 0) ids.fill(lookup[0]);
  else if (container.layout === 'shorts') for (let i = 0; i < count; i++) ids[i] = data[2 * i] | (data[2 * i + 1] << 8);
  else if (palette) indicesOf(container, count).unpack(lookup, ids);
  else {
    const indices = indicesOf(container, count);
    for (let i = 0; i < count; i++) ids[i] = indices.at(i);
  }
  return ids;
}

export function narrowed(id: number): number {
  return Math.min(id >>> 0, ALL_IDS - 1);
}

/** Leaves the values packed where they already index a palette. */
export function unpacked(container: Container, count: number, meaning: (id: number) => number): Paletted {
  if (!container.palette) return paletted(idsOf(container, count), meaning);
  return {
    palette: container.palette.map(meaning),
    indices: container.bits === 0 ? null : indicesOf(container, count),
  };
}

/** A biome for each column of blocks, the same at every height. */
export function byColumn({ palette, indices }: Paletted): Paletted {
  if (!indices) return { palette, indices };
  const values = new Uint16Array(SECTION_BLOCKS);
  unpackRaw(indices, values);
  for (let filled = 256; filled < SECTION_BLOCKS; filled *= 2) values.copyWithin(filled, 0, filled);
  return { palette, indices: new PlainIndices(values) };
}
