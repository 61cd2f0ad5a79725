import namesByProperties from './generated/default-states.json' with { type: 'json' };
import { type BlockState, formatState, parseState } from './state';

type Properties = BlockState['properties'];

/** Blocks newer than the table take the defaults of their family. */
const FAMILIES =
  /_(wall_hanging_sign|hanging_sign|wall_sign|sign|stairs|slab|wall|fence|fence_gate|door|trapdoor|button|pressure_plate|log|wood|leaves|sapling|shelf|bed)$/;
const FAMILY_MEMBERS: Record<string, string> = { wall: 'cobblestone_wall', bed: 'red_bed' };

const defaults = new Map<string, Properties>();
for (const [text, names] of Object.entries(namesByProperties)) {
  const { properties } = parseState(text);
  for (const name of names.split(' ')) defaults.set(`minecraft:${name}`, properties);
}

function defaultsOf(name: string): Properties | undefined {
  const family = name.startsWith('minecraft:') && !name.includes(':potted_') ? FAMILIES.exec(name)?.[1] : undefined;
  return (
    defaults.get(name) ?? (family ? defaults.get(`minecraft:${FAMILY_MEMBERS[family] ?? `oak_${family}`}`) : undefined)
  );
}

/** The state's text, with every property that it leaves out at the game's default. */
export function withDefaults({ name, properties }: BlockState): string {
  return formatState(name, { ...defaultsOf(name), ...properties });
}
