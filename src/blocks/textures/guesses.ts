import { hashText } from '../../voxel/hash';
import { mixColours, toRgb } from '../texture';
import { WORDS } from '../words';
import { type Average, knownAverage } from './averages';

const TINTED =
  /^(grass_block_top|lily_pad|leaf_litter|bush)$|^redstone_dust|(melon|pumpkin)_stem$|(grass|fern|vine)(_top|_bottom)?$/;

const FINISHES = /^((stripped|block|mossy|cracked|polished|chiseled|etched|smooth|cut|cobbled)_)+/;
const TREES = /^(dark|ash|fir|pine|palm|willow|redwood|ebony|mahogany)_/;

/** Colours that words stand for, where no texture of the game has that name. */
const COLOUR_WORDS = new Map(
  `white e4e6e6,silver c4c8cc,gray 6c7072,grey 6c7072,black 222226,brown 74492a,red a8302a,orange de7a20,yellow e6c034
lime 78b828,green 54802a,cyan 1c8c94,blue 3c50a8,purple 7a34a8,violet 7c54b8,pink e890ac,magenta a8549c,lavender 9c84c8
dry b49c64,dried b49c64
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
  [
    /(^|_)(log|stem|trunk|wood|bark|branch|rope)(_|$)|root(_block)?$/,
    'oak_log',
    'spruce_log',
    'jungle_log',
    'dark_oak_log',
  ],
  [/(grass|fern|vine)(_top|_bottom)?$/, 'short_grass'],
  [/glass/, 'glass'],
  [/dirt|soil|loam|peat|earth|silt/, 'dirt'],
  [/moss(?!y)/, 'moss_block'],
  [/wool|cloth/, 'light_gray_wool'],
  [/shroom|fungus/, 'brown_mushroom'],
  [WORDS.plant, 'oak_sapling', 'kelp'],
  [/_stage\d$|_(top|bottom)$|patch|petals|pile/, 'oak_sapling'],
  [WORDS.glowing, 'ochre_froglight_side'],
  [/machine|metal|casing|engine|generator|tank|pipe|cable|duct|shaft|wire|bars|chain/, 'smooth_stone', 'iron_bars'],
  [/^/, 'stone', 'andesite', 'tuff'],
];

/** Its low bits are well mixed too, for choosing among a few things. */
export function hashOf(text: string): number {
  const hash = hashText(text);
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
        run === 'bricks'
          ? undefined
          : (knownAverage(run) ?? knownAverage(`${run}_block`) ?? knownAverage(`${run}_planks`));
      if (found && !TINTED.test(run) && !WORDS.leaves.test(run)) return found;
    }
  }
  return undefined;
}

/** The texture's true average, or one guessed from its name. */
export function averageOf(name: string): Average {
  const known = knownAverage(name);
  if (known) return known;
  const [, ...kin] = KIN.find(([pattern]) => pattern.test(name)) ?? KIN[0];
  // The material's word chooses, so that the planks, doors and stairs of one wood agree.
  const like = averageOf(kin[hashOf(name.replace(FINISHES, '').split('_')[0]) % kin.length]);
  const colour = colourInName(name);
  if (kin[0] === 'oak_log') return { ...like, colour: mixColours(like.colour, colour ?? like.colour, 0.3) };
  // A willow's name tells the colour of its wood, not of its leaves.
  if (/leaves|grass|sapling/.test(kin[0])) return colour === undefined || TREES.test(name) ? like : { ...like, colour };
  const material = averageInName(name) ?? like;
  return { ...material, colour: colour ?? material.colour };
}

/** Whether a texture is grey, waiting for the block's tint. */
export function takesTint(name: string): boolean {
  // These two have some colour of their own under the tint.
  if (name === 'sugar_cane' || name === 'jungle_leaves') return true;
  if (!TINTED.test(name) && !WORDS.leaves.test(name)) return false;
  const channels = toRgb(averageOf(name).colour);
  return Math.max(...channels) - Math.min(...channels) < 4;
}
