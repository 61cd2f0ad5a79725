import { areaVector } from '../blocks/bake';
import { type BlockTable, FAR_COVER, LAVA, OPAQUE, WATER } from '../blocks/block-table';
import type { ModelQuad } from '../blocks/look';
import { blockIndex, type Column, SECTION_BLOCKS } from '../voxel/column';
import { TILE_VOXELS, type Tile } from '../voxel/tile';
import { cellSize } from './request';

/** A tile of an STL is 64 cells wide. */
export const TILE_CELLS = TILE_VOXELS * 2;
/** The cells round a tile. One is needed, and four keep its rows in whole words. */
export const BORDER_CELLS = 4;
export const CELL_ROW = TILE_CELLS + 2 * BORDER_CELLS;
export const CELL_LAYER = CELL_ROW * CELL_ROW;

const WHOLE = 255;
/** In square blocks, the surface that makes an eighth of a block solid. A fence post has it, and a torch does not. */
const LEAST_SURFACE = 0.12;
/** Ladders, rails and vines are thinner. */
const LEAST_THICKNESS = 1.5 / 16;
const JUST_BEHIND = 1e-3;

function rangeOf(quads: readonly ModelQuad[], axis: number): [number, number] {
  const values = quads.flatMap(({ positions }) => positions.filter((_, at) => at % 3 === axis));
  return [Math.min(...values), Math.max(...values)];
}

/** A bit (x + 2y + 4z) for each eighth of the block that has enough of the model's surface. Plants have none. */
function solidEighths(all: readonly ModelQuad[]): number {
  const quads = all.filter(({ shade }) => shade);
  if ([0, 1, 2].map((axis) => rangeOf(quads, axis)).some(([low, high]) => high - low < LEAST_THICKNESS)) return 0;
  const surfaces = new Array<number>(8).fill(0);
  for (const quad of quads) {
    const normal = areaVector(quad);
    const ranges = [0, 1, 2].map((axis) => rangeOf([quad], axis));
    const flatAxis = ranges.findIndex(([low, high]) => high - low < JUST_BEHIND);
    if (flatAxis < 0) continue;
    for (let eighth = 0; eighth < 8; eighth++) {
      surfaces[eighth] += ranges.reduce((area, [low, high], axis) => {
        const start = ((eighth >> axis) & 1) / 2;
        if (axis !== flatAxis) return area * Math.max(0, Math.min(high, start + 0.5) - Math.max(low, start));
        const inside = low - Math.sign(normal[axis]) * JUST_BEHIND;
        return inside >= start && inside < start + 0.5 ? area : 0;
      }, 1);
    }
  }
  return surfaces.reduce((bits, surface, eighth) => (surface >= LEAST_SURFACE ? bits | (1 << eighth) : bits), 0);
}

/** Which eighths of each block a printer fills. Water and lava are solid, so that a sea has a surface. */
export class BlockSolids {
  private readonly known: number[] = [];

  constructor(private readonly table: BlockTable) {}

  of(state: number): number {
    const flags = this.table.flags[state];
    if (flags & (OPAQUE | WATER | LAVA)) return WHOLE;
    if (flags & FAR_COVER) return 0;
    this.known[state] ??= solidEighths(this.table.appearance(state).models[0]?.quads ?? []);
    return this.known[state];
  }
}

const scratch = new Uint16Array(SECTION_BLOCKS);
/** Two bits as two cells side by side. */
const CELL_PAIRS = Uint16Array.of(0, 1, 0x100, 0x101);

/** The blocks to take from each layer of a chunk. `first` is the cell, in a layer, of its corner. */
type ChunkPart = Record<'first' | 'fromX' | 'toX' | 'fromZ' | 'toZ', number>;

/** The solid cells of one tile and its border. A cell larger than a block is solid if any of its blocks is. */
export class SolidCells {
  /** By cell Y. */
  private readonly layers = new Map<number, Uint8Array>();

  constructor(
    private readonly tile: Tile,
    private readonly solids: BlockSolids,
  ) {}

  add({ x, z, minSection, sections }: Column): void {
    const shift = this.tile.level - 1;
    const perChunk = 16 / cellSize('stl', this.tile.level);
    const left = x * perChunk - this.tile.x * TILE_CELLS + BORDER_CELLS;
    const back = z * perChunk - this.tile.z * TILE_CELLS + BORDER_CELLS;
    // The blocks of this chunk that lie in the tile or in the first cell round it.
    const blocksTo = (cells: number): number => Math.max(0, Math.min(16, cells * 2 ** shift));
    const [fromX, fromZ] = [left, back].map((first) => Math.floor(blocksTo(BORDER_CELLS - 1 - first)));
    const [toX, toZ] = [left, back].map((first) => Math.ceil(blocksTo(BORDER_CELLS + TILE_CELLS + 1 - first)));
    const part: ChunkPart = { first: back * CELL_ROW + left, fromX, toX, fromZ, toZ };
    sections.forEach(({ palette, blocks }, index) => {
      const eighths = Array.from(palette, (state) => this.solids.of(state));
      if (!eighths.some(Boolean)) return;
      if (blocks) blocks.unpack(eighths, scratch);
      else scratch.fill(eighths[0]);
      const bottom = (minSection + index) * 16;
      for (let y = bottom; y < bottom + 16; y++) {
        if (shift < 0) this.addHalves(y, part);
        else this.addBlocks(y, part, shift);
      }
    });
  }

  /** All layers in one array, with an empty one below and above. `bottom` is the cell Y of the first. */
  stacked(): { cells: Uint8Array; bottom: number } {
    const heights = this.layers.size > 0 ? [...this.layers.keys()] : [0];
    const bottom = Math.min(...heights) - 1;
    const cells = new Uint8Array((Math.max(...heights) + 2 - bottom) * CELL_LAYER);
    for (const [y, layer] of this.layers) cells.set(layer, (y - bottom) * CELL_LAYER);
    return { cells, bottom };
  }

  private addHalves(y: number, { first, fromX, toX, fromZ, toZ }: ChunkPart): void {
    const lower = new Uint16Array(this.layerAt(y * 2).buffer);
    const upper = new Uint16Array(this.layerAt(y * 2 + 1).buffer);
    for (let z = fromZ; z < toZ; z++) {
      for (let x = fromX, at = (first >> 1) + z * CELL_ROW + x; x < toX; x++, at++) {
        const eighths = scratch[blockIndex(x, y, z)];
        lower[at] = CELL_PAIRS[eighths & 3];
        upper[at] = CELL_PAIRS[(eighths >> 2) & 3];
        lower[at + (CELL_ROW >> 1)] = CELL_PAIRS[(eighths >> 4) & 3];
        upper[at + (CELL_ROW >> 1)] = CELL_PAIRS[eighths >> 6];
      }
    }
  }

  private addBlocks(y: number, { first, fromX, toX, fromZ, toZ }: ChunkPart, shift: number): void {
    const layer = this.layerAt(y >> shift);
    for (let z = fromZ; z < toZ; z++) {
      const row = first + (z >> shift) * CELL_ROW;
      for (let x = fromX; x < toX; x++) if (scratch[blockIndex(x, y, z)]) layer[row + (x >> shift)] = 1;
    }
  }

  private layerAt(y: number): Uint8Array {
    const layer = this.layers.get(y) ?? new Uint8Array(CELL_LAYER);
    this.layers.set(y, layer);
    return layer;
  }
}
