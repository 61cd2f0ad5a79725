import { states } from '../names';
import { type BlockState, formatState, parseState } from '../state';
import fullBlocks from './generated/full-blocks.json' with { type: 'json' };

const KINDS = {
  stairs: /_stairs$/,
  fence: /_fence$/,
  gate: /_fence_gate$/,
  pane: /glass_pane$|_bars$/,
  wall: /_wall$/,
  door: /_door$/,
  tallPlant: /^(sunflower|lilac|tall_grass|large_fern|rose_bush|peony)$/,
  chest: /^(trapped_)?chest$/,
  soil: /^(grass_block|podzol|mycelium)$/,
  snow: /^snow(_block)?$/,
  wire: /^redstone_wire$/,
  tripwire: /^tripwire$/,
  chorus: /^chorus_plant$/,
  stem: /^(melon|pumpkin)_stem$/,
  vine: /^vine$/,
  repeater: /^repeater$/,
  stalk: /^(kelp|weeping_vines|twisting_vines|cave_vines)$/,
} as const;

export type Kind = keyof typeof KINDS;

/** What the neighbours of a block need to know about it. */
export interface Traits {
  state: number;
  /** Without `minecraft:`. */
  name: string;
  properties: BlockState['properties'];
  kind: Kind | undefined;
  isFull: boolean;
  /** A full block that fences, panes and walls join. */
  isAnchor: boolean;
}

const FULL = new Set(fullBlocks);
const NEVER_JOINED = /_leaves$|shulker_box$|pumpkin$|^(barrier|melon|jack_o_lantern)$/;
const known: Traits[] = [];

export function traitsOf(state: number): Traits {
  known[state] ??= describe(state);
  return known[state];
}

function describe(state: number): Traits {
  const { name: fullName, properties } = parseState(states.name(state));
  const name = fullName.replace(/^minecraft:/, '');
  const isModded = name === fullName;
  const kind = isModded ? undefined : (Object.keys(KINDS) as Kind[]).find((key) => KINDS[key].test(name));
  const isFull = isModded || FULL.has(name) || properties.type === 'double';
  return { state, name, properties, kind, isFull, isAnchor: isFull && !NEVER_JOINED.test(name) };
}

export function withProperties(block: Traits, changes: Record<string, string | boolean>): number {
  let properties: Record<string, string> | undefined;
  for (const key in changes) {
    if (block.properties[key] === String(changes[key])) continue;
    properties ??= { ...block.properties };
    properties[key] = String(changes[key]);
  }
  return properties ? states.id(formatState(block.name, properties)) : block.state;
}
