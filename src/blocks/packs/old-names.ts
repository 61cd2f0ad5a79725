import { type BlockState, withNamespace } from '../../voxel/state';
import { currentName } from '../names';
import { assetPath } from './assets';

/** Names that the jars of 1.13 and later used, and that of today does not. */
const FORMER_BLOCKS = ['grass', 'grass_path', 'sign', 'wall_sign', 'chain'];
const RENAMED_TEXTURES = [
  ['grass', 'short_grass'],
  ['grass_path_top', 'dirt_path_top'],
  ['grass_path_side', 'dirt_path_side'],
  ['stone_slab_top', 'smooth_stone'],
  ['stone_slab_side', 'smooth_stone_slab_side'],
  ['chain', 'iron_chain'],
];

/** A block's name, then the others that it has had. A world and a jar may each use any of them. */
export function blockNames({ name, properties }: BlockState): string[] {
  if (!name.startsWith('minecraft:')) return [name];
  const today = currentName(name.slice('minecraft:'.length));
  if (today.endsWith('cauldron') && today !== 'powder_snow_cauldron' && Number(properties.level) > 0) {
    return ['water_cauldron', 'cauldron'];
  }
  return [name, today, ...FORMER_BLOCKS.filter((former) => currentName(former) === today)];
}

/** Today's texture name, then the one up to 1.12. The first row that fits counts. */
const BEFORE_FLATTENING: [RegExp, string][] = `
  anvil anvil_base; anvil_top anvil_top_damaged_0; chipped_anvil_top anvil_top_damaged_1;
  damaged_anvil_top anvil_top_damaged_2; (.+)_stage(\\d) $1_stage_$2; bricks brick; mossy_cobblestone cobblestone_mossy;
  (comparator|repeater|redstone_lamp|furnace_front) $1_off; (.+)_(concrete|concrete_powder|glazed_terracotta) $2_$1;
  dead_bush deadbush; podzol_(.+) dirt_podzol_$1; (dispenser|dropper)_front $1_front_horizontal;
  oak_door_bottom door_wood_lower; oak_door_top door_wood_upper; (.+)_door_bottom door_$1_lower;
  (.+)_door_top door_$1_upper; large_fern_(.+) double_plant_fern_$1; tall_grass_(.+) double_plant_grass_$1;
  peony_(.+) double_plant_paeonia_$1; rose_bush_(.+) double_plant_rose_$1; lilac_(.+) double_plant_syringa_$1;
  sunflower_(.+) double_plant_sunflower_$1; end_stone_bricks end_bricks; end_portal_frame_(.+) endframe_$1;
  farmland farmland_dry; farmland_moist farmland_wet; fire_(\\d) fire_layer_$1;
  (allium|blue_orchid|dandelion|oxeye_daisy) flower_$1; azure_bluet flower_houstonia; poppy flower_rose;
  (.+)_tulip flower_tulip_$1; (.+)_stained_(glass|glass_pane_top) $2_$1; grass_block_snow grass_side_snowed;
  grass_block_(.+) grass_$1; terracotta hardened_clay; (.+)_terracotta hardened_clay_stained_$1; packed_ice ice_packed;
  dark_oak_(leaves|log|planks)(_top)? $1_big_oak$2; dark_oak_sapling sapling_roofed_oak;
  (.+)_(leaves|log|planks|sapling)(_top)? $2_$1$3; attached_(.+)_stem $1_stem_connected;
  (melon|pumpkin)_stem $1_stem_disconnected; spawner mob_spawner; (.+)_mushroom_block mushroom_block_skin_$1;
  mushroom_stem mushroom_block_skin_stem; (.+)_mushroom mushroom_$1; (.*nether_brick)s $1; note_block noteblock;
  observer_back_on observer_back_lit; piston_top piston_top_normal; nether_portal portal;
  dark_prismarine prismarine_dark; prismarine prismarine_rough; carved_pumpkin pumpkin_face_off;
  jack_o_lantern pumpkin_face_on; chiseled_quartz_block(_top)? quartz_block_chiseled$1;
  quartz_pillar(_top)? quartz_block_lines$1; nether_quartz_ore quartz_ore; powered_rail rail_golden;
  powered_rail_on rail_golden_powered; (.+)_rail rail_$1; (.+)_rail_on rail_$1_powered; rail rail_normal;
  rail_corner rail_normal_turned; chiseled_(.*sandstone) $1_carved; cut_(.*sandstone) $1_smooth;
  (.*sandstone) $1_normal; (redstone_torch|torch) $1_on; sugar_cane reeds; (.+)_shulker_box shulker_top_$1;
  slime_block slime; wet_sponge sponge_wet; (andesite|diorite|granite) stone_$1; polished_(.+ite) stone_$1_smooth;
  stone_bricks stonebrick; chiseled_stone_bricks stonebrick_carved; (.+)_stone_bricks stonebrick_$1;
  (?:short_)?grass tallgrass; oak_trapdoor trapdoor; tripwire trip_wire; tripwire_hook trip_wire_source;
  lily_pad waterlily; cobweb web; (.+)_wool wool_colored_$1`
  .split(';')
  .map((row) => row.trim().split(' '))
  .map(([today, old]) => [new RegExp(`^${today}$`), old]);

function nameBeforeFlattening(name: string): string {
  const row = BEFORE_FLATTENING.find(([today]) => today.test(name));
  return (row ? name.replace(...row) : name).replace('light_gray', 'silver');
}

/** Every path that a texture has had. */
export function texturePaths(id: string): string[] {
  const name = /^minecraft:block\/(.+)/.exec(withNamespace(id))?.[1];
  if (!name) return [assetPath('textures', id)];
  const names = [...new Set([name, ...(RENAMED_TEXTURES.find((pair) => pair.includes(name)) ?? [])])];
  const ids = [...names.map((each) => `block/${each}`), ...names.map((each) => `blocks/${nameBeforeFlattening(each)}`)];
  return ids.map((each) => assetPath('textures', each));
}
