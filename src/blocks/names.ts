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
