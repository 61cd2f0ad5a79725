/** Up to 1.12 a block has a data value in place of states. These are the bits that each state took from it. */
const MASKS: Record<number, string> = {
  1: `dirt_type sand_type sponge_type hanging drag_down explode_bit door_hinge_bit coral_hang_type_bit
    bamboo_stalk_thickness brewing_stand_slot_a_bit`,
  2: 'brewing_stand_slot_b_bit',
  3: `direction weirdo_direction old_log_type new_log_type old_leaf_type new_leaf_type portal_axis chisel_type
    prismarine_block_type sand_stone_type cluster_count sea_grass_type tall_grass_type turtle_egg_count`,
  4: `open_bit upside_down_bit occupied_bit extinguished end_portal_eye_bit output_subtract_bit attached_bit
    brewing_stand_slot_c_bit`,
  6: 'bamboo_leaf_size',
  7: `facing_direction rail_direction growth bite_counter fill_level torch_facing_direction lever_direction height
    coral_color double_plant_type stone_slab_type stone_slab_type_2 stone_slab_type_3 stone_slab_type_4 wood_type
    moisturized_amount monster_egg_stone_type sapling_type stability stone_type stone_brick_type structure_block_type`,
  8: `button_pressed_bit upper_block_bit in_wall_bit rail_data_bit age_bit head_piece_bit cauldron_liquid dead_bit
    conditional_bit triggered_bit top_slot_bit toggle_bit persistent_bit powered_bit disarmed_bit stripped_bit`,
  12: 'damage attachment pillar_axis coral_direction repeater_delay cracked_state',
  15: `age kelp_age color redstone_signal ground_sign_direction huge_mushroom_bits wall_block_type liquid_depth
    composter_fill_level flower_type vine_direction_bits`,
};

/** Blocks that use other bits. A mask of 0 is for a state that the block had not got yet. */
const OTHER_MASKS: [names: RegExp, masks: Record<string, number>][] = [
  [/trapdoor$|^(barrel|lever)$/, { open_bit: 8 }],
  [/^stripped_/, { pillar_axis: 3 }],
  [/^wood$/, { pillar_axis: 48 }],
  [/^rail$/, { rail_direction: 15 }],
  [/^cocoa$/, { age: 12 }],
  [/^bell$/, { toggle_bit: 16 }],
  [/^lectern$/, { powered_bit: 4 }],
  [/^tripwire$/, { powered_bit: 1 }],
  [/^sea_pickle$/, { dead_bit: 4 }],
  [/^coral_fan_hang/, { dead_bit: 2 }],
  [/_stem$|^frame$/, { facing_direction: 0 }],
];

const WOODS = 'oak spruce birch jungle acacia dark_oak';

/** The values of the states that are words, in order. */
const WORDS: Record<string, string | undefined> = {
  attachment: 'standing hanging side multiple',
  bamboo_leaf_size: 'no_leaves small_leaves large_leaves',
  bamboo_stalk_thickness: 'thin thick',
  cauldron_liquid: 'water lava',
  chisel_type: 'default chiseled lines smooth',
  color: 'white orange magenta light_blue yellow lime pink gray silver cyan purple blue brown green red black',
  coral_color: 'blue pink purple red yellow',
  cracked_state: 'no_cracks cracked max_cracked',
  damage: 'undamaged slightly_damaged very_damaged',
  dirt_type: 'normal coarse',
  double_plant_type: 'sunflower syringa grass fern rose paeonia',
  flower_type:
    'poppy orchid allium houstonia tulip_red tulip_orange tulip_white tulip_pink oxeye cornflower lily_of_the_valley',
  lever_direction: 'down_east_west east west south north up_north_south up_east_west down_north_south',
  monster_egg_stone_type: 'stone cobblestone stone_brick mossy_stone_brick cracked_stone_brick chiseled_stone_brick',
  new_leaf_type: 'acacia dark_oak',
  new_log_type: 'acacia dark_oak',
  old_leaf_type: WOODS,
  old_log_type: WOODS,
  pillar_axis: 'y x z',
  portal_axis: 'x x z',
  prismarine_block_type: 'default dark bricks',
  sand_stone_type: 'default heiroglyphs cut smooth',
  sand_type: 'normal red',
  sapling_type: WOODS,
  sea_grass_type: 'default double_top double_bot',
  sponge_type: 'dry wet',
  stone_brick_type: 'default mossy cracked chiseled',
  stone_slab_type: 'smooth_stone sandstone wood cobblestone brick stone_brick quartz nether_brick',
  stone_slab_type_2:
    'red_sandstone purpur prismarine_rough prismarine_dark prismarine_brick mossy_cobblestone smooth_sandstone red_nether_brick',
  stone_slab_type_3:
    'end_stone_brick smooth_red_sandstone polished_andesite andesite diorite polished_diorite granite polished_granite',
  stone_slab_type_4: 'mossy_stone_brick smooth_quartz stone cut_sandstone cut_red_sandstone',
  stone_type: 'stone granite granite_smooth diorite diorite_smooth andesite andesite_smooth',
  structure_block_type: 'data save load corner',
  tall_grass_type: 'default tall fern snow',
  torch_facing_direction: 'top west east north south top',
  turtle_egg_count: 'one_egg two_egg three_egg four_egg',
  wall_block_type:
    'cobblestone mossy_cobblestone granite diorite andesite sandstone brick stone_brick mossy_stone_brick nether_brick end_brick prismarine red_sandstone red_nether_brick',
  wood_type: WOODS,
};

const usualMasks: Record<string, number> = Object.fromEntries(
  Object.entries(MASKS).flatMap(([mask, states]) => states.split(/\s+/).map((state) => [state, Number(mask)])),
);

/** Every state that a data value could stand for. A block's rules ask only for those that it has. */
export function statesOfData(name: string, data: number): Record<string, string> {
  const masks = { ...usualMasks, ...OTHER_MASKS.find(([names]) => names.test(name))?.[1] };
  const states: Record<string, string> = {};
  for (const [state, mask] of Object.entries(masks)) {
    if (mask === 0) continue;
    const value = (data & mask) / (mask & -mask);
    const words = WORDS[state]?.split(' ');
    states[state] = words ? (words[value] ?? words[0]) : String(value);
  }
  return states;
}
