import { type BlockState, formatState, parseState } from '../../voxel/state';

/** Draw this as that. */
export interface Mapping {
  /** A block, for every state of it, or a block with the properties that a state must have. */
  from: string;
  to: string;
  /** The drawn state keeps the true state's properties, but for those that `to` sets. */
  stateForState: boolean;
}

const STATE = /^(?:[\w.-]+:)?[\w./-]+(?:\[(?:[\w.-]+=[\w.-]+(?:,[\w.-]+=[\w.-]+)*)?\])?$/;

/** A typed block or state in its standard form. */
export function checkedState(text: unknown): string {
  const tidy = typeof text === 'string' ? text.trim().replace(/\s*([[\]=,:])\s*/g, '$1') : '';
  if (!STATE.test(tidy)) {
    const shown = JSON.stringify(text ?? '').slice(0, 80);
    throw new Error(`${shown} is not a block such as minecraft:oak_stairs or oak_stairs[facing=east]`);
  }
  const { name, properties } = parseState(tidy.toLowerCase());
  return formatState(name, properties);
}

/** A new mapping replaces an old one with the same `from`. */
export function mergeMappings(old: readonly Mapping[], added: readonly Mapping[]): Mapping[] {
  return [...new Map([...old, ...added].map((mapping) => [mapping.from, mapping])).values()];
}

interface Rule {
  wanted: [string, string][];
  to: BlockState;
  stateForState: boolean;
}

/** Gives the state to draw for a true state. The mapping that names most properties wins, then the later one. */
export function stateMapper(mappings: readonly Mapping[]): (state: string) => string {
  const rules = new Map<string, Rule[]>();
  for (const { from, to, stateForState } of mappings) {
    const { name, properties } = parseState(from);
    if (!rules.has(name)) rules.set(name, []);
    rules.get(name)?.push({ wanted: Object.entries(properties), to: parseState(to), stateForState });
  }
  for (const list of rules.values()) list.sort((a, b) => a.wanted.length - b.wanted.length);
  return (state) => {
    if (rules.size === 0) return state;
    const { name, properties } = parseState(state);
    const rule = rules.get(name)?.findLast(({ wanted }) => wanted.every(([key, value]) => properties[key] === value));
    if (!rule) return state;
    // What a block stands in is not part of its look.
    const water = properties.waterlogged === 'true' ? { waterlogged: 'true' } : undefined;
    return formatState(rule.to.name, { ...(rule.stateForState ? properties : water), ...rule.to.properties });
  };
}
