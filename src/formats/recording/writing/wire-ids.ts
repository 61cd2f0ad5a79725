import { withDefaults } from '../../../voxel/default-states';
import { parseState } from '../../../voxel/state';
import { BlockStates } from '../protocol/block-states';
import type { Version } from '../protocol/version';

/** From names to one game version's numbers. */
export class WireIds {
  private readonly states = new Map<string, number>();
  private readonly kinds: BlockStates;

  constructor(readonly version: Version) {
    this.kinds = new BlockStates(version);
  }

  /** Properties that are left out take the game's defaults. */
  state(text: string): number {
    let id = this.states.get(text);
    if (id === undefined) {
      id = this.kinds.numberOf(parseState(withDefaults(parseState(text))));
      this.states.set(text, id);
    }
    return id;
  }

  of(list: 'play' | 'configuration' | 'entities' | 'items' | 'biomes', name: string): number {
    const id = this.version[list].indexOf(name.replace('minecraft:', ''));
    if (id < 0) throw new Error(`${name} is not among the ${list} of ${this.version.name}`);
    return id;
  }
}
