import { type PlainCompound, toPlain } from '../../nbt/plain';
import { blockIndex, type ChunkSection, type Column, SECTION_BLOCKS } from '../../voxel/column';
import { findShapes } from '../../voxel/legacy/shapes';
import { AIR, biomes, DEFAULT_BIOME, states } from '../../voxel/names';
import { palettize } from '../../voxel/palettize';
import { isAirName } from '../../voxel/state';
import {
  type Completion,
  NO_CELL,
  type PaletteEntry,
  type Part,
  type PlacedNbt,
  type ReportDamage,
  type Schematic,
} from './schematic';

type SectionBiomes = Pick<ChunkSection, 'biomePalette' | 'biomeCells' | 'biomeShift'>;

const NO_BIOMES: SectionBiomes = { biomePalette: [DEFAULT_BIOME], biomeCells: null, biomeShift: 2 };
/** By the game's rules a machine under a roof, or a room with no torch yet, would be black. */
const SHADE = 11;
/** In a part's lookup, for an index that its palette lacks. */
const UNLISTED = 0xffff;

/** Cuts a schematic into chunk columns, one at a time. A cell of a column is an entry: a state and the one drawn for it. */
export class SchematicColumns {
  private readonly drawn = [AIR];
  private readonly named = [AIR];
  private readonly entries = new Map([[0, 0]]);
  /** For each part, its entries by palette index. */
  private readonly lookups = new Map<Part, Uint16Array>();
  private readonly row = new Int32Array(16);

  constructor(
    private readonly schematic: Schematic,
    private readonly blockEntitiesIn: (chunkX: number, chunkZ: number) => readonly PlacedNbt[],
    private readonly report: ReportDamage,
  ) {}

  /** Null where no part reaches the chunk. */
  build(x: number, z: number): Column | null {
    const parts = this.schematic.parts.filter((part) => reaches(part, x, z));
    if (parts.length === 0) return null;
    const minSection = Math.min(...parts.map(({ min }) => min[1] >> 4));
    const maxSection = Math.max(...parts.map(({ min, size }) => (min[1] + size[1] - 1) >> 4));
    const cells = new Uint16Array((maxSection - minSection + 1) * SECTION_BLOCKS);
    for (const part of parts) this.paste(part, x * 16, minSection * 16, z * 16, cells);
    const column: Column = { x, z, minSection, sections: [], hasLight: false, leastSkyLight: SHADE };
    if (this.schematic.completion) this.complete(column, cells, this.schematic.completion);
    column.sections = this.sectionsOf(column, cells);
    return column;
  }

  /** The palette's entry for a cell. Undefined for air. */
  entryAt(x: number, y: number, z: number): PaletteEntry | undefined {
    for (const { min, size, palette, readCells } of this.schematic.parts.toReversed()) {
      const [dx, dy, dz] = [x - min[0], y - min[1], z - min[2]];
      if (Math.min(dx, dy, dz) < 0 || dx >= size[0] || dy >= size[1] || dz >= size[2]) continue;
      readCells((dy * size[2] + dz) * size[0] + dx, 1, this.row);
      const entry = palette[this.row[0]];
      if (entry && !isAirName(entry.state)) return entry;
    }
    return undefined;
  }

  private entryOf(drawn: number, named: number): number {
    const key = drawn * 0x10000 + named;
    if (!this.entries.has(key)) {
      if (this.drawn.length === UNLISTED) throw new Error('it has too many different block states');
      this.entries.set(key, this.drawn.push(drawn) - 1);
      this.named.push(named);
    }
    return this.entries.get(key) as number;
  }

  private lookupOf(part: Part): Uint16Array {
    let lookup = this.lookups.get(part);
    if (!lookup) {
      lookup = Uint16Array.from(part.palette, (entry) =>
        entry ? this.entryOf(states.id(entry.drawn ?? entry.state), states.id(entry.state)) : UNLISTED,
      );
      this.lookups.set(part, lookup);
    }
    return lookup;
  }

  /** Where parts overlap the later one wins, but its air erases nothing. */
  private paste(part: Part, left: number, bottom: number, back: number, cells: Uint16Array): void {
    const { row } = this;
    const lookup = this.lookupOf(part);
    const [minX, minY, minZ] = part.min;
    const [width, height, length] = part.size;
    const firstX = Math.max(left, minX);
    const count = Math.min(left + 16, minX + width) - firstX;
    let hasUnlisted = false;
    for (let y = 0; y < height; y++) {
      for (let z = Math.max(back, minZ); z < Math.min(back + 16, minZ + length); z++) {
        part.readCells((y * length + z - minZ) * width + firstX - minX, count, row);
        const at = ((minY + y - bottom) << 8) | blockIndex(firstX, 0, z);
        for (let i = 0; i < count; i++) {
          if (row[i] === NO_CELL) continue;
          const entry = row[i] < lookup.length ? lookup[row[i]] : UNLISTED;
          if (entry === UNLISTED) hasUnlisted = true;
          else if (cells[at + i] === 0 || !isAirName(states.name(this.drawn[entry]))) cells[at + i] = entry;
        }
      }
    }
    if (hasUnlisted) this.report('Some cells name a block that its palette does not list. They are shown as air.');
  }

  private complete(
    column: Column,
    cells: Uint16Array,
    { shapeRules, needsBlockEntity, withBlockEntity }: Completion,
  ): void {
    const cellOf = (x: number, y: number, z: number): number =>
      ((y - column.minSection * 16) << 8) | blockIndex(x, 0, z);
    const redraw = (cell: number, state: number): void => {
      cells[cell] = this.entryOf(state, state);
    };
    for (const { position, read } of this.blockEntitiesIn(column.x, column.z)) {
      if (position[0] >> 4 !== column.x || position[2] >> 4 !== column.z) continue;
      const cell = cellOf(...position);
      const state = this.drawn[cells[cell]];
      if (state === undefined || !needsBlockEntity(state)) continue;
      redraw(cell, withBlockEntity(state, toPlain(read()) as PlainCompound));
    }
    const sections = this.sectionsOf(column, cells.slice());
    const outside = (x: number, y: number, z: number): number =>
      states.id(this.entryAt(x, y, z)?.state ?? states.name(AIR));
    for (const [x, y, z, state] of findShapes({ ...column, sections }, outside, shapeRules)) {
      redraw(cellOf(x, y, z), state);
    }
  }

  /** Takes over `cells`. */
  private sectionsOf({ x, z, minSection }: Column, cells: Uint16Array): ChunkSection[] {
    return Array.from({ length: cells.length / SECTION_BLOCKS }, (_, index) => {
      const { palette: used, blocks } = palettize(cells.subarray(index * SECTION_BLOCKS, (index + 1) * SECTION_BLOCKS));
      const isRenamed = used.some((entry) => this.named[entry] !== this.drawn[entry]);
      return {
        palette: used.map((entry) => this.drawn[entry]),
        storedPalette: isRenamed ? used.map((entry) => this.named[entry]) : undefined,
        blocks,
        ...this.biomesOf(x * 16, (minSection + index) * 16, z * 16),
        skyLight: 0,
        blockLight: 0,
      };
    });
  }

  /** Beyond the schematic's edge the nearest biome goes on. */
  private biomesOf(left: number, bottom: number, back: number): SectionBiomes {
    const stored = this.schematic.biomes;
    if (!stored) return NO_BIOMES;
    const [width, height, length] = this.schematic.parts[0].size;
    const count = Math.min(16, width - left);
    const ids = new Uint16Array(SECTION_BLOCKS);
    for (let row = 0; row < 256; row++) {
      const y = stored.isPerColumn ? 0 : Math.min(bottom + (row >> 4), height - 1);
      stored.readCells((y * length + Math.min(back + (row & 15), length - 1)) * width + left, count, this.row);
      for (let x = 0; x < 16; x++) ids[row * 16 + x] = this.row[Math.min(x, count - 1)];
    }
    const { palette, blocks } = palettize(ids);
    const biomePalette = palette.map((index) =>
      stored.palette[index] ? biomes.id(stored.palette[index]) : DEFAULT_BIOME,
    );
    return { biomePalette, biomeCells: blocks, biomeShift: 0 };
  }
}

export function reaches({ min, size }: Part, chunkX: number, chunkZ: number): boolean {
  const overlaps = (axis: number, chunk: number): boolean =>
    min[axis] >> 4 <= chunk && chunk <= (min[axis] + size[axis] - 1) >> 4;
  return overlaps(0, chunkX) && overlaps(2, chunkZ);
}
