/** Gives each distinct name a small number. The numbers are private to one thread: only names cross threads. */
export class NameTable {
  private readonly ids = new Map<string, number>();
  private readonly names: string[] = [];

  constructor(
    private readonly what: string,
    first: string,
  ) {
    this.id(first);
  }

  id(name: string): number {
    const known = this.ids.get(name);
    if (known !== undefined) return known;
    if (this.names.length === MAX_NAMES) throw new Error(`more than ${MAX_NAMES} different ${this.what}`);
    this.ids.set(name, this.names.length);
    return this.names.push(name) - 1;
  }

  name(id: number): string {
    return this.names[id];
  }

  get size(): number {
    return this.names.length;
  }
}

/** Ids are stored in 16 bits, and the last value is kept for the mesher. */
export const MAX_NAMES = 0xffff;

/** Block states, by their text as `formatState` writes it. */
export const states = new NameTable('block states', 'minecraft:air');
export const biomes = new NameTable('biomes', 'minecraft:plains');

export const AIR = 0;
export const DEFAULT_BIOME = 0;
