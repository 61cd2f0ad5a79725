import { type Indices, PlainIndices, SECTION_BLOCKS } from '../../../voxel/column';
import { numericBiome } from '../../../voxel/legacy/biomes';
import type { StoredSection } from './parse-section';

const COLUMNS = 256;
const CELLS = 64;
const MAX_SECTIONS = 254;
const MAX_BIOME_ID = 4095;

export type SectionBiomes = Pick<StoredSection, 'biomePalette' | 'biomeCells' | 'biomeShift'>;

/** The biomes of a chunk from before 1.18, which keeps them in one array. */
interface ChunkBiomes {
  /** The sections that the array covers, or null when biomes do not vary with height. */
  range: [min: number, max: number] | null;
  at(sectionY: number): SectionBiomes;
}

/** A biome for each column, the same at every height. */
class ColumnIndices implements Indices {
  constructor(private readonly values: Uint16Array) {}

  at(index: number): number {
    return this.values[index & (COLUMNS - 1)];
  }

  unpack(lookup: ArrayLike<number>, out: Uint16Array): void {
    for (let i = 0; i < this.values.length; i++) out[i] = lookup[this.values[i]];
    for (let filled = COLUMNS; filled < SECTION_BLOCKS; filled *= 2) out.copyWithin(filled, 0, filled);
  }
}

/** `lowest` is the lowest section with blocks. `missing` stands in where the game had not chosen a biome yet. */
export function readNumericBiomes(
  ids: Uint8Array | Int32Array,
  isNumericChunk: boolean,
  lowest: number,
  missing: number,
): ChunkBiomes | null {
  if (ids.length === 0 || ids.length % CELLS !== 0 || ids.length > MAX_SECTIONS * CELLS) return null;
  const isBytes = ids instanceof Uint8Array;
  const used: number[] = [];
  const values = new Uint16Array(ids.length);
  for (let i = 0, last = Number.NaN, entry = 0; i < ids.length; i++) {
    if (ids[i] !== last) {
      last = ids[i];
      entry = used.indexOf(last);
      if (entry < 0) entry = used.push(last) - 1;
    }
    values[i] = entry;
  }
  const isMissing = (id: number): boolean => id < 0 || (isBytes ? id === 255 : id > MAX_BIOME_ID && !isNumericChunk);
  const biomePalette = used.map((id) => (isMissing(id) ? missing : numericBiome(id, isBytes || isNumericChunk)));
  if (used.length === 1) return { range: null, at: () => ({ biomePalette, biomeCells: null, biomeShift: 2 }) };
  if (ids.length === COLUMNS) {
    const biomeCells = new ColumnIndices(values);
    return { range: null, at: () => ({ biomePalette, biomeCells, biomeShift: 0 }) };
  }
  // The chunk does not say where a taller world begins. Most are the 1.18 preview; the rest have a floor of blocks.
  const height = ids.length / CELLS;
  const min = Math.min(lowest, height === 24 ? -4 : 0);
  return {
    range: [min, min + height - 1],
    at(sectionY) {
      const start = Math.max(0, Math.min(height - 1, sectionY - min)) * CELLS;
      return { biomePalette, biomeCells: new PlainIndices(values.subarray(start, start + CELLS)), biomeShift: 2 };
    },
  };
}
