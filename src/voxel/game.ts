// Facts of the game that several floors need.

export const OVERWORLD = 'minecraft:overworld';
/** The height of the sea's surface. */
export const SEA_LEVEL = 63;
/** Of a standing player, over their feet. */
export const EYE_HEIGHT = 1.62;

export const TICKS_PER_SECOND = 20;
export const MS_PER_TICK = 1000 / TICKS_PER_SECOND;
export const TICKS_PER_DAY = 24_000;
