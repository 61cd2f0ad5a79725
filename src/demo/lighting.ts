import { emissionOf, Optics, opticsOf } from './blocks';
import { FULL_LIGHT } from './chunk-volume';
import type { Structure } from './structure';

/** Floods a structure with sky and block light by the game's rules: a level is lost at each step. */
class Flood {
  /** For each column, the first level that is built or above the ground. */
  private readonly floors: Int16Array;
  private readonly steps: number[];
  /** Cells waiting to pass their light on, by level. */
  private readonly waiting: number[][] = Array.from({ length: FULL_LIGHT + 1 }, () => []);

  constructor(
    private readonly structure: Structure,
    groundAt: (x: number, z: number) => number,
  ) {
    const { width, depth, height, box, starts } = structure;
    // Up and down come first.
    this.steps = [1, -1, height, -height, width * height, -width * height];
    this.floors = new Int16Array(width * depth);
    for (let column = 0; column < this.floors.length; column++) {
      const ground = groundAt(box[0] + (column % width), box[2] + Math.floor(column / width));
      this.floors[column] = Math.max(1, Math.min(starts[column], ground + 1 - box[1]));
    }
  }

  sky(): void {
    const { shade, ends } = this.structure;
    const shadedEnds = ends.map((end, column) => (end > 0 ? this.castShadow(column) : 0));
    for (let column = 0; column < ends.length; column++) {
      if (shadedEnds[column] > 0) this.lightShadowEdge(column, shadedEnds);
    }
    this.spread((cell, level) => {
      if (FULL_LIGHT - shade[cell] >= level || !this.isOpen(cell)) return false;
      shade[cell] = FULL_LIGHT - level;
      return true;
    });
  }

  lamps(): void {
    const { structure } = this;
    const { blocks, glow, height, starts, ends } = structure;
    for (let column = 0; column < ends.length; column++) {
      for (let cell = column * height + starts[column]; cell < column * height + ends[column]; cell++) {
        const emission = emissionOf[blocks[cell]];
        if (emission === 0) continue;
        glow[cell] = emission;
        this.waiting[emission].push(cell);
      }
    }
    this.spread((cell, level) => {
      if (!(glow[cell] < level) || !this.isOpen(cell)) return false;
      glow[cell] = level;
      structure.include((cell / height) | 0, cell % height);
      return true;
    });
  }

  /** Darkens a column from its highest block that is not clear down to the ground, and returns where that ends. */
  private castShadow(column: number): number {
    const { blocks, shade, height, ends } = this.structure;
    const first = column * height;
    const floor = this.floors[column];
    let end = ends[column];
    while (end > floor && opticsOf[blocks[first + end - 1]] === Optics.clear) end--;
    if (end > floor && opticsOf[blocks[first + end - 1]] === Optics.floored) end--;
    if (end <= floor) return 0;
    shade.fill(FULL_LIGHT, first + floor, first + end);
    this.structure.include(column, floor);
    return end;
  }

  /** Lights the shaded cells that touch open sky: the top one, and those beside a column that is open there. */
  private lightShadowEdge(column: number, shadedEnds: Uint8Array): void {
    const { blocks, shade, height, width } = this.structure;
    const first = column * height;
    const isRoofed = opticsOf[blocks[first + shadedEnds[column]]] === Optics.floored;
    let from = shadedEnds[column] - (isRoofed ? 0 : 1);
    for (const beside of [column - 1, column + 1, column - width, column + width]) {
      from = Math.min(from, Math.max(shadedEnds[beside], this.floors[beside]));
    }
    for (let cell = first + Math.max(from, this.floors[column]); cell < first + shadedEnds[column]; cell++) {
      if (opticsOf[blocks[cell]] === Optics.opaque) continue;
      shade[cell] = 1;
      this.waiting[FULL_LIGHT - 1].push(cell);
    }
  }

  private isOpen(cell: number): boolean {
    const { blocks, height } = this.structure;
    const column = (cell / height) | 0;
    return opticsOf[blocks[cell]] !== Optics.opaque && cell - column * height >= this.floors[column];
  }

  /** Brightest first, so each cell is lit once. `brighten` says whether the cell took the light. */
  private spread(brighten: (cell: number, level: number) => boolean): void {
    const { blocks } = this.structure;
    for (let level = FULL_LIGHT; level > 0; level--) {
      const cells = this.waiting[level];
      for (let i = 0; level > 1 && i < cells.length; i++) {
        for (let side = 0; side < 6; side++) {
          const beside = cells[i] + this.steps[side];
          const upper = side === 0 ? beside : cells[i];
          if (side < 2 && opticsOf[blocks[upper]] === Optics.floored) continue;
          if (brighten(beside, level - 1)) this.waiting[level - 1].push(beside);
        }
      }
      cells.length = 0;
    }
  }
}

/** Works out a finished structure's light. Its box must leave room for its lamps' light to fade out. */
export function illuminate(structure: Structure, groundAt: (x: number, z: number) => number): Structure {
  const flood = new Flood(structure, groundAt);
  flood.sky();
  flood.lamps();
  return structure;
}
