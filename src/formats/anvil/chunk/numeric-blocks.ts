import { LIST, NbtCursor } from '../../../nbt/cursor';
import { isCompound, listAt, numberAt, toPlain } from '../../../nbt/plain';
import { readTag } from '../../../nbt/tree';
import { type Column, SECTION_BLOCKS, stateAt } from '../../../voxel/column';
import { needsBlockEntity, withBlockEntity } from '../../../voxel/legacy/block-entities';
import type { NumericBlocks } from '../../../voxel/legacy/blocks';
import { applyEdits } from '../../../voxel/legacy/shapes';
import { checkLength, readExtendedIds } from './extended-ids';
import type { ParsedChunk } from './parse-chunk';
import { StoredSection } from './parse-section';

export { NumericBlocks } from '../../../voxel/legacy/blocks';
export { applyEdits, findShapes } from '../../../voxel/legacy/shapes';

const NIBBLE_BYTES = SECTION_BLOCKS / 2;
const TALL_SECTIONS = 8;
const NO_DATA = new Uint8Array(NIBBLE_BYTES * TALL_SECTIONS);

/** Gives the sections of a chunk from before 1.13 their palettes. */
export function convertSections(chunk: ParsedChunk, blocks: NumericBlocks): void {
  if (chunk.tall?.ids && !chunk.sections?.length) chunk.sections = sliceTall(chunk.tall);
  const sections = (chunk.sections ?? []).filter((section) => section.isNumeric);
  const allKeys = new Uint16Array(sections.length * SECTION_BLOCKS);
  sections.forEach((section, index) => {
    const keys = allKeys.subarray(index * SECTION_BLOCKS, (index + 1) * SECTION_BLOCKS);
    const isExtended = section.extendedArrays !== null || section.numericPalette !== null;
    if (!isExtended) joinKeys(section, keys);
    Object.assign(section, isExtended ? readExtendedIds(section, blocks, keys) : blocks.section(keys));
  });
}

function joinKeys(section: StoredSection, keys: Uint16Array): void {
  const ids = checkLength(section.ids, SECTION_BLOCKS, 'Blocks');
  const data = section.data ? checkLength(section.data, NIBBLE_BYTES, 'Data') : NO_DATA;
  // Two keys at a time. The multiplication puts the two halves of a byte 16 bits apart.
  const pairs = new Int32Array(keys.buffer, keys.byteOffset, NIBBLE_BYTES);
  for (let i = 0; i < pairs.length; i++) {
    pairs[i] = (ids[2 * i] << 4) | (ids[2 * i + 1] << 20) | ((data[i] * 0x1001) & 0xf000f);
  }
  if (!section.add) return;
  const add = checkLength(section.add, NIBBLE_BYTES, 'Add');
  for (let i = 0; i < pairs.length; i++) pairs[i] |= ((add[i] * 0x1001) & 0xf000f) << 12;
}

/** Cuts McRegion's arrays into sections, turning x, z, y order into y, z, x. */
function sliceTall(tall: StoredSection): StoredSection[] {
  const source = checkLength(tall.ids, SECTION_BLOCKS * TALL_SECTIONS, 'Blocks');
  const ids = new Uint8Array(source.length);
  for (let i = 0; i < ids.length; i++) ids[i] = source[tallIndex(i)];
  const data = tall.data && turnNibbles(checkLength(tall.data, NO_DATA.length, 'Data'));
  const [sky, block] = [tall.skyLight, tall.blockLight].map((light) =>
    light?.length === NO_DATA.length ? turnNibbles(light) : null,
  );
  return Array.from({ length: TALL_SECTIONS }, (_, y) => {
    const part = (bytes: Uint8Array | null, size = NIBBLE_BYTES): Uint8Array | null =>
      bytes?.subarray(y * size, (y + 1) * size) ?? null;
    const arrays = { ids: part(ids, SECTION_BLOCKS), data: part(data), skyLight: part(sky), blockLight: part(block) };
    return Object.assign(new StoredSection(), { y }, arrays);
  });
}

function tallIndex(index: number): number {
  return ((index & 15) << 11) | ((index & 0xf0) << 3) | (index >> 8);
}

function turnNibbles(source: Uint8Array): Uint8Array {
  const turned = new Uint8Array(source.length);
  for (let i = 0; i < turned.length; i++) {
    const from = tallIndex(2 * i);
    const shift = (from & 1) << 2;
    turned[i] = ((source[from >> 1] >> shift) & 15) | ((source[(from >> 1) + 1024] >> shift) << 4);
  }
  return turned;
}

/** Completes the beds, banners, skulls, pots and note blocks of a converted chunk. */
export function applyBlockEntities(chunk: ParsedChunk, column: Column, blocks: NumericBlocks): void {
  if (chunk.tileEntities === 0 || !chunk.sections?.some(({ palette }) => palette?.some(needsBlockEntity))) return;
  for (const entity of listAt(toPlain(readTag(new NbtCursor(chunk.nbt, chunk.tileEntities), LIST)))) {
    const [x, y, z] = ['x', 'y', 'z'].map((axis) => numberAt(entity, axis));
    if (!isCompound(entity) || x === undefined || y === undefined || z === undefined) continue;
    const before = stateAt(column, x, y, z);
    const state = withBlockEntity(before, entity, blocks);
    if (state !== before) applyEdits(column, [[x, y, z, state]]);
  }
}
