import { BlockStates, type IdNames, isVanilla } from './block-states';
import { V1_14 } from './releases';
import type { Version } from './version';

/** The registries of a mod loader that we use. */
export type ModRegistry = 'blocks' | 'entities' | 'items' | 'biomes';

/** The names behind the numbers in packets: the game version's own, and over them a mod loader's. It never changes. */
export class GameNames {
  private states: BlockStates | undefined;

  constructor(
    private readonly version: Version,
    private readonly mods: Partial<Record<ModRegistry, IdNames>> = {},
  ) {}

  with(registry: ModRegistry, names: IdNames): GameNames {
    return new GameNames(this.version, { ...this.mods, [registry]: names });
  }

  get blockStates(): BlockStates {
    this.states ??= new BlockStates(this.version, this.mods.blocks);
    return this.states;
  }

  get hasLostVanillaBlocks(): boolean {
    return this.mods.blocks !== undefined && this.blockStates.hasLostVanillaBlocks;
  }

  entity(id: number): string {
    return this.registered('entities', id) ?? (this.version.entities[id] || 'unknown');
  }

  item(id: number): string | undefined {
    return this.registered('items', id) ?? (this.version.items[id] || undefined);
  }

  /** Only a mod's: the game's own have had other names since. */
  modBiome(id: number): string | undefined {
    const name = this.mods.biomes?.get(id);
    return name && !isVanilla(name) ? name : undefined;
  }

  /** Before 1.14 the game's own ids are fixed, and our tables have today's names for them. */
  private registered(registry: ModRegistry, id: number): string | undefined {
    const name = this.mods[registry]?.get(id);
    if (!name || !isVanilla(name)) return name;
    return this.version.protocol >= V1_14 ? name.slice('minecraft:'.length) : undefined;
  }
}
