import { type BlockTable, OPAQUE } from '../blocks/block-table';
import { type BlockVolume, FULL_SKY, MARGIN, VOID, VOLUME_SIDE, Y_STEP, Z_STEP } from '../voxel/block-volume';
import { blockIndex, SECTION_BLOCKS } from '../voxel/column';
import { AIR } from '../voxel/names';
import { TILE_VOXELS } from '../voxel/tile';
import { spreadBlockLight, spreadSkyLight } from './light';
import type { UnpackedChunk } from './unpacked-chunk';

/** 4 × 4 chunks, row by row, with the tile's own in the middle. */
type Neighbourhood = readonly (UnpackedChunk | null)[];

const OWN_CHUNKS = [5, 6, 9, 10];
/** The mesher needs one block of surroundings. */
const BORDER = 1;

/** The part of a chunk that is copied: `rows` rows of `width` blocks, a multiple of four, in each of `layers`. */
interface Slab {
  /** Block indices, in the section and in the volume. */
  from: number;
  to: number;
  width: number;
  rows: number;
  layers: number;
}

/** `shift` turns blocks into words. Four words at a time, where the rows are wide enough, save most of the looping. */
function copySlab(source: Int32Array, target: Int32Array, shift: number, slab: Slab): void {
  const { rows, layers } = slab;
  const width = slab.width >> shift;
  const [fromStep, toStep] = [16 >> shift, Z_STEP >> shift];
  for (let layer = 0; layer < layers; layer++) {
    for (let i = 0; i < width; i += width < 4 ? 1 : 4) {
      let from = ((slab.from + layer * 256) >> shift) + i;
      let to = ((slab.to + layer * Y_STEP) >> shift) + i;
      for (let row = 0; row < rows; row++, from += fromStep, to += toStep) {
        target[to] = source[from];
        if (width < 4) continue;
        target[to + 1] = source[from + 1];
        target[to + 2] = source[from + 2];
        target[to + 3] = source[from + 3];
      }
    }
  }
}

/** Stands in for the words of a section that is the same throughout. */
class EvenSection {
  private readonly words = new Int32Array(SECTION_BLOCKS / 2);

  of(word: number): Int32Array {
    return this.words[0] === word ? this.words : this.words.fill(word);
  }
}

export function ownChunks(chunks: Neighbourhood): UnpackedChunk[] {
  return OWN_CHUNKS.map((i) => chunks[i]).filter((chunk) => chunk !== null);
}

/** Lays out a level-0 tile for the mesher. It is one volume, reused: valid until the next `build`. */
export class VolumeBuilder implements BlockVolume {
  minY = 0;
  layers = 0;
  topLayer = 0;
  states = new Uint16Array(0);
  light = new Uint8Array(0);
  readonly roof = new Int16Array(Y_STEP);
  private stateWords = new Int32Array(0);
  private lightWords = new Int32Array(0);
  private readonly evenStates = new EvenSection();
  private readonly evenLight = new EvenSection();
  private chunks: Neighbourhood = [];

  constructor(
    private readonly table: BlockTable,
    private readonly cutY: number,
    private readonly hasSky: boolean,
  ) {}

  /** Unless `withCaves`, caves that no daylight reaches are filled in. False if the tile has nothing to draw. */
  build(chunks: Neighbourhood, withCaves: boolean): boolean {
    this.chunks = chunks;
    const hasBlocks = ({ bottom, top }: UnpackedChunk): boolean => top > bottom && bottom <= this.cutY;
    const own = ownChunks(chunks).filter(hasBlocks);
    if (own.length === 0) return false;
    const present = chunks.filter((chunk) => chunk !== null);
    const needsSky = this.hasSky && (this.cutY < Infinity || present.some((chunk) => !chunk.hasSkyLight));
    const needsBlockLight = present.some((chunk) => !chunk.hasBlockLight);
    const needsLight = needsSky || needsBlockLight;
    const topOf = (some: UnpackedChunk[]): number => Math.min(this.cutY + 1, Math.max(...some.map(({ top }) => top)));
    const filled = needsLight ? present.filter(hasBlocks) : own;
    const bottom = Math.min(...filled.map((chunk) => chunk.bottom));
    this.allocate(Math.floor(bottom / TILE_VOXELS), Math.ceil(topOf(filled) / TILE_VOXELS));
    this.topLayer = topOf(own) - this.minY;

    const reach = needsLight ? MARGIN : BORDER;
    for (let i = 0; i < chunks.length; i++) this.copy(i, MARGIN - reach, VOLUME_SIDE - MARGIN + reach);
    this.findRoofs(MARGIN - 1, VOLUME_SIDE - MARGIN + 1);
    if (needsSky) spreadSkyLight(this, this.table);
    if (needsBlockLight) spreadBlockLight(this, this.table);
    if (!withCaves) for (const i of OWN_CHUNKS) this.fillCaves(i);
    return true;
  }

  isCutOpen(at: number): boolean {
    if (this.minY + Math.floor(at / Y_STEP) !== this.cutY) return false;
    const [x, y, z] = [at % VOLUME_SIDE, this.cutY + 1, Math.floor(at / Z_STEP) % VOLUME_SIDE];
    const chunk = this.chunks[(z >> 4) * 4 + (x >> 4)];
    const states = chunk?.sections[(y >> 4) - chunk.minSection]?.states ?? AIR;
    const state =
      typeof states === 'number' ? states : new Uint16Array(states.buffer, states.byteOffset)[blockIndex(x, y, z)];
    return (this.table.flags[state] & OPAQUE) !== 0;
  }

  biomeAt(x: number, layer: number, z: number): number {
    const chunk = this.chunks[(z >> 4) * 4 + (x >> 4)];
    if (!chunk || chunk.sections.length === 0) return -1;
    const y = this.minY + layer;
    const { biomes } = chunk.sections[Math.max(0, Math.min(chunk.sections.length - 1, (y >> 4) - chunk.minSection))];
    return typeof biomes === 'number' ? biomes : biomes[((y & 12) << 2) | (z & 12) | ((x & 12) >> 2)];
  }

  private allocate(firstSection: number, endSection: number): void {
    this.minY = firstSection * TILE_VOXELS - 1;
    this.layers = (endSection - firstSection) * TILE_VOXELS + 2;
    if (this.states.length >= this.layers * Y_STEP) return;
    this.states = new Uint16Array(this.layers * Y_STEP);
    this.light = new Uint8Array(this.layers * Y_STEP);
    this.stateWords = new Int32Array(this.states.buffer);
    this.lightWords = new Int32Array(this.light.buffer);
  }

  /** Copies the part of one chunk that lies between `low` and `high` in z, and in x to the next whole word. */
  private copy(index: number, low: number, high: number): void {
    const chunk = this.chunks[index];
    const x0 = Math.max(low & ~3, (index & 3) * 16);
    const width = Math.min((high + 3) & ~3, (index & 3) * 16 + 16) - x0;
    const z0 = Math.max(low, (index >> 2) * 16);
    const rows = Math.min(high, (index >> 2) * 16 + 16) - z0;
    const emptyLight = !chunk || chunk.hasSkyLight ? FULL_SKY : chunk.leastLight;
    for (let layer = 0; layer < this.layers; ) {
      const y = this.minY + layer;
      const isCut = y > this.cutY;
      const layers = Math.min(16 - (y & 15), this.layers - layer, isCut ? 16 : Math.floor(this.cutY) + 1 - y);
      const section = isCut ? undefined : chunk?.sections[(y >> 4) - chunk.minSection];
      const states = section ? section.states : chunk ? AIR : VOID;
      const light = section ? section.light : emptyLight;
      const slab = { from: blockIndex(x0, y, z0), to: layer * Y_STEP + z0 * Z_STEP + x0, width, rows, layers };
      const stateWords = typeof states === 'number' ? this.evenStates.of(states | (states << 16)) : states;
      const lightWords = typeof light === 'number' ? this.evenLight.of(Math.imul(light, 0x01010101)) : light;
      copySlab(stateWords, this.stateWords, 1, slab);
      copySlab(lightWords, this.lightWords, 2, slab);
      layer += layers;
    }
  }

  private findRoofs(low: number, high: number): void {
    const { states, roof } = this;
    const { flags } = this.table;
    for (let z = low; z < high; z++) {
      for (let at = z * Z_STEP + low; at < z * Z_STEP + high; at++) {
        let layer = this.topLayer;
        while (layer >= 0 && !(flags[states[layer * Y_STEP + at]] & OPAQUE)) layer--;
        roof[at] = layer;
      }
    }
  }

  /** The surroundings are left open, so the filling is capped where it meets a tile that shows its caves. */
  private fillCaves(index: number): void {
    const chunk = this.chunks[index];
    if (!chunk) return;
    const { states, light, roof } = this;
    const { flags } = this.table;
    const corner = (index >> 2) * 16 * Z_STEP + (index & 3) * 16;
    const highest = Math.min(this.layers - 2, chunk.buriedY - this.minY - 1);
    for (let layer = highest; layer >= chunk.bottom - this.minY; layer--) {
      for (let i = 0; i < 256; i++) {
        const column = corner + (i >> 4) * Z_STEP + (i & 15);
        const at = layer * Y_STEP + column;
        if (flags[states[at]] & OPAQUE || light[at] >= 16 || layer > roof[column]) continue;
        const above = states[at + Y_STEP];
        states[at] = flags[above] & OPAQUE ? above : states[roof[column] * Y_STEP + column];
      }
    }
  }
}
