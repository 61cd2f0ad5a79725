import type { BiomeColours } from '../look';

/** What a biome's definition says about its colours. A colour given here replaces the colour map's. */
export interface Climate extends Partial<BiomeColours> {
  temperature: number;
  downfall: number;
  /** The game's `grass_color_modifier`. */
  modifier?: 'dark_forest' | 'swamp';
}

const SWAMP = { modifier: 'swamp', dryFoliage: 0x7b5334 } as const;

/** The first pattern that a name matches counts, so old and modded names fall in with their nearest kin. */
const RULES: readonly [RegExp, temperature: number, downfall: number, Partial<Climate>?][] = [
  [/deep_frozen_ocean/, 0.5, 0.5, { water: 0x3938c9 }],
  [/frozen_(ocean|river)/, 0, 0.5, { water: 0x3938c9 }],
  [/lukewarm/, 0.5, 0.5, { water: 0x45adf2 }],
  [/warm_(ocean|river)|reef|lagoon/, 0.5, 0.5, { water: 0x43d5ee }],
  [/cold_(ocean|river)/, 0.5, 0.5, { water: 0x3d57d6 }],
  [/(snowy|cold)_beach/, 0.05, 0.3, { water: 0x3d57d6 }],
  [/snowy_taiga|taiga_cold/, -0.5, 0.4, { water: 0x3d57d6 }],
  [/snow|frozen|frost|(^|_)ic[ey](_|$)|glaci|tundra|winter|arctic|jagged|^grove$/, 0, 0.5],
  [/mangrove|bayou/, 0.8, 0.9, { ...SWAMP, foliage: 0x8db127, water: 0x3a7a6a }],
  [/swamp|marsh|bog|(^|_)fen|mire|wetland/, 0.8, 0.9, { ...SWAMP, foliage: 0x6a7039, water: 0x617b64 }],
  [/badlands|mesa|canyon/, 2, 0, { grass: 0x90814d, foliage: 0x9e814d }],
  [/cherry|sakura|blossom/, 0.5, 0.8, { grass: 0xb6db61, foliage: 0xb6db61, water: 0x5db7ef }],
  [/pale|dead|spooky|ominous/, 0.7, 0.8, { grass: 0x778272, foliage: 0x878d76, dryFoliage: 0xa0a69c, water: 0x76889d }],
  [
    /dappled|autumn|maple|seasonal/,
    0.6,
    0.6,
    { grass: 0xdf6827, foliage: 0xe68e30, dryFoliage: 0x8c3a04, water: 0x375154 },
  ],
  [/sulfur/, 0.8, 0.4, { grass: 0xaba64f, water: 0x34bf89 }],
  [/dark_forest|roofed/, 0.7, 0.8, { modifier: 'dark_forest', dryFoliage: 0x7b5334 }],
  [/desert|savann|nether|hell|soul_sand|crimson|warped|basalt|dune|arid|waste|volcan|steppe|outback|scrub/, 2, 0],
  [/sparse_jungle|jungle_edge/, 0.95, 0.8],
  [/jungle|rainforest|tropic|oasis/, 0.95, 0.9],
  [/mushroom|fung/, 0.9, 1],
  [/birch|aspen/, 0.6, 0.6],
  [/pine_taiga|giant_tree|redwood/, 0.3, 0.8],
  [/taiga|conifer|boreal|spruce|(^|_)(pine|fir)(_|$)/, 0.25, 0.8],
  [/meadow/, 0.5, 0.8, { water: 0x0e4ecf }],
  [/stony_peaks/, 1, 0.3],
  [/windswept|mountain|extreme|ston[ey]_(shore|beach)|peak|cliff|alp|^highland|crag/, 0.2, 0.3],
  [/forest|wood|grove|thicket|orchard/, 0.7, 0.8],
  [/ocean|river|lake|stream|(^|_)(sea|end|void|sky)(_|$)|lush_caves/, 0.5, 0.5],
];

const PLAINS: Climate = { temperature: 0.8, downfall: 0.4 };

export const KNOWN_CLIMATES: readonly Climate[] = [
  PLAINS,
  ...RULES.map(([, temperature, downfall, rest]) => ({ temperature, downfall, ...rest })),
];

/** Exact for the game's biomes, and a guess from the name for any other. */
export function climateOf(biome: string): Climate {
  const name = biome.slice(biome.indexOf(':') + 1);
  return KNOWN_CLIMATES[RULES.findIndex(([pattern]) => pattern.test(name)) + 1];
}

/** Where a climate lies in a colour map of 256 by 256 pixels. */
export function colourMapPosition({ temperature, downfall }: Climate): [x: number, y: number] {
  const [warmth, rain] = [temperature, downfall].map((value) => Math.max(0, Math.min(1, Math.fround(value))));
  return [Math.floor((1 - warmth) * 255), Math.floor((1 - rain * warmth) * 255)];
}
