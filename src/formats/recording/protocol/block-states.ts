import { countUpTo } from '../../../voxel/count-up-to';
import { NumericBlocks } from '../../../voxel/legacy/blocks';
import { states } from '../../../voxel/names';
import { type BlockState, formatState, withNamespace } from '../../../voxel/state';
import { V1_9, V1_10, V1_11, V1_12 } from './releases';
import type { BlockKind, Version } from './version';

/** A mod's block whose name the recording does not give. */
const UNKNOWN = 'unknown:block';
const STRUCTURE_BLOCK = 255;
const VANILLA_NUMERIC_IDS = 4096;

/** Names by id, from a mod loader's registry. */
export type IdNames = ReadonlyMap<number, string>;

export function isVanilla(name: string): boolean {
  return name.startsWith('minecraft:');
}

/** Before 1.13 each release added blocks at the end, so the ids after its last were free for mods. */
function numericBlocks(protocol: number, registry: IdNames): NumericBlocks {
  const last =
    protocol >= V1_12 ? 252 : protocol >= V1_11 ? 234 : protocol >= V1_10 ? 217 : protocol >= V1_9 ? 212 : 197;
  const names: Record<number, string> = {};
  for (let id = last + 1; id <= STRUCTURE_BLOCK - Number(protocol >= V1_9); id++) names[id] = `legacy:block_${id}`;
  for (const [id, name] of registry) if (!isVanilla(name)) names[id] = name;
  return new NumericBlocks(names);
}

/**
 * From 1.13 states are numbered block after block, in the registry's order, and no packet says how many states a
 * mod's block has. So numbers can be decoded only up to the first such block. `rest` are the blocks from there on.
 */
function splitAtFirstMod(blocks: BlockKind[], registry: IdNames): { kinds: BlockKind[]; rest: string[] } {
  const byName = new Map(blocks.map((kind) => [withNamespace(kind.name), kind]));
  const ordered = [...registry].sort(([a], [b]) => a - b);
  const kinds: BlockKind[] = [];
  for (const [id, name] of ordered) {
    // A release that borrows its neighbour's table may have another name for the block.
    const kind = byName.get(name) ?? (isVanilla(name) ? blocks[id] : undefined);
    if (!kind) break;
    kinds.push(kind);
  }
  return { kinds, rest: ordered.slice(kinds.length).map(([, name]) => name) };
}

/** What the block state numbers of one game version mean, with the mods of one server. */
export class BlockStates {
  /** Before 1.13. */
  readonly numeric: NumericBlocks | null = null;
  /** Some of the game's own blocks come after a mod's, and cannot be told from them. */
  readonly hasLostVanillaBlocks: boolean = false;
  private readonly kinds: BlockKind[];
  /** The first number of each kind, and then the count of all. */
  private readonly firsts = [0];
  /** By number, its id in `states` plus one. */
  private readonly known: Uint16Array;
  /** From 1.13: what the first number after the known ones is, and what all later ones are. */
  private readonly beyond = { first: UNKNOWN, later: UNKNOWN };

  constructor(
    { blocks, protocol }: Version,
    private readonly registry: IdNames = new Map(),
  ) {
    this.kinds = blocks;
    if (blocks.length === 0) this.numeric = numericBlocks(protocol, registry);
    else if (registry.size > 0) {
      const { kinds, rest } = splitAtFirstMod(blocks, registry);
      const [first = UNKNOWN] = rest;
      const mod = first.slice(0, first.indexOf(':') + 1);
      const isOneMod = !isVanilla(first) && rest.every((name) => name.startsWith(mod));
      this.kinds = kinds;
      this.beyond = { first, later: rest.length <= 1 ? first : isOneMod ? `${mod}unknown_block` : UNKNOWN };
      this.hasLostVanillaBlocks = rest.some(isVanilla);
    }
    let total = 0;
    for (const { properties } of this.kinds) {
      total += properties.reduce((count, [, values]) => count * values.length, 1);
      this.firsts.push(total);
    }
    this.known = new Uint16Array(total);
  }

  /** The id in `states`. */
  readonly id = (number: number): number => {
    const { numeric, known, beyond } = this;
    if (number < 0) return states.id(UNKNOWN);
    if (numeric) {
      const id = number >>> 4;
      const isNamed = id < VANILLA_NUMERIC_IDS || this.registry.has(id);
      return isNamed ? numeric.stateOf(id, number & 15) : states.id(UNKNOWN);
    }
    if (number >= known.length) return states.id(number === known.length ? beyond.first : beyond.later);
    known[number] ||= states.id(this.format(number)) + 1;
    return known[number] - 1;
  };

  text(number: number): string {
    return states.name(this.id(number));
  }

  /** A state's number, from 1.13. */
  numberOf({ name, properties }: BlockState): number {
    const index = this.kinds.findIndex((kind) => withNamespace(kind.name) === name);
    if (index < 0) throw new Error(`this version has no ${name}`);
    const place = (sum: number, [key, values]: [string, string[]]): number =>
      sum * values.length + Math.max(0, values.indexOf(properties[key]));
    return this.firsts[index] + this.kinds[index].properties.reduce(place, 0);
  }

  private format(number: number): string {
    const index = countUpTo(this.firsts, number) - 1;
    const { name, properties } = this.kinds[index];
    const chosen: Record<string, string> = {};
    let rest = number - this.firsts[index];
    for (const [key, values] of properties.toReversed()) {
      chosen[key] = values[rest % values.length];
      rest = Math.floor(rest / values.length);
    }
    return formatState(name, chosen);
  }
}
