import { withDefaults } from '../../voxel/default-states';
import { type BlockState, parseState } from '../../voxel/state';

type Properties = Record<string, string | undefined>;
/** Gives today's name, and may change the properties. */
type Rule = (properties: Properties) => string | undefined;

const pairs = (text: string): Map<string, string> =>
  new Map(text.split(',').map((pair) => pair.trim().split(' ') as [string, string]));

const RENAMED = pairs(`grass grass_block, flowing_water water, flowing_lava lava, noteblock note_block, bed red_bed,
  golden_rail powered_rail, web cobweb, deadbush dead_bush, yellow_flower dandelion, brick_block bricks,
  mob_spawner spawner, standing_sign oak_sign, wall_sign oak_wall_sign, wooden_door oak_door, snow snow_block,
  stone_stairs cobblestone_stairs, wooden_pressure_plate oak_pressure_plate, snow_layer snow, reeds sugar_cane,
  fence oak_fence, pumpkin carved_pumpkin, portal nether_portal, lit_pumpkin jack_o_lantern, trapdoor oak_trapdoor,
  melon_block melon, fence_gate oak_fence_gate, waterlily lily_pad, nether_brick nether_bricks, slime slime_block,
  wooden_button oak_button, quartz_ore nether_quartz_ore, hardened_clay terracotta, standing_banner white_banner,
  wall_banner white_wall_banner, end_bricks end_stone_bricks, grass_path dirt_path, magma magma_block,
  red_nether_brick red_nether_bricks, piston_extension moving_piston, silver_shulker_box light_gray_shulker_box,
  silver_glazed_terracotta light_gray_glazed_terracotta`);

/** Values of `variant` and `type` that are not already the name of today's block. */
const VARIANTS = pairs(`smooth_granite polished_granite, smooth_diorite polished_diorite,
  smooth_andesite polished_andesite, smooth_sandstone cut_sandstone, smooth_red_sandstone cut_red_sandstone,
  tall_grass short_grass, houstonia azure_bluet, stonebrick stone_bricks, mossy_stonebrick mossy_stone_bricks,
  cracked_stonebrick cracked_stone_bricks, chiseled_stonebrick chiseled_stone_bricks, syringa lilac,
  double_grass tall_grass, double_fern large_fern, double_rose rose_bush, paeonia peony`);
const NAMED_BY_VARIANT = /^(stone|dirt|sand|(red_)?sandstone|tallgrass|red_flower|stonebrick|prismarine|double_plant)$/;
const NAMED_BY_COLOUR = /^(wool|carpet|concrete(_powder)?|stained_(glass(_pane)?|hardened_clay))$/;
const SLAB = /^(double_(stone|wooden)_slab2?|(stone|wooden)_slab2?|purpur_(double_)?slab)$/;
const SLAB_MATERIALS = pairs('stone smooth_stone, wood_old petrified_oak, default purpur');
const INFESTED = pairs(`stone_brick stone_bricks, mossy_brick mossy_stone_bricks, cracked_brick cracked_stone_bricks,
  chiseled_brick chiseled_stone_bricks`);

/** Pairs of blocks that are now one block with a property. */
const MERGED = pairs(`lit_furnace furnace[lit=true], lit_redstone_ore redstone_ore[lit=true],
  lit_redstone_lamp redstone_lamp[lit=true], unpowered_repeater repeater, powered_repeater repeater[powered=true],
  unpowered_comparator comparator, powered_comparator comparator[powered=true],
  daylight_detector_inverted daylight_detector[inverted=true]`);

const wood =
  (part: string): Rule =>
  ({ variant = 'oak', type = variant, axis }) =>
    `${type}_${axis === 'none' ? 'wood' : part}`;
const standing = ({ facing = 'up' }: Properties): boolean => facing === 'up';
const redstoneTorch =
  (lit: boolean): Rule =>
  (properties) => {
    properties.lit = String(lit);
    return standing(properties) ? 'redstone_torch' : 'redstone_wall_torch';
  };
const mushroom: Rule = ({ variant }) => (variant?.endsWith('stem') ? 'mushroom_stem' : undefined);

/** Levers and buttons had one property for the face that they are on and the way that they point. */
const attached: Rule = (properties) => {
  const [side, axis] = (properties.facing ?? 'north').split('_');
  properties.face = side === 'up' ? 'floor' : side === 'down' ? 'ceiling' : 'wall';
  if (properties.face !== 'wall') properties.facing = axis === 'x' ? 'west' : 'north';
  return undefined;
};

const RULES = new Map<string, Rule>(
  Object.entries({
    planks: wood('planks'),
    sapling: wood('sapling'),
    log: wood('log'),
    log2: wood('log'),
    leaves: wood('leaves'),
    leaves2: wood('leaves'),
    sponge: ({ wet }) => (wet === 'true' ? 'wet_sponge' : undefined),
    torch: (properties) => (standing(properties) ? 'torch' : 'wall_torch'),
    redstone_torch: redstoneTorch(true),
    unlit_redstone_torch: redstoneTorch(false),
    skull: ({ facing = 'up' }) => (facing === 'up' || facing === 'down' ? 'skeleton_skull' : 'skeleton_wall_skull'),
    monster_egg: ({ variant = 'stone' }) => `infested_${INFESTED.get(variant) ?? variant}`,
    cobblestone_wall: ({ variant = 'cobblestone' }) => `${variant}_wall`,
    cauldron: ({ level }) => (Number(level) > 0 ? 'water_cauldron' : undefined),
    anvil: ({ damage }) => ['anvil', 'chipped_anvil', 'damaged_anvil'][Number(damage)],
    brown_mushroom_block: mushroom,
    red_mushroom_block: mushroom,
    lever: attached,
    stone_button: attached,
    wooden_button: attached,
    quartz_block(properties) {
      const [variant, axis] = (properties.variant ?? '').split('_');
      properties.axis = axis;
      return variant === 'lines' ? 'quartz_pillar' : variant === 'chiseled' ? 'chiseled_quartz_block' : undefined;
    },
  } satisfies Record<string, Rule>),
);

/** Whether only a game before 1.13 could have written this state. */
export function isFromBeforeFlattening({ name, properties }: BlockState): boolean {
  if (!name.startsWith('minecraft:')) return false;
  const short = name.slice('minecraft:'.length);
  const isStillUsed = /^(grass|snow|pumpkin|wall_sign|stone_stairs|grass_path|portal|mob_spawner|melon_block|bed)$/;
  if (RENAMED.has(short) && !isStillUsed.test(short)) return true;
  return 'variant' in properties || 'color' in properties || (short === 'grass' && 'snowy' in properties);
}

/** Today's state for one of 1.8 to 1.12, before neighbours and block entities have had their say. */
export function flatten(state: BlockState): BlockState {
  if (!state.name.startsWith('minecraft:')) return state;
  const old = state.name.slice('minecraft:'.length);
  const properties: Properties = { ...state.properties };
  const today = parseState(MERGED.get(old) ?? nameToday(old, properties));
  if (properties.axis === 'none') properties.axis = 'y';
  if (properties.decayable) properties.persistent = String(properties.decayable === 'false');
  // The sides of a wall have other values now, and its neighbours give them.
  const kept = today.name.endsWith('_wall') ? [] : Object.keys(parseState(withDefaults(today)).properties);
  const values = kept.flatMap((key) => (properties[key] === undefined ? [] : [[key, properties[key]]]));
  return { name: today.name, properties: { ...Object.fromEntries(values), ...today.properties } };
}

function nameToday(old: string, properties: Properties): string {
  const variant = properties.variant ?? properties.type;
  if (variant && NAMED_BY_VARIANT.test(old)) return VARIANTS.get(variant) ?? variant;
  if (NAMED_BY_COLOUR.test(old)) {
    const colour = (properties.color ?? 'white').replace('silver', 'light_gray');
    return `${colour}_${old.replace('stained_hardened_clay', 'terracotta')}`;
  }
  if (SLAB.test(old)) {
    const material = variant ?? (old.includes('wooden') ? 'oak' : old.includes('purpur') ? 'purpur' : 'stone');
    properties.type = old.includes('double') ? 'double' : properties.half;
    return `${SLAB_MATERIALS.get(material) ?? material}_slab`;
  }
  return RULES.get(old)?.(properties) ?? RENAMED.get(old) ?? old;
}
