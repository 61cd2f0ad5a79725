// Makes the tables of default block states, and of the block and biome numbers used before 1.13 and 1.18.
import { writeFileSync } from 'node:fs';
import { type BlockState, formatState, parseState } from '../src/voxel/state';
import { installOnDemand } from './on-demand';

interface Block {
  name: string;
  minStateId: number;
  defaultState: number;
  states: { name: string; type: string; num_values: number; values?: string[] }[];
}

const requirePackage = installOnDemand('minecraft-data@3.119.0');
const data = (path: string) => requirePackage(`minecraft-data/minecraft-data/data/pc/${path}.json`);
const blocks = new Map<string, Block>(data('26.1/blocks').map((block: Block) => [block.name, block]));

const RENAMED_BLOCKS: Record<string, string> = {
  grass: 'short_grass',
  grass_path: 'dirt_path',
  sign: 'oak_sign',
  wall_sign: 'oak_wall_sign',
  stone_slab: 'smooth_stone_slab',
};

/** What the game turns each removed or renamed biome into when it upgrades a chunk to 1.18. */
const FORMER_BIOMES: Record<string, string[]> = {
  badlands: ['badlands_plateau', 'modified_badlands_plateau'],
  bamboo_jungle: ['bamboo_jungle_hills'],
  birch_forest: ['birch_forest_hills'],
  dark_forest: ['dark_forest_hills'],
  desert: ['desert_hills', 'desert_lakes'],
  forest: ['wooded_hills'],
  jungle: ['jungle_hills', 'modified_jungle'],
  mushroom_fields: ['mushroom_field_shore'],
  old_growth_birch_forest: ['tall_birch_forest', 'tall_birch_hills'],
  old_growth_pine_taiga: ['giant_tree_taiga', 'giant_tree_taiga_hills'],
  old_growth_spruce_taiga: ['giant_spruce_taiga', 'giant_spruce_taiga_hills'],
  snowy_plains: ['snowy_tundra', 'snowy_mountains'],
  snowy_taiga: ['snowy_taiga_hills', 'snowy_taiga_mountains'],
  sparse_jungle: ['jungle_edge', 'modified_jungle_edge'],
  stony_shore: ['stone_shore'],
  swamp: ['swamp_hills'],
  taiga: ['taiga_hills', 'taiga_mountains'],
  warm_ocean: ['deep_warm_ocean'],
  windswept_forest: ['wooded_mountains'],
  windswept_gravelly_hills: ['gravelly_mountains', 'modified_gravelly_mountains'],
  windswept_hills: ['mountains', 'mountain_edge'],
  windswept_savanna: ['shattered_savanna', 'shattered_savanna_plateau'],
  wooded_badlands: ['wooded_badlands_plateau', 'modified_wooded_badlands_plateau'],
};

const shortName = (name: string): string => name.replace('minecraft:', '');
const valuesOf = (property: Block['states'][0]): string[] => property.values ?? ['true', 'false'];

function blockNamed(name: string): Block {
  const block = blocks.get(name);
  if (!block) throw new Error(`No block is named ${name}`);
  return block;
}

function defaultProperties(block: Block): Record<string, string> {
  const properties: Record<string, string> = {};
  let rest = block.defaultState - block.minStateId;
  for (const property of block.states.toReversed()) {
    properties[property.name] = valuesOf(property)[rest % property.num_values];
    rest = Math.floor(rest / property.num_values);
  }
  return properties;
}

function defaultStates(): Record<string, string> {
  const namesByProperties: Record<string, string> = {};
  for (const block of blocks.values()) {
    if (block.states.length === 0) continue;
    const key = formatState('', defaultProperties(block)).replace('minecraft:', '');
    namesByProperties[key] = `${namesByProperties[key] ?? ''} ${block.name}`.trim();
  }
  return namesByProperties;
}

/** Puts right what the source table has out of date or wrong. */
function corrected(id: number, meta: number, stale: BlockState): BlockState {
  let name = RENAMED_BLOCKS[shortName(stale.name)] ?? shortName(stale.name);
  let properties = { ...stale.properties };
  if (name.endsWith('_stairs')) properties.shape = 'straight';
  if (name.endsWith('_trapdoor')) properties.powered = 'false';
  if (name.endsWith('_wall') || (name === 'cauldron' && meta === 0)) properties = {};
  if (name === 'cauldron' && meta > 0) name = 'water_cauldron';
  if (name === 'comparator') properties.powered = String(id === 150 || meta >= 8);
  if (properties.face === 'floor' || properties.face === 'ceiling') {
    properties.facing = name === 'lever' && [0, 6].includes(meta & 7) ? 'west' : 'north';
  }
  return { name, properties };
}

/** By id, the states by data value, each without its default properties. */
function numericBlocks(): (string | null)[][] {
  const table: (string | null)[][] = Array.from({ length: 256 }, () => []);
  for (const [key, text] of Object.entries<string>(data('common/legacy').blocks)) {
    const [id, meta] = key.split(':').map(Number);
    const { name, properties } = corrected(id, meta, parseState(text));
    const block = blockNamed(name);
    const defaults = defaultProperties(block);
    const changed = Object.entries(properties).filter(([property, value]) => defaults[property] !== value);
    for (const [property, value] of changed) {
      const known = block.states.find((state) => state.name === property);
      if (!known || !valuesOf(known).includes(value)) throw new Error(`${key}: ${name} has no ${property}=${value}`);
    }
    table[id][meta] = shortName(formatState(name, Object.fromEntries(changed)));
  }
  for (const states of table) {
    if (/torch/.test(states[5] ?? '')) states[0] = states[5];
    // Data values that the game ignores, but which must still mean an upper half.
    if (/half=upper/.test(states[8] ?? '')) for (let meta = 12; meta < 16; meta++) states[meta] ??= states[meta - 4];
  }
  return table;
}

function fullBlocks(): string[] {
  const collisions = data('26.1/blockCollisionShapes');
  return [...blocks.keys()].filter((name) => {
    const block = blockNamed(name);
    const shapes = collisions.blocks[name];
    const shape = Array.isArray(shapes) ? shapes[block.defaultState - block.minStateId] : shapes;
    return String(collisions.shapes[shape]) === '0,0,0,1,1,1';
  });
}

function numericBiomes(): Record<number, string> {
  const today = (name: string): string =>
    Object.keys(FORMER_BIOMES).find((key) => FORMER_BIOMES[key].includes(name)) ?? name;
  return Object.fromEntries(data('1.17/biomes').map(({ id, name }: { id: number; name: string }) => [id, today(name)]));
}

function write(path: string, table: object): void {
  const isList = Array.isArray(table);
  const rows = Object.entries(table).map(([key, row]) => (isList ? '' : `"${key}":`) + JSON.stringify(row));
  const text = `${isList ? '[' : '{'}\n${rows.join(',\n')}\n${isList ? ']' : '}'}\n`;
  writeFileSync(new URL(`../src/voxel/${path}.json`, import.meta.url), text);
}

write('generated/default-states', defaultStates());
write('legacy/generated/blocks', numericBlocks());
write('legacy/generated/full-blocks', fullBlocks());
write('legacy/generated/biomes', numericBiomes());
