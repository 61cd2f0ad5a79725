import { mixColours } from '../../blocks/texture';
import { releaseOf } from '../world/releases';

/** One entry of a legend. */
export interface Category {
  label: string;
  /** 0xRRGGBB, or 0 to be given the next that is distinct. */
  colour: number;
  /** Its place in the legend. */
  rank: number;
}

/** Dark to light, so that the order can be read without telling hues apart. */
const RAMP = [0x2c2a78, 0x7a2a9a, 0xc43f82, 0xf2703f, 0xfdb52e, 0xf6f55a];
const DISTINCT = [
  0x4e9bff, 0xff8a3d, 0x53d66b, 0xf2549b, 0xb487ff, 0xf5dd42, 0x35d6d0, 0xc9553e, 0xa4c93a, 0xe9e9f2, 0x8a6a4a,
];

/** A scale of ranges. Each step is a label and its exclusive upper limit, and the last has no limit. */
function scale(steps: [label: string, below: number][], isReversed = false): (value: number) => Category {
  const categories = steps.map(([label], rank) => {
    const at = ((isReversed ? steps.length - 1 - rank : rank) / (steps.length - 1)) * (RAMP.length - 1);
    return { label, rank, colour: mixColours(RAMP[Math.floor(at)], RAMP[Math.ceil(at)], at % 1) };
  });
  return (value) => categories[steps.findIndex(([, below]) => value < below)];
}

const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

export const byInhabitedSeconds = scale([
  ['Never', 0.01],
  ['Under 1 min', MINUTE],
  ['1 to 10 min', 10 * MINUTE],
  ['10 to 60 min', HOUR],
  ['1 to 10 h', 10 * HOUR],
  ['10 to 50 h', 50 * HOUR],
  ['50 h or more', Infinity],
]);

export const byAgeSeconds = scale(
  [
    ['Within an hour', HOUR],
    ['Within a day', DAY],
    ['Within a week', 7 * DAY],
    ['Within 30 days', 30 * DAY],
    ['Within a year', 365 * DAY],
    ['Earlier', Infinity],
  ],
  true,
);

export const byBytes = scale([
  ['Under 2 kB', 2e3],
  ['2 to 4 kB', 4e3],
  ['4 to 8 kB', 8e3],
  ['8 to 16 kB', 16e3],
  ['16 to 64 kB', 64e3],
  ['64 to 256 kB', 256e3],
  ['256 kB or more', Infinity],
]);

export const byEntityCount = scale([
  ['None', 1],
  ['1 to 4', 5],
  ['5 to 19', 20],
  ['20 to 49', 50],
  ['50 to 199', 200],
  ['200 or more', Infinity],
]);

export const NOT_RECORDED: Category = { label: 'Not recorded', colour: 0x777777, rank: Infinity };
export const SLIME: Category = { label: 'Slime chunk', colour: 0x46f04a, rank: 0 };
export const DAMAGED: Category = { label: 'Damaged', colour: 0xff4538, rank: 0 };
export const INTACT: Category = { label: 'Readable', colour: 0x4f6f82, rank: 1 };

/** The colour for the nth kind of something that has no colour of its own. */
export function distinctColour(index: number): number {
  return mixColours(DISTINCT[index % DISTINCT.length], 0, (Math.floor(index / DISTINCT.length) % 3) * 0.25);
}

export function byDataVersion(version: number | null): Category {
  const release = version === null ? null : releaseOf(version);
  const label = version === null ? 'Before 1.9' : release ? `${release} (${version})` : String(version);
  return { label, rank: version ?? 0, colour: 0 };
}

const BIOME_COLOURS: [RegExp, number][] = [
  [/frozen_(ocean|river)/, 0x8f9fe0],
  [/deep.*ocean/, 0x16308f],
  [/lukewarm_ocean/, 0x2580cc],
  [/cold_ocean/, 0x4a4fb8],
  [/warm_ocean/, 0x22b8d8],
  [/ocean/, 0x2456c8],
  [/river/, 0x4a90ff],
  [/snow|frozen|ice|peaks|^grove/, 0xdfeef5],
  [/beach/, 0xf3e3a0],
  [/desert/, 0xf0b545],
  [/badlands|mesa/, 0xd45f28],
  [/savanna/, 0xb8ae45],
  [/sparse_jungle/, 0x6f9a1c],
  [/jungle/, 0x35b80f],
  [/swamp/, 0x4f7a62],
  [/cherry|flower/, 0xf09cc8],
  [/mushroom/, 0xc04fd8],
  [/dark_forest/, 0x35521c],
  [/birch/, 0x79b878],
  [/taiga/, 0x1f6f66],
  [/forest/, 0x1f8232],
  [/meadow/, 0x6fcfa8],
  [/plains/, 0x9ccb55],
  [/windswept|stony|mountain|hills|caves/, 0x85898c],
];

/** Biomes of a family share a hue, and their names set them apart within it. */
export function byBiome(id: string): Category {
  const name = id.replace(/^minecraft:/, '');
  const hash = [...name].reduce((sum, letter) => (Math.imul(sum, 31) + letter.charCodeAt(0)) >>> 0, 7);
  const family = BIOME_COLOURS.find(([pattern]) => pattern.test(name));
  const other = distinctColour(hash);
  const share = family?.[0].source.split('|').includes(name) ? 0 : 0.14 + (hash % 5) * 0.05;
  return { label: name.replaceAll('_', ' '), rank: 0, colour: family ? mixColours(family[1], other, share) : other };
}
