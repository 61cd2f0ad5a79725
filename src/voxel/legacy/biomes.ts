import { biomes } from '../names';
import table from './generated/biomes.json' with { type: 'json' };

const names: Record<number, string | undefined> = table;

/** Before 1.13 these numbers were free, and mods took them. */
const isFrom113 = (id: number): boolean => (id >= 40 && id <= 50) || id >= 168;

/** The id in `biomes` for a biome number of 1.17 or older, under today's name. A mod's is like `legacy:biome_77`. */
export function numericBiome(id: number, before113: boolean): number {
  const name = before113 && isFrom113(id) ? undefined : names[id];
  return biomes.id(name ? `minecraft:${name}` : `legacy:biome_${id}`);
}
