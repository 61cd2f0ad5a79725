const RENAMED = new Map([
  ['grass', 'short_grass'],
  ['grass_path', 'dirt_path'],
  ['sign', 'oak_sign'],
  ['wall_sign', 'oak_wall_sign'],
  ['chain', 'iron_chain'],
  ['flowing_water', 'water'],
  ['flowing_lava', 'lava'],
  // From the snapshots before 1.13.
  ['portal', 'nether_portal'],
  ['mob_spawner', 'spawner'],
  ['melon_block', 'melon'],
  ['sea_grass', 'seagrass'],
  ['tall_sea_grass', 'tall_seagrass'],
  ['kelp_top', 'kelp'],
]);

/** The name of the game's block that looks the same today. */
export function currentName(name: string): string {
  return RENAMED.get(name) ?? name.replace(/^(waxed|infested)_/, '').replace(/_bark$/, '_wood');
}

/** Old mods write `tile.AshPlanks` or `blockAshPlanks` where newer ones write `ash_planks`. */
export function moddedName(name: string): string {
  const words = name.replace(/([a-z])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3_$2$4').toLowerCase();
  return words
    .replace(/[^a-z0-9]+/g, '_')
    .replace(/^(tile|block)_(?=[a-z])/, '')
    .replace(/^(stairs|slab|fence|wall|door|log|planks|leaves|sapling|ore)_(?!.*(torch|sign|gate))(.+)$/, '$3_$1')
    .replace(/^.*grass_block$/, 'grass_block')
    .replace(/(?<=[a-z]{3})_?\d$/, '');
}
