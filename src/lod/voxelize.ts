import { type BlockTable, FAR_COVER, FAR_SOLID, LEAVES, OPAQUE, WATER } from '../blocks/block-table';
import { biomeAt, type ChunkSection, type Column, lightAt, SECTION_BLOCKS } from '../voxel/column';
import { halveLayers } from '../voxel/packed';
import { fillState, packFill, packSpan, type RunColumns, spanBottom, spanTop } from '../voxel/run-columns';
import { buriedBelow, commonRock, hasSkyLight, isDark } from './underground';

/** Of the four blocks in a layer of a voxel, the one of highest rank stands for all, so a thin wall never vanishes. */
const AIR_RANK = 0;
const WATER_RANK = 1;
const COVER_RANK = 2;
const SOLID_RANK = 3;
const LEAF_RANK = 4;
const ROCK_RANK = 5;
const RANK_SHIFT = 12;
const ENTRY_MASK = (1 << RANK_SHIFT) - 1;

const COLUMNS = 64;
const WORDS_PER_COLUMN = 1024;
const GUESSED_SHADE = 11;

function rankOf(flags: number): number {
  if (flags & OPAQUE) return ROCK_RANK;
  if (flags & FAR_SOLID) return flags & LEAVES ? LEAF_RANK : SOLID_RANK;
  if (flags & WATER) return WATER_RANK;
  return flags & FAR_COVER ? COVER_RANK : AIR_RANK;
}

/** Turns a chunk into 8 × 8 level-1 columns, from the top down, without unpacking what lies buried. */
export class Voxelizer {
  /** Rank, then palette index: earlier entries win ties, which keeps the result the same in every worker. */
  private readonly ranked = new Uint16Array(SECTION_BLOCKS);
  private readonly blocks = new Uint16Array(SECTION_BLOCKS);
  private readonly runs = new Int32Array(COLUMNS * WORDS_PER_COLUMN);
  private readonly ends = new Int32Array(COLUMNS);
  /** The ranked entry that changes nothing if it comes again in the next layer. */
  private readonly settled = new Int32Array(COLUMNS);
  private readonly openRank = new Uint8Array(COLUMNS);
  private readonly openState = new Int32Array(COLUMNS);
  private readonly openTop = new Int32Array(COLUMNS);
  private readonly roofed = new Uint8Array(COLUMNS);
  private column!: Column;
  private roofedCount = 0;
  private buriedY = 0;
  private trustSky = false;

  /** Blocks above `cutY` are left out. */
  constructor(
    private readonly table: BlockTable,
    private readonly cutY: number,
  ) {}

  voxelize(column: Column, out: RunColumns): void {
    this.column = column;
    this.buriedY = buriedBelow(column, this.table);
    this.trustSky = hasSkyLight(column);
    this.roofedCount = 0;
    this.roofed.fill(0);
    this.openRank.fill(AIR_RANK);
    for (let c = 0; c < COLUMNS; c++) this.ends[c] = c * WORDS_PER_COLUMN;

    let clearAbove = true;
    for (let i = column.sections.length - 1; i >= 0; i--) {
      const section = column.sections[i];
      const base = (column.minSection + i) * 16;
      if (base > this.cutY) continue;
      if (clearAbove && !section.blocks && rankOf(this.table.flags[section.palette[0]]) === AIR_RANK) continue;
      clearAbove = false;
      if (this.roofedCount === COLUMNS && base < this.buriedY && isDark(section.skyLight)) this.bury(section, base);
      else this.scan(section, base);
    }

    out.clear();
    for (let c = 0; c < COLUMNS; c++) {
      this.close(c, column.minSection * 16);
      const start = c * WORDS_PER_COLUMN;
      const surface = this.ends[c] > start ? spanTop(this.runs[start]) : 64;
      out.set(c, biomeAt(column, (c & 7) * 2, surface, (c >> 3) * 2), this.runs, start, this.ends[c]);
    }
  }

  private bury(section: ChunkSection, base: number): void {
    const rock = commonRock(section, this.table);
    for (let c = 0; c < COLUMNS; c++) {
      if (this.openRank[c] >= SOLID_RANK && (rock < 0 || rock === this.openState[c])) continue;
      const state = rock < 0 ? fillState(this.runs[this.ends[c] - 1]) : rock;
      this.close(c, base + 16);
      this.open(c, base + 16, ROCK_RANK, state, 0);
    }
  }

  private scan({ palette, blocks: indices, skyLight }: ChunkSection, base: number): void {
    const { ranked, blocks, settled } = this;
    const { flags } = this.table;
    for (let i = 0; i < palette.length; i++) {
      const rank = rankOf(flags[palette[i]]);
      ranked[i] = rank === AIR_RANK ? 0 : (rank << RANK_SHIFT) | (ENTRY_MASK - i);
    }
    if (indices) indices.unpack(ranked, blocks);
    else blocks.fill(ranked[0]);
    halveLayers(blocks);
    settled.fill(-1);
    for (let layer = Math.min(15, this.cutY - base); layer >= 0; layer--) {
      for (let c = 0; c < COLUMNS; c++) {
        const best = blocks[layer * COLUMNS + c];
        if (best === settled[c]) continue;
        const at = (layer << 8) | ((c >> 3) << 5) | ((c & 7) << 1);
        const rank = best >> RANK_SHIFT;
        const y = base + layer;
        const buried = y < this.buriedY && this.roofed[c] === 1 && this.openRank[c] >= SOLID_RANK;
        // Buried rock is one run whatever ores it holds, and it closes over dark caves.
        if (buried && layer < 15 && rank >= SOLID_RANK && this.openTop[c] - y > 4) settled[c] = best;
        else if (buried && rank < SOLID_RANK && lightAt(skyLight, at) === 0) settled[c] = -1;
        else settled[c] = this.meet(c, y + 1, rank, rank ? palette[ENTRY_MASK - (best & ENTRY_MASK)] : 0) ? best : -1;
      }
    }
  }

  /** Takes the layer under `top` into its column. False if the same again could still change something. */
  private meet(c: number, top: number, rank: number, state: number): boolean {
    const open = this.openRank[c];
    if (rank === ROCK_RANK && !this.roofed[c]) {
      this.roofed[c] = 1;
      this.roofedCount++;
    }
    if (rank >= SOLID_RANK && open === COVER_RANK) {
      this.open(c, top, rank, this.openState[c], this.lightAbove(c, top));
      return false;
    }
    if (rank >= SOLID_RANK && open >= SOLID_RANK) {
      if (state === this.openState[c]) return true;
      if (this.openTop[c] - top < 2) return false;
      this.close(c, top);
      this.open(c, top, rank, state, (this.runs[this.ends[c] - 1] >> 16) & 0xff);
      return true;
    }
    if (rank === open) return true;
    this.close(c, top);
    if (rank === AIR_RANK || rank === COVER_RANK) {
      this.openRank[c] = rank;
      this.openState[c] = state;
    } else {
      this.open(c, top, rank, state, this.lightAbove(c, top));
    }
    return true;
  }

  private lightAbove(c: number, top: number): number {
    const section = this.column.sections[(top >> 4) - this.column.minSection];
    const at = ((top & 15) << 8) | ((c >> 3) << 5) | ((c & 7) << 1);
    const block = section && this.column.hasLight ? lightAt(section.blockLight, at) : 0;
    const start = c * WORDS_PER_COLUMN;
    const runsAbove = (this.ends[c] - start) >> 1;
    if (runsAbove === 0) return 0xf0 | block;
    // Under open water the depth gives the light, which also holds where a cut has laid a cave bare.
    if (runsAbove === 1 && this.table.flags[fillState(this.runs[start + 1])] & WATER) {
      const span = this.runs[start];
      if (spanBottom(span) === top) return (Math.max(0, 15 - (spanTop(span) - top)) << 4) | block;
    }
    const trusted = section && this.trustSky && this.cutY === Infinity;
    return ((trusted ? lightAt(section.skyLight, at) : GUESSED_SHADE) << 4) | block;
  }

  private open(c: number, top: number, rank: number, state: number, light: number): void {
    // A column with too many runs goes on overwriting its last one.
    if (this.ends[c] === (c + 1) * WORDS_PER_COLUMN) this.ends[c] -= 2;
    this.runs[this.ends[c] + 1] = packFill(state, light, rank === WATER_RANK);
    this.ends[c] += 2;
    this.openRank[c] = rank;
    this.openState[c] = state;
    this.openTop[c] = top;
  }

  private close(c: number, bottom: number): void {
    const rank = this.openRank[c];
    if (rank !== AIR_RANK && rank !== COVER_RANK) this.runs[this.ends[c] - 2] = packSpan(this.openTop[c], bottom);
  }
}
