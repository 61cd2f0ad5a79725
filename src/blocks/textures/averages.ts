import { toRgb } from '../texture';
import { WORDS } from '../words';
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

/** Colours that words stand for, where no texture of the game has that name. */
const COLOUR_WORDS = new Map(
  `white e4e6e6,silver c4c8cc,gray 6c7072,grey 6c7072,black 222226,brown 74492a,red a8302a,orange de7a20,yellow e6c034
lime 78b828,green 54802a,cyan 1c8c94,blue 3c50a8,purple 7a34a8,violet 7c54b8,pink e890ac,magenta a8549c,lavender 9c84c8
golden e0b838,dead 7a6444,burnt 342c28,charred 342c28,ash 8c8884,maple b8482a,autumn c87428,sakura e5adc2,blossom e5adc2
jacaranda 8c74c8,redwood 94482e,ebony 3a3230,mahogany 7c3c2c,willow 6c7848,palm b48c54,fir 7c6040,pine 8c6a40,dark 40342a
marble dcdad4,limestone c4bc9c,chalk e0ded4,slate 4c5058,shale 5c5c64,steel 7c8490,tin b4c0c4,lead 5c6484,zinc a4b4a4
bronze b07c3c,brass cca448,aluminum c8ccd0,nickel b8b48c,uranium 5c9c48,ruby b82440,sapphire 2c50c0,topaz d88c30,jade 4ca070
amber d8901c,salt e8e0dc,cloud f0f4f8,aurora 54a8b0,castle d4d8d4,thatch b49c50,straw b49c50,rusty 8c5434,flesh a4504c`
    .split(/[\n,]/)
    .map((row) => [row.split(' ')[0], Number.parseInt(row.split(' ')[1], 16)]),
);

/** The game's textures that an unknown one is drawn after, by the kind that its name suggests. */
const KIN: readonly [RegExp, ...string[]][] = [
  [WORDS.leaves, 'oak_leaves'],
  [
    /(stripped_.*|(log|stem|trunk)_top)$|planks?$|door(_top|_bottom)?$|bookshelf|crate/,
    'oak_planks',
    'spruce_planks',
    'jungle_planks',
    'birch_planks',
  ],
  [/(^|_)(log|stem|trunk|wood|bark|root)(_|$)/, 'oak_log', 'spruce_log', 'jungle_log', 'dark_oak_log'],
  [/(grass|fern|vine)(_top|_bottom)?$/, 'short_grass'],
  [/glass/, 'glass'],
  [/dirt|soil|loam|peat|earth|silt/, 'dirt'],
  [/moss/, 'moss_block'],
  [/wool|cloth/, 'light_gray_wool'],
  [/shroom|fungus/, 'brown_mushroom'],
  [WORDS.plant, 'oak_sapling', 'kelp'],
  [/_stage\d$|_(top|bottom)$|patch|petals|pile/, 'oak_sapling'],
  [WORDS.glowing, 'ochre_froglight_side'],
  [/machine|metal|casing|engine|generator|tank|pipe|cable|bars|chain/, 'smooth_stone', 'iron_bars'],
  [/^/, 'stone', 'andesite', 'tuff', 'smooth_stone', 'dripstone_block', 'clay'],
];

export function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash ^ (hash >>> 15)) >>> 0;
}

/** The colour that a word in the name stands for, if there is one. */
export function colourInName(name: string): number | undefined {
  const words = name.split('_');
  return words.map((word) => COLOUR_WORDS.get(word)).find((colour) => colour !== undefined);
}

/** The longest run of the name's words that names a texture of the game: `mossy_oak_planks` holds `oak_planks`. */
function averageInName(name: string): Average | undefined {
  const words = name.split('_').slice(-8);
  for (let length = words.length; length > 0; length--) {
    for (let start = words.length - length; start >= 0; start--) {
      const run = words.slice(start, start + length).join('_');
      const found =
        run === 'bricks' ? undefined : (TABLE.get(run) ?? TABLE.get(`${run}_block`) ?? TABLE.get(`${run}_planks`));
      if (found && !takesTint(run)) return found;
    }
  }
  return undefined;
}

export function averageOf(name: string): Average {
  const known = knownAverage(name);
  if (known) return known;
  const [, ...kin] = KIN.find(([pattern]) => pattern.test(name)) ?? KIN[0];
  // The first word chooses, so that the planks, doors and stairs of one wood agree.
  const like = averageOf(kin[hashOf(name.replace('stripped_', '').split('_')[0]) % kin.length]);
  const isGreenery = kin[0] === 'oak_leaves' || kin[0] === 'short_grass' || kin[0] === 'oak_sapling';
  const named = isGreenery || kin[0] === 'oak_log' ? undefined : averageInName(name);
  const isBarkOrLeaf =
    /^(dark|ash|fir|pine|palm|willow|redwood|ebony|mahogany)_/.test(name) && (isGreenery || kin[0] === 'oak_log');
  return {
    colour: (isBarkOrLeaf ? undefined : colourInName(name)) ?? (named ?? like).colour,
    spread: (named ?? like).spread,
  };
}

const TINTED =
  /^(grass_block_top|lily_pad|leaf_litter|bush)$|^redstone_dust|(melon|pumpkin)_stem$|(grass|fern|vine)(_top|_bottom)?$/;

/** Whether a texture is grey, waiting for the block's tint. */
export function takesTint(name: string): boolean {
  if (name === 'sugar_cane') return true;
  if (name === 'pale_oak_leaves' || !(TINTED.test(name) || WORDS.leaves.test(name))) return false;
  const channels = toRgb(averageOf(name).colour);
  return Math.max(...channels) - Math.min(...channels) < 4;
}
