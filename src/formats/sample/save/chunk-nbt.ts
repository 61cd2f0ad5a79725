import { parseState } from '../../../voxel/state';
import { STONE, stateOf } from '../blocks';
import { type ChunkVolume, FIRST_SECTION } from '../chunk-volume';
import { blockEntitiesIn } from '../furnishings';
import { generateChunk } from '../generate-chunk';
import { hasLandmark } from '../landmarks/landmarks';
import { length } from '../noise';
import { SAMPLE_DATA_VERSION, SAMPLE_SPAWN } from '../sample-world';
import { BIOME_NAMES } from '../terrain/biomes';
import { isOpenSea } from '../terrain/relief';
import { NbtWriter, nbtBytes, Tag } from './nbt-writer';
import { Palette, packNibbles, writeLight, writeLongs } from './packing';

const CHUNK_START = nbtBytes((out) => {
  out.compound('').int('DataVersion', SAMPLE_DATA_VERSION).string('Status', 'minecraft:full');
  out.head(Tag.byte, 'isLightOn').u8(1).int('yPos', -4);
});
const X_POS = nbtBytes((out) => out.head(Tag.int, 'xPos'));
const Z_POS = nbtBytes((out) => out.head(Tag.int, 'zPos'));
const INHABITED = nbtBytes((out) => out.head(Tag.long, 'InhabitedTime').i32(0));
const SECTIONS = nbtBytes((out) => out.list('sections', Tag.compound));
const SECTION_Y = nbtBytes((out) => out.head(Tag.byte, 'Y'));
const BLOCK_PALETTE = nbtBytes((out) => out.compound('block_states').list('palette', Tag.compound));
const BIOME_PALETTE = nbtBytes((out) => out.compound('biomes').list('palette', Tag.string));
const DATA = nbtBytes((out) => out.head(Tag.longArray, 'data'));
const SKY_LIGHT = nbtBytes((out) => out.head(Tag.byteArray, 'SkyLight').i32(2048));
const BLOCK_LIGHT = nbtBytes((out) => out.head(Tag.byteArray, 'BlockLight').i32(2048));
const BIOME_ENTRIES = BIOME_NAMES.map((name) => nbtBytes((out) => out.text(`minecraft:${name}`)));

const blockEntries: (Uint8Array | undefined)[] = new Array(256).fill(undefined);
const palette = new Palette();
const nibbles = new NbtWriter(new Uint8Array(2048));
const biomeTag = new NbtWriter(new Uint8Array(1024));

function encodeEntry(block: number): Uint8Array {
  const { name, properties } = parseState(stateOf(block));
  const pairs = Object.entries(properties);
  return nbtBytes((out) => {
    out.string('Name', name);
    if (pairs.length > 0) {
      out.compound('Properties');
      for (const [key, value] of pairs) out.string(key, value);
      out.end();
    }
    out.end();
  });
}

function writeBlockPalette(out: NbtWriter): void {
  out.raw(BLOCK_PALETTE).i32(palette.size);
  for (let i = 0; i < palette.size; i++) {
    const block = palette.values[i];
    blockEntries[block] ??= encodeEntry(block);
    out.raw(blockEntries[block]);
  }
}

/** Biomes do not change with height, so one tag serves all of a chunk's sections. */
function encodeBiomes(cells: Uint8Array): Uint8Array {
  palette.clear();
  for (let i = 0; i < 16; i++) palette.indexOf(cells[i]);
  biomeTag.at = 0;
  biomeTag.raw(BIOME_PALETTE).i32(palette.size);
  for (let i = 0; i < palette.size; i++) biomeTag.raw(BIOME_ENTRIES[palette.values[i]]);
  if (palette.size > 1) writeLongs(biomeTag.raw(DATA), cells, palette);
  return biomeTag.end().bytes.subarray(0, biomeTag.at);
}

/** Has no light arrays: the game reads that as the darkness at the bottom of the section above. */
function writeBuriedSection(out: NbtWriter): void {
  palette.clear();
  palette.indexOf(STONE);
  writeBlockPalette(out);
  out.end();
}

function writeOpenSection(out: NbtWriter, chunk: ChunkVolume, section: number): void {
  const firstWord = section << 10;
  palette.clear();
  packNibbles(chunk.blockWords, firstWord, palette, nibbles.view);
  writeBlockPalette(out);
  if (palette.size > 16) writeLongs(out.raw(DATA), chunk.blocks.subarray(section << 12, (section + 1) << 12), palette);
  else if (palette.size > 1) out.raw(DATA).i32(256).raw(nibbles.bytes);
  out.end();
  writeLight(out.raw(SKY_LIGHT), chunk.skyWords, firstWord);
  if (chunk.glowingSections & (1 << section)) writeLight(out.raw(BLOCK_LIGHT), chunk.glowWords, firstWord);
}

function writeSections(out: NbtWriter, chunk: ChunkVolume): void {
  const biomes = encodeBiomes(chunk.biomes);
  const endSection = chunk.endY >> 4;
  out.raw(SECTIONS).i32(endSection - FIRST_SECTION);
  for (let section = FIRST_SECTION; section < endSection; section++) {
    out.raw(SECTION_Y).u8(section);
    if (section < chunk.startY >> 4) writeBuriedSection(out);
    else writeOpenSection(out, chunk, section);
    out.raw(biomes).end();
  }
}

/** A hundred hours at the spawn, and half as long with each chunk from there. */
function inhabitedTicks(x: number, z: number): number {
  return 7_200_000 >> Math.min(31, length(x - (SAMPLE_SPAWN.x >> 4), z - (SAMPLE_SPAWN.z >> 4)));
}

/** All chunks of the open sea hold the same sections. */
let openSeaSections: Uint8Array | undefined;

export function writeChunk(out: NbtWriter, x: number, z: number): void {
  const start = out.raw(CHUNK_START).raw(X_POS).i32(x).raw(Z_POS).i32(z).raw(INHABITED).i32(inhabitedTicks(x, z)).at;
  const isSea = isOpenSea(x, z);
  if (isSea && openSeaSections) out.raw(openSeaSections);
  else writeSections(out, generateChunk(x, z));
  if (isSea) openSeaSections ??= out.bytes.slice(start, out.at);
  if (hasLandmark(x, z)) out.fields({ block_entities: blockEntitiesIn(x, z) });
  out.end();
}
