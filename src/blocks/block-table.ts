import { VOID } from '../voxel/block-volume';
import type { Column } from '../voxel/column';
import { hashText } from '../voxel/hash';
import { biomes, MAX_NAMES, states } from '../voxel/names';
import type { Appearance, BiomeColours, Look, Surface } from './look';
import { ALL_ROWS, sideCover } from './side-cover';

const KNOWN = 1;
export const OPAQUE = 2;
export const WATER = 4;
export const LAVA = 8;
export const HAS_MODEL = 16;
export const LEAVES = 32;
export const FAR_SOLID = 64;
export const FAR_COVER = 128;

/** A look as flat arrays by state id, for loops that visit every block. Filled by `learn`. */
export class BlockTable {
  readonly flags = new Uint8Array(MAX_NAMES + 1);
  /** Bit 0 for opaque, 8 for water and 16 for anything else drawn, so that eight blocks pack into one word. */
  readonly rowBits = new Int32Array(MAX_NAMES + 1);
  readonly emission = new Uint8Array(MAX_NAMES + 1);
  readonly fluidLevels = new Uint8Array(MAX_NAMES + 1);
  /** A bit for each side that is wholly opaque. */
  readonly closedSides = new Uint8Array(MAX_NAMES + 1);
  /** Six to a state: see `sideCover`. */
  readonly coveredRows = new Uint16Array((MAX_NAMES + 1) * 6);
  /** Equal and not 0 for states that hide the faces between them. */
  readonly mergeGroups = new Uint16Array(MAX_NAMES + 1);
  /** Unlike ids, the same in every thread. */
  readonly nameHashes = new Int32Array(MAX_NAMES + 1);
  private readonly groupIds = new Map<string, number>();
  private readonly appearances: Appearance[] = [];
  private readonly biomeColours: BiomeColours[] = [];
  private preparedStates = 0;
  private preparing: Promise<void> | null = null;

  constructor(
    private readonly look: Look,
    private readonly onGuess: (state: string) => void = () => {},
  ) {
    this.flags[VOID] = KNOWN;
  }

  /** Starts loading what the states met so far need. Null when nothing is missing. */
  prepare(): Promise<void> | null {
    const count = states.size;
    if (this.preparing || this.preparedStates === count) return this.preparing;
    const names = Array.from({ length: count - this.preparedStates }, (_, i) => states.name(this.preparedStates + i));
    const loading = this.look.prepare(names);
    this.preparedStates = count;
    if (loading) {
      this.preparing = loading.finally(() => {
        this.preparing = null;
      });
    }
    return this.preparing;
  }

  learn(palette: ArrayLike<number>): void {
    for (let i = 0; i < palette.length; i++) if (this.flags[palette[i]] === 0) this.classify(palette[i]);
  }

  learnColumn(column: Column): void {
    for (const section of column.sections) this.learn(section.palette);
  }

  appearance(state: number): Appearance {
    if (this.flags[state] === 0) this.classify(state);
    return this.appearances[state];
  }

  /** For a far voxel that was stored under another look, in which its block could be seen. */
  fallbackSurface(): Surface {
    return {
      texture: { key: 'plain-grey', size: 1, pixels: Uint8Array.of(125, 125, 125, 255), alpha: 'opaque' },
      tint: null,
    };
  }

  biome(id: number): BiomeColours {
    this.biomeColours[id] ??= this.look.biome(biomes.name(id));
    return this.biomeColours[id];
  }

  private classify(state: number): void {
    const appearance = this.look.appearance(states.name(state));
    const { fluid, far, mergeGroup } = appearance;
    const cover = sideCover(appearance);
    const closed = cover.reduce((sides, rows, face) => sides | (rows === ALL_ROWS ? 1 << face : 0), 0);
    this.appearances[state] = appearance;
    this.coveredRows.set(cover, state * 6);
    this.closedSides[state] = closed;
    this.nameHashes[state] = hashText(states.name(state));
    this.emission[state] = appearance.emission;
    this.fluidLevels[state] = fluid?.level ?? 0;
    this.flags[state] =
      KNOWN |
      (closed === 63 ? OPAQUE : 0) |
      (fluid ? (fluid.kind === 'water' ? WATER : LAVA | FAR_SOLID) : 0) |
      (appearance.models.length > 0 ? HAS_MODEL : 0) |
      (appearance.isLeaves ? LEAVES : 0) |
      (far?.role === 'solid' && (fluid?.kind !== 'water' || appearance.models.length > 0) ? FAR_SOLID : 0) |
      (far?.role === 'cover' ? FAR_COVER : 0);
    const has = (flags: number): number => Number((this.flags[state] & flags) !== 0);
    this.rowBits[state] = has(OPAQUE) | (has(WATER) << 8) | (has(HAS_MODEL | LAVA) << 16);
    if (mergeGroup !== null) {
      if (!this.groupIds.has(mergeGroup)) this.groupIds.set(mergeGroup, this.groupIds.size + 1);
      this.mergeGroups[state] = this.groupIds.get(mergeGroup) ?? 0;
    }
    if (appearance.guessed) this.onGuess(states.name(state));
  }
}
