import { withDefaults } from '../default-states';
import { traitsOf, withProperties } from '../legacy/traits';
import { states } from '../names';
import { formatState, parseState, withNamespace } from '../state';
import { statesOfData } from './data-values';
import table from './generated/twins.json' with { type: 'json' };

/** An entry of a Bedrock palette. Up to 1.12 it has a data value, `val`, in place of states. */
export interface BedrockBlock {
  name: string;
  states: Readonly<Record<string, string>>;
  val?: number;
}

/**
 * Sets one Java property, or with the key `name` the Java block, by the values of some Bedrock states. Both the states
 * and a case's values are joined by commas. A rule applies only where one of its cases does.
 */
export type TwinRule = [key: string, on: string, cases: Record<string, string>];

interface Twin {
  name: string;
  rules: TwinRule[];
}

const twins = new Map<string, Twin>();
for (const [indices, names] of table.families as [number[], string][]) {
  const rules = indices.map((index) => table.rules[index] as TwinRule);
  for (const pair of names.split(' ')) {
    const [bedrockName, name = bedrockName] = pair.split('=');
    twins.set(bedrockName, { name, rules });
  }
}

/** Blocks that Java Edition lacks, each with the Bedrock block that looks most like it. */
const LOOK_ALIKES: [RegExp, string][] = [
  [/^hard_(.*glass.*)/, '$1'],
  [/^(underwater|colored)_torch.*/, 'torch'],
  [/^invisible_?bedrock$/, 'barrier'],
  [/^lava_cauldron$/, 'cauldron'],
  [/^stonecutter$/, 'stonecutter_block'],
  [/^border_block$/, 'red_nether_brick_wall'],
  [/^glowingobsidian$/, 'crying_obsidian'],
  [/^deprecated_(anvil|purpur_block).*/, '$1'],
  [/^frog_egg$/, 'frog_spawn'],
];

/** A block newer than the table has the states of its family's oak or birch member. */
const FAMILY =
  /^(.+?)_(double_slab|slab|stairs|standing_sign|wall_sign|hanging_sign|fence_gate|fence|door|trapdoor|button|pressure_plate|log|wood|leaves|sapling|shelf)$/;

/** In Java Edition an item frame is an entity, so these keep their Bedrock names. */
const FRAME_RULES: TwinRule[] = [
  ['facing', 'weirdo_direction', { 0: 'east', 1: 'west', 2: 'south', 3: 'north' }],
  ['facing', 'facing_direction', { 0: 'down', 1: 'up', 2: 'north', 3: 'south', 4: 'west', 5: 'east' }],
];

const namesById = table.namesById.split(' ');

/** A block of the sub-chunks from before 1.2.13, which have no palette. */
export function numberedBlock(id: number, val: number): BedrockBlock {
  return { name: `minecraft:${namesById[id]}`, states: {}, val };
}

/** Takes a palette entry as plain NBT. Null if it has no name. */
export function bedrockBlockOf(entry: unknown): BedrockBlock | null {
  const { name, states: stored, val } = Object(entry);
  if (typeof name !== 'string') return null;
  const pairs = Object.entries(Object(stored)).filter(([, value]) => typeof value !== 'object');
  return {
    name: withNamespace(name),
    states: Object.fromEntries(pairs.map(([key, value]) => [key, String(value)])),
    val: typeof val === 'number' && stored === undefined ? val : undefined,
  };
}

/** The block as its file has it, like `minecraft:stone[stone_type=granite]` or `minecraft:stone[val=1]`. */
export function storedText({ name, states: stored, val }: BedrockBlock): string {
  return formatState(name, val === undefined ? stored : { val: String(val) });
}

/**
 * The id in `states` of the Java state that it is drawn as: dry, and before its neighbours and its block entity have
 * had their say. An add-on's block, or any other without a twin, keeps its own name and states.
 */
export function javaTwin(block: BedrockBlock): number {
  const ownName = block.name.toLowerCase().replace(/^minecraft:/, '');
  const name = LOOK_ALIKES.reduce((text, [pattern, other]) => text.replace(pattern, other), ownName);
  const stored = block.val === undefined ? block.states : statesOfData(name, block.val);
  if (name === 'frame' || name === 'glow_frame') return states.id(formatState(name, apply(FRAME_RULES, stored)));

  const twin = twins.get(name);
  const [, material, family] = (!name.includes(':') && !twin && FAMILY.exec(name)) || [];
  const model = twin ?? twins.get(`birch_${family}`);
  if (!model) return states.id(storedText(block));
  const { name: modelName = model.name, ...found } = apply(model.rules, stored);
  const defaults = parseState(withDefaults({ name: withNamespace(modelName), properties: {} })).properties;
  const properties = Object.fromEntries(Object.keys(defaults).map((key) => [key, found[key] ?? defaults[key]]));
  if ('waterlogged' in properties) properties.waterlogged = 'false';
  const isBark = /^log2?$/.test(name) && (block.val ?? 0) >= 12;
  const javaName = isBark
    ? modelName.replace('_log', '_wood')
    : twin
      ? modelName
      : modelName.replace('birch', material);
  return states.id(formatState(javaName, properties));
}

function apply(rules: TwinRule[], stored: BedrockBlock['states']): Record<string, string> {
  const found: Record<string, string> = {};
  for (const [key, on, cases] of rules) {
    const values = on.replace(/[^,]+/g, (state) => stored[state] ?? '?');
    if (Object.hasOwn(cases, values)) found[key] = cases[values];
  }
  return found;
}

/** Whether this twin, in the second layer, floods the block in the first. */
export function isWater(state: number): boolean {
  return traitsOf(state).name === 'water';
}

/** The twin of a block that has water in its second layer. One that cannot hold water in Java Edition stays dry. */
export function waterlogged(state: number): number {
  const block = traitsOf(state);
  return 'waterlogged' in block.properties ? withProperties(block, { waterlogged: true }) : state;
}
