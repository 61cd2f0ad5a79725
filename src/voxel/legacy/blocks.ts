import type { ChunkSection } from '../column';
import { withDefaults } from '../default-states';
import { states } from '../names';
import { palettize } from '../palettize';
import { formatState, parseState, withNamespace } from '../state';
import table from './generated/blocks.json' with { type: 'json' };

/** Turns the `id << 4 | data` keys of 1.12 and older into today's block states. */
export class NumericBlocks {
  /** By key, its state plus one. */
  private readonly known = new Uint16Array(1 << 16);
  private readonly knownWide = new Map<number, number>();

  /** `modNames` has Forge's names by id. A mod's block keeps its data value, as in `mod:log[data=2]`. */
  constructor(private readonly modNames: Readonly<Record<number, string>> = {}) {}

  /** The id in `states`, before neighbours and block entities have had their say. */
  state(key: number): number {
    this.known[key] ||= states.id(this.textOf(key >> 4, key & 15)) + 1;
    return this.known[key] - 1;
  }

  /** As `state`, for an id past 12 bits or a data value past 4, which some mods allow. */
  stateOf(id: number, data: number): number {
    if (id < 4096 && data < 16) return this.state((id << 4) | data);
    const key = id * 0x10000 + data;
    const state = this.knownWide.get(key) ?? states.id(this.textOf(id, data));
    this.knownWide.set(key, state);
    return state;
  }

  /** Takes over a section's 4,096 keys, and turns them into its palette indices. */
  section(keys: Uint16Array): Pick<ChunkSection, 'palette' | 'blocks'> {
    const { palette, blocks } = palettize(keys);
    return { palette: palette.map((key) => this.state(key)), blocks };
  }

  private textOf(id: number, data: number): string {
    const modName = this.modNames[id];
    const vanilla = modName && !withNamespace(modName).startsWith('minecraft:') ? [] : (table[id] ?? []);
    const text = vanilla[data & 15] ?? vanilla[data & 7] ?? vanilla.find((state) => state !== null);
    if (text) return withDefaults(parseState(text));
    return formatState(modName ?? `legacy:block_${id}`, data === 0 ? {} : { data: String(data) });
  }
}
