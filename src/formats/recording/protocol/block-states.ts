import { NumericBlocks } from '../../../voxel/legacy/blocks';
import { states } from '../../../voxel/names';
import { type BlockState, formatState, withNamespace } from '../../../voxel/state';
import { countUpTo } from '../history/steps';
import type { BlockKind, Version } from './version';

/** A mod's block: a recording has its number and not its name. */
const UNKNOWN = 'unknown:block';
const LAST_NUMERIC_ID = 0xffff;

/** What the block state numbers of one game version mean. */
export class BlockStates {
  /** Before 1.13. */
  readonly numeric: NumericBlocks | null;
  private readonly kinds: BlockKind[];
  /** The first number of each kind, and then the count of all. */
  private readonly firsts = [0];
  /** By number, its id in `states` plus one. */
  private readonly known: Uint16Array;

  constructor({ blocks }: Version) {
    this.kinds = blocks;
    this.numeric = blocks.length === 0 ? new NumericBlocks() : null;
    let total = 0;
    for (const { properties } of blocks) {
      total += properties.reduce((count, [, values]) => count * values.length, 1);
      this.firsts.push(total);
    }
    this.known = new Uint16Array(total);
  }

  /** The id in `states`. */
  id(number: number): number {
    if (this.numeric && number >= 0 && number <= LAST_NUMERIC_ID) return this.numeric.state(number);
    if (!(number >= 0 && number < this.known.length)) return states.id(UNKNOWN);
    this.known[number] ||= states.id(this.format(number)) + 1;
    return this.known[number] - 1;
  }

  text(number: number): string {
    return states.name(this.id(number));
  }

  /** The other way round, from 1.13. */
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
