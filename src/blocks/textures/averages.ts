import { AVERAGES } from './generated/averages';

export interface Average {
  /** 0xRRGGBB. */
  colour: number;
  /** The standard deviation of brightness, from 0 to 255. */
  spread: number;
}

/** Estimated, not measured: blocks that the game draws in code, and those newer than the generated table. */
const ESTIMATES = `normal_chest_side 8c6428 16,normal_chest_top 8f6726 16,ender_chest_side 263836 9,ender_chest_top 263836 9
copper_chest_side ad6046 14,copper_chest_top b4644a 14,copper_exposed_chest_side 957460 12,copper_exposed_chest_top 9a7864 12
copper_weathered_chest_side 628c68 12,copper_weathered_chest_top 68926c 12,copper_oxidized_chest_side 4a947a 12
copper_oxidized_chest_top 4e9a7e 12,skeleton_head b4b4b4 12,wither_skeleton_head 2f2f2f 7,zombie_head 477034 9
creeper_head 62b057 26,piglin_head d9966c 12,player_head a5765a 7,dragon_head 1c1b1e 6,candle_flame ffc84a 8,end_portal 0b1418 4
sulfur bdaf65 14,potent_sulfur d4c659 18,polished_sulfur bfb368 11,sulfur_bricks bcae65 16,chiseled_sulfur bbac63 15
cinnabar 98524e 12,polished_cinnabar 9a3b38 9,cinnabar_bricks 963a38 14,chiseled_cinnabar 943a38 13
poplar_planks 978a7f 14,poplar_log 4f3d2a 11,poplar_log_top 85776a 18,stripped_poplar_log 988c80 8
stripped_poplar_log_top 95887d 11,poplar_door_top 918479 16,poplar_door_bottom 918479 16,poplar_trapdoor 918479 16
poplar_sapling b8702a 20,red_poplar_leaves 9e3026 20,orange_poplar_leaves c2621e 22,yellow_poplar_leaves d4992a 22
red_shrub 8f3424 18,shelf_mushroom a8703c 16`;

const TABLE = new Map<string, Average>();
for (const row of `${AVERAGES}\n${ESTIMATES}`.split(/[\n,]/)) {
  const [name, colour, spread] = row.split(' ');
  TABLE.set(name, { colour: Number.parseInt(colour, 16), spread: Number(spread) });
}

export function knownAverage(name: string): Average | undefined {
  return TABLE.get(name.replace(/(shulker_box)_lid$/, '$1').replace(/^sulfur_spike_.*/, 'sulfur'));
}

export function isKnownTexture(name: string): boolean {
  return knownAverage(name) !== undefined;
}
