import { emissionOf, Optics, opticsOf } from './blocks';
import { FULL_LIGHT } from './chunk-volume';
import type { Structure } from './structure';

/** A ring of the cells waiting to pass their light on, each as `column << 8 | level`. Shared by all floods. */
const waiting = new Int32Array(1 << 17);
const RING_MASK = waiting.length - 1;

/** Floods a structure with sky and block light by the game's rules: a level is lost at each step. */
class Flood {
  /** For each column, the first level that is built or above the ground. Zero until it is needed. */
  private readonly floors: Int16Array;
  private head = 0;
  private tail = 0;
  /** The light being spread. XOR with `inversion` turns a stored value into brightness and back. */
  private light: Uint8Array;
  private inversion = FULL_LIGHT;

  constructor(
    private readonly structure: Structure,
    private readonly groundAt: (x: number, z: number) => number,
    private readonly deepestShade: number,
  ) {
    this.floors = new Int16Array(structure.width * structure.depth);
    this.light = structure.shade;
  }

  run(): void {
    const { ends, glow } = this.structure;
    const built: number[] = [];
    for (let column = 0; column < ends.length; column++) if (ends[column] > 0) built.push(column);
    const shadedEnds = new Uint8Array(ends.length);
    for (const column of built) shadedEnds[column] = this.castShadow(column);
    for (const column of built) if (shadedEnds[column] > 0) this.lightShadowEdge(column, shadedEnds);
    this.spread();
    this.light = glow;
    this.inversion = 0;
    for (const column of built) this.lightLamps(column);
    this.spread();
  }

  private floorOf(column: number): number {
    if (this.floors[column] === 0) {
      const { box, width, starts } = this.structure;
      const ground = this.groundAt(box[0] + (column % width), box[2] + Math.floor(column / width));
      this.floors[column] = Math.max(1, Math.min(starts[column], ground + 1 - box[1]));
    }
    return this.floors[column];
  }

  /** Darkens a column from its highest block that is not clear down to the ground, and returns where that ends. */
  private castShadow(column: number): number {
    const { blocks, shade, height, ends } = this.structure;
    const first = column * height;
    const floor = this.floorOf(column);
    let end = ends[column];
    while (end > floor && opticsOf[blocks[first + end - 1]] === Optics.clear) end--;
    if (end > floor && opticsOf[blocks[first + end - 1]] === Optics.floored) end--;
    if (end <= floor) return 0;
    shade.fill(this.deepestShade, first + floor, first + end);
    this.structure.include(column, floor);
    return end;
  }

  /** Lights the shaded cells that touch open sky: the top one, and those beside a column that is open there. */
  private lightShadowEdge(column: number, shadedEnds: Uint8Array): void {
    const { blocks, height, width } = this.structure;
    const end = shadedEnds[column];
    let from = opticsOf[blocks[column * height + end]] === Optics.floored ? end : end - 1;
    for (let side = 0; side < 4; side++) {
      const beside = column + (side < 2 ? 1 : width) * (side & 1 ? 1 : -1);
      from = Math.min(from, Math.max(shadedEnds[beside], this.floorOf(beside)));
    }
    for (let level = from; level < end; level++) this.brighten(column, level, FULL_LIGHT - 1);
  }

  private lightLamps(column: number): void {
    const { blocks, glow, height, starts, ends } = this.structure;
    for (let level = starts[column]; level < ends[column]; level++) {
      const emission = emissionOf[blocks[column * height + level]];
      if (emission === 0) continue;
      glow[column * height + level] = emission;
      this.enqueue(column, level);
    }
  }

  private brighten(column: number, level: number, brightness: number): void {
    const cell = column * this.structure.height + level;
    if (opticsOf[this.structure.blocks[cell]] === Optics.opaque || level < this.floorOf(column)) return;
    this.light[cell] = brightness ^ this.inversion;
    this.structure.include(column, level);
    if (brightness > 1) this.enqueue(column, level);
  }

  private enqueue(column: number, level: number): void {
    if (this.tail - this.head > RING_MASK) throw new RangeError(`The structure ${this.structure.box} is too large.`);
    waiting[this.tail++ & RING_MASK] = (column << 8) | level;
  }

  /** Unrolled, as most neighbours are bright enough already and must cost no call. */
  private spread(): void {
    const { light, inversion } = this;
    const { blocks, width, height } = this.structure;
    const row = width * height;
    while (this.head < this.tail) {
      const next = waiting[this.head++ & RING_MASK];
      const column = next >> 8;
      const level = next & 255;
      const cell = column * height + level;
      const passed = (light[cell] ^ inversion) - 1;
      if ((light[cell - 1] ^ inversion) < passed && opticsOf[blocks[cell]] !== Optics.floored) {
        this.brighten(column, level - 1, passed);
      }
      if ((light[cell + 1] ^ inversion) < passed && opticsOf[blocks[cell + 1]] !== Optics.floored) {
        this.brighten(column, level + 1, passed);
      }
      if ((light[cell - height] ^ inversion) < passed) this.brighten(column - 1, level, passed);
      if ((light[cell + height] ^ inversion) < passed) this.brighten(column + 1, level, passed);
      if ((light[cell - row] ^ inversion) < passed) this.brighten(column - width, level, passed);
      if ((light[cell + row] ^ inversion) < passed) this.brighten(column + width, level, passed);
    }
  }
}

/** Works out a finished structure's light. Its box must leave room for its lamps' light to fade out. */
export function illuminate(
  structure: Structure,
  groundAt: (x: number, z: number) => number,
  deepestShade = FULL_LIGHT,
): Structure {
  new Flood(structure, groundAt, deepestShade).run();
  return structure;
}
