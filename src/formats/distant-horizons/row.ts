import { viewOf } from '../../files/data-view';
import { decodeModifiedUtf8 } from '../../nbt/modified-utf8';
import { AIR, biomes, states } from '../../voxel/names';
import { formatState, withNamespace } from '../../voxel/state';

/** A row of the store is this many columns each way, at every level. */
export const ROW_SIDE = 64;
export const ROW_COLUMNS = ROW_SIDE * ROW_SIDE;
/** A run's bottom and height are stored in 12 bits. */
export const MAX_HEIGHT = 4096;
/** About a hundred times those of ordinary terrain. */
const MAX_RUNS = 4_000_000;

const BIOME_END = '_DH-BSW_';
const BLOCK_END = '_STATE_';

/** Which row: its columns are `2 ** level` blocks wide. */
export interface RowPos {
  level: number;
  x: number;
  z: number;
}

/** 64 × 64 columns in the order `x * 64 + z`, each a list of runs from the top down, air included. */
export class Row {
  /** Where each column's runs start and end in the arrays below. */
  readonly starts = new Uint32Array(ROW_COLUMNS);
  readonly ends = new Uint32Array(ROW_COLUMNS);
  /** Places in `mapping`. */
  ids = new Int32Array(0);
  /** Counted from the floor of the dimension. */
  bottoms = new Int32Array(0);
  heights = new Int32Array(0);
  /** `block << 4 | sky`. */
  lights = new Uint8Array(0);
  private used = 0;
  /** By place in the mapping, its id in `states` plus one. A mapping lists much that no run uses. */
  private readonly knownStates: Uint16Array;
  private readonly knownBiomes: number[] = [];

  /** `steps` says how far each column was generated. One at 0 holds only filler. */
  constructor(
    readonly mapping: readonly string[],
    private readonly steps: Uint8Array | null,
  ) {
    this.knownStates = new Uint16Array(mapping.length);
  }

  /** Roughly, for a cache. */
  get byteLength(): number {
    return 9 * ROW_COLUMNS + 13 * this.ids.length + 200 * this.mapping.length;
  }

  /** Makes room for more runs, and returns the place of the first. */
  reserve(count: number): number {
    const first = this.used;
    this.used += count;
    if (this.used > MAX_RUNS) throw new Error(`it has more than the limit of ${MAX_RUNS.toLocaleString('en')} runs`);
    if (this.used > this.ids.length) {
      // The four edges that follow the inner columns add a sixteenth.
      const length = Math.ceil(this.used * 1.125);
      const grown = <T extends Int32Array | Uint8Array>(larger: T, old: T): T => {
        larger.set(old);
        return larger;
      };
      this.ids = grown(new Int32Array(length), this.ids);
      this.bottoms = grown(new Int32Array(length), this.bottoms);
      this.heights = grown(new Int32Array(length), this.heights);
      this.lights = grown(new Uint8Array(length), this.lights);
    }
    return first;
  }

  /** Throws unless every run can be drawn. */
  check(): void {
    for (let run = 0; run < this.used; run++) {
      if (this.ids[run] >>> 0 >= this.mapping.length) throw new Error('it names a block that its mapping lacks');
      if (this.bottoms[run] >>> 0 >= MAX_HEIGHT || this.heights[run] >>> 0 >= MAX_HEIGHT) {
        throw new Error('it has blocks outside the height of any world');
      }
    }
  }

  isGenerated(column: number): boolean {
    return this.ends[column] > this.starts[column] && this.steps?.[column] !== 0;
  }

  topOf(run: number): number {
    return this.bottoms[run] + this.heights[run];
  }

  stateOf(run: number): number {
    const id = this.ids[run];
    this.knownStates[id] ||= stateIn(this.mapping[id]) + 1;
    return this.knownStates[id] - 1;
  }

  /** The column's highest run that is not air, or its end. */
  surfaceRun(column: number): number {
    let run = this.starts[column];
    while (run < this.ends[column] && this.stateOf(run) === AIR) run++;
    return run;
  }

  /** The biome at the surface of a generated column. */
  biomeOf(column: number): number {
    const id = this.ids[Math.min(this.surfaceRun(column), this.ends[column] - 1)];
    this.knownBiomes[id] ??= biomes.id(biomeIn(this.mapping[id]));
    return this.knownBiomes[id];
  }
}

/** Each entry is like `minecraft:plains_DH-BSW_minecraft:oak_log_STATE_{axis:y}`. */
export function decodeMapping(bytes: Uint8Array): string[] {
  const view = viewOf(bytes);
  const mapping: string[] = [];
  let at = 4;
  for (let left = bytes.length < 4 ? 1 : view.getInt32(0); left > 0; left--) {
    const end = at + 2 > bytes.length ? Infinity : at + 2 + view.getUint16(at);
    if (end > bytes.length) throw new Error('its mapping ends too soon');
    mapping.push(decodeModifiedUtf8(bytes, at + 2, end));
    at = end;
  }
  return mapping;
}

export function biomeIn(entry: string): string {
  const name = entry.slice(0, Math.max(0, entry.indexOf(BIOME_END)));
  return name === '' || name === 'EMPTY' ? 'minecraft:plains' : withNamespace(name);
}

function stateIn(entry: string): number {
  const [name, listed = ''] = (entry.split(BIOME_END).at(-1) as string).split(BLOCK_END);
  if (name === 'AIR' || name === '') return AIR;
  const properties = Array.from(listed.matchAll(/\{([^{}:]+):([^{}]*)\}/g), ([, key, value]) => [
    key,
    value.toLowerCase(),
  ]);
  return states.id(formatState(name, Object.fromEntries(properties)));
}
