import { type ChunkSection, PlainIndices, SECTION_BLOCKS } from '../../../voxel/column';
import type { NumericBlocks } from '../../../voxel/legacy/blocks';
import type { StoredSection } from './parse-section';

/** An array that holds some bits of each block's id or data value: its tag, how many bits, and where they go. */
type Layer = [tag: string, bits: 4 | 8 | 16, shift: number];

/** NotEnoughIDs for 1.7.10 may write the plain arrays too, with the large values zeroed, so these come first. */
const WHOLE_IDS: Layer = ['Blocks16', 16, 0];
const WHOLE_DATA: Layer = ['Data16', 16, 0];
const ID_LAYERS: Layer[] = [
  ['Blocks', 8, 0],
  ['Add', 4, 8],
  // NotEnoughIDs from 1.10
  ['Add2', 4, 12],
  // EndlessIDs
  ['BlocksB2Hi', 4, 12],
  ['BlocksB3', 8, 16],
];
const DATA_LAYERS: Layer[] = [
  ['Data', 4, 0],
  // EndlessIDs
  ['Data1High', 4, 4],
  ['Data2', 8, 8],
];
/** JustEnoughIDs and its forks keep indices into a palette of `id << 4 | data` in the plain arrays. */
const INDEX_LAYERS: Layer[] = [
  ['Blocks', 8, 4],
  ['Data', 4, 0],
];

/** Scratch, reused by every call. */
const ids = new Int32Array(SECTION_BLOCKS);
const data = new Int32Array(SECTION_BLOCKS);

/** Reads a section of 1.12 or older that a mod saved with more than 12 bits of id or 4 of data. `indices` is filled and kept. */
export function readExtendedIds(
  section: StoredSection,
  blocks: NumericBlocks,
  indices: Uint16Array,
): Pick<ChunkSection, 'palette' | 'blocks'> {
  const arrays = { Blocks: section.ids, Add: section.add, Data: section.data, ...section.extendedArrays };
  if (section.numericPalette) {
    joinLayers(arrays, INDEX_LAYERS, ids);
    lookUp(section.numericPalette);
  } else {
    joinLayers(arrays, WHOLE_IDS[0] in arrays ? [WHOLE_IDS] : ID_LAYERS, ids);
    joinLayers(arrays, WHOLE_DATA[0] in arrays ? [WHOLE_DATA] : DATA_LAYERS, data);
  }
  const palette: number[] = [];
  const entries = new Map<number, number>();
  for (let i = 0, lastId = -1, lastData = -1, entry = 0; i < SECTION_BLOCKS; i++) {
    if (ids[i] !== lastId || data[i] !== lastData) {
      lastId = ids[i];
      lastData = data[i];
      const state = blocks.stateOf(lastId, lastData);
      entry = entries.get(state) ?? palette.push(state) - 1;
      if (entries.size < palette.length) entries.set(state, entry);
    }
    indices[i] = entry;
  }
  return { palette, blocks: palette.length > 1 ? new PlainIndices(indices) : null };
}

/** Values of 16 bits are big-endian. Of two values of 4 bits, the even one is the low half. */
function joinLayers(arrays: Record<string, Uint8Array | null>, layers: Layer[], out: Int32Array): void {
  out.fill(0);
  for (const [tag, bits, shift] of layers) {
    const bytes = arrays[tag];
    if (!bytes) continue;
    checkLength(bytes, (SECTION_BLOCKS * bits) / 8, tag);
    if (bits === 16) for (let i = 0; i < SECTION_BLOCKS; i++) out[i] = (bytes[2 * i] << 8) | bytes[2 * i + 1];
    else if (bits === 8) for (let i = 0; i < SECTION_BLOCKS; i++) out[i] |= bytes[i] << shift;
    else for (let i = 0; i < SECTION_BLOCKS; i++) out[i] |= ((bytes[i >> 1] >> ((i & 1) << 2)) & 15) << shift;
  }
}

/** Replaces the palette indices in `ids` by ids and data values. */
function lookUp(palette: Int32Array): void {
  for (let i = 0; i < SECTION_BLOCKS; i++) {
    if (ids[i] >= palette.length) throw new Error(`index ${ids[i]} is outside a palette of ${palette.length}`);
    // Forge numbers a state that it does not know -1, and loads it as air.
    const key = Math.max(0, palette[ids[i]]);
    ids[i] = key >> 4;
    data[i] = key & 15;
  }
}

export function checkLength(bytes: Uint8Array | null, length: number, tag: string): Uint8Array {
  if (bytes?.length !== length) throw new Error(`its ${tag} array has ${bytes?.length ?? 0} bytes, not ${length}`);
  return bytes;
}
