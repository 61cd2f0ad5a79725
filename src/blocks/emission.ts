import { amount, type Block, isOn } from './shapes/parts';
import { WORDS } from './words';

type Emission = number | ((block: Block) => number);

const when =
  (property: string, level: number, byDefault = false): Emission =>
  (block) =>
    isOn(block, property, byDefault) ? level : 0;

function trialSpawner({ properties: { trial_spawner_state: state = 'inactive' } }: Block): number {
  return state === 'inactive' || state === 'cooldown' ? 0 : state === 'waiting_for_players' ? 4 : 8;
}

const RULES: readonly [RegExp, Emission][] = [
  [/^soul_campfire$/, when('lit', 10, true)],
  [/^soul_(fire|lantern|(wall_)?torch)$|^crying_obsidian$/, 10],
  [/campfire$/, when('lit', 15, true)],
  [/^redstone_(wall_)?torch$/, when('lit', 7, true)],
  [/torch$|^end_rod$/, 14],
  [/lantern$|froglight$|^(lava|lava_cauldron|fire|glowstone|beacon|conduit|end_portal|end_gateway|shroomlight)$/, 15],
  [/^light$/, (block) => (block.properties.level === undefined ? 15 : amount(block, 'level', 0, 15))],
  [/^(redstone_lamp|copper_bulb)$/, when('lit', 15)],
  [/^exposed_copper_bulb$/, when('lit', 12)],
  [/^weathered_copper_bulb$/, when('lit', 8)],
  [/^oxidized_copper_bulb$/, when('lit', 4)],
  [/^cave_vines/, when('berries', 14)],
  [/furnace$|^smoker$/, when('lit', 13)],
  [/redstone_ore$/, when('lit', 9)],
  [/candle(_cake)?$/, (block) => (isOn(block, 'lit') ? amount(block, 'candles', 1, 4) * 3 : 0)],
  [/^sea_pickle$/, (block) => (isOn(block, 'waterlogged', true) ? amount(block, 'pickles', 1, 4) * 3 + 3 : 0)],
  [/^respawn_anchor$/, (block) => Math.floor((amount(block, 'charges', 0, 4) * 15) / 4)],
  [/^trial_spawner$/, trialSpawner],
  [/^vault$/, ({ properties }) => ((properties.vault_state ?? 'inactive') === 'inactive' ? 6 : 12)],
  [/^nether_portal$/, 11],
  [/^(enchanting_table|ender_chest|glow_lichen)$/, 7],
  [/^sculk_catalyst$/, 6],
  [/^amethyst_cluster$/, 5],
  [/^large_amethyst_bud$/, 4],
  [/^magma_block$/, 3],
  [/^(medium_amethyst_bud|firefly_bush)$/, 2],
  [/sculk_sensor$|^(small_amethyst_bud|brown_mushroom|brewing_stand|end_portal_frame|dragon_egg)$/, 1],
];

const GUESSED_LEVEL = 12;

export function emissionOf(block: Block, isGuessed: boolean): number {
  const emission = RULES.find(([pattern]) => pattern.test(block.name))?.[1];
  if (emission !== undefined) return typeof emission === 'number' ? emission : emission(block);
  return isGuessed && isOn(block, 'lit', WORDS.glowing.test(block.name)) ? GUESSED_LEVEL : 0;
}
