// Facts of the game that several floors need.

export const OVERWORLD = 'minecraft:overworld';
export const NETHER = 'minecraft:the_nether';
export const END = 'minecraft:the_end';

/** Dimensions had numbers before 1.16. Those of mods keep theirs, as `legacy:dim7`. */
export function dimensionOfNumber(number: number): string {
  return [NETHER, OVERWORLD, END][number + 1] ?? `legacy:dim${number}`;
}

/** The height of the sea's surface. */
export const SEA_LEVEL = 63;
/** Of a standing player, over their feet. */
export const EYE_HEIGHT = 1.62;

export const TICKS_PER_SECOND = 20;
export const MS_PER_TICK = 1000 / TICKS_PER_SECOND;
export const TICKS_PER_DAY = 24_000;
