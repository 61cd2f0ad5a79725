import {
  BIOME_CELLS,
  type ChunkSection,
  type Column,
  type Indices,
  LIGHT_BYTES,
  type Light,
  SECTION_BLOCKS,
  unpackRaw,
} from '../../../voxel/column';
import { AIR, biomes, states } from '../../../voxel/names';
import { PacketWriter } from './packet-writer';
import type { WireIds } from './wire-ids';

const MIN_SECTION = -4;
const SECTIONS = 24;
const values = new Uint16Array(SECTION_BLOCKS);

function writeContainer(out: PacketWriter, palette: number[], indices: Indices | null, count: number): void {
  if (!indices || palette.length === 1) {
    out.u8(0).varint(palette[0], 0);
    return;
  }
  const bits = Math.max(count === SECTION_BLOCKS ? 4 : 1, 32 - Math.clz32(palette.length - 1));
  if (bits > (count === SECTION_BLOCKS ? 8 : 3)) throw new Error('a section has too many kinds for a palette');
  const perLong = Math.floor(64 / bits);
  const longs = new Uint8Array(8 * Math.ceil(count / perLong));
  unpackRaw(indices, values);
  for (let i = 0; i < count; i++) {
    const bit = 64 * Math.floor(i / perLong) + (i % perLong) * bits;
    const shifted = values[i] << (bit & 7);
    // A long's lowest byte comes last.
    longs[(bit >> 3) ^ 7] |= shifted;
    if (shifted > 255) longs[((bit >> 3) + 1) ^ 7] |= shifted >> 8;
  }
  out
    .u8(bits)
    .varint(palette.length, ...palette, longs.length / 8)
    .raw(longs);
}

function maskOf(layers: Light[], isWanted: (layer: Light) => boolean): number {
  return layers.reduce<number>((mask, layer, y) => (isWanted(layer) ? mask | (2 << y) : mask), 0);
}

function writeLight(out: PacketWriter, sky: Light[], block: Light[]): void {
  // The game leaves out the open sky above the ground.
  const kinds = [sky.slice(0, sky.findLastIndex((layer) => layer !== 15) + 2), block];
  for (const isLit of [true, false]) {
    for (const layers of kinds)
      out.varint(1).i32(
        0,
        maskOf(layers, (layer) => (layer !== 0) === isLit),
      );
  }
  for (const layers of kinds) {
    const lit = layers.filter((layer) => layer !== 0);
    out.varint(lit.length);
    for (const layer of lit)
      out.counted(typeof layer === 'number' ? new Uint8Array(LIGHT_BYTES).fill(layer * 17) : layer);
  }
}

/** What follows the position in an overworld chunk packet of 1.20.2 to 1.21.4. */
export function chunkBody(column: Column, ids: WireIds): Uint8Array {
  const sections = Array.from({ length: SECTIONS }, (_, i): ChunkSection => {
    const at = MIN_SECTION + i - column.minSection;
    const { biomePalette } = column.sections[0];
    const empty = { palette: [AIR], blocks: null, biomePalette, biomeCells: null, blockLight: 0 };
    return column.sections[at] ?? { ...empty, biomeShift: 2, skyLight: at < 0 ? 0 : 15 };
  });
  const data = new PacketWriter();
  for (const { palette, blocks, biomePalette, biomeCells } of sections) {
    data.i16(blocks || palette[0] !== AIR ? SECTION_BLOCKS : 0);
    writeContainer(
      data,
      Array.from(palette, (id) => ids.state(states.name(id))),
      blocks,
      SECTION_BLOCKS,
    );
    writeContainer(
      data,
      Array.from(biomePalette, (id) => ids.of('biomes', biomes.name(id))),
      biomeCells,
      BIOME_CELLS,
    );
  }
  const [noHeightmaps, noBlockEntities] = [[10, 0], 0] as const;
  const out = new PacketWriter()
    .u8(...noHeightmaps)
    .counted(data.bytes)
    .varint(noBlockEntities);
  writeLight(
    out,
    sections.map(({ skyLight }) => skyLight),
    sections.map(({ blockLight }) => blockLight),
  );
  return out.bytes;
}
