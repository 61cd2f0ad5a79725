import type { BlockTable } from '../blocks/block-table';
import { type BlockVolume, MARGIN, Y_STEP, Z_STEP } from '../voxel/block-volume';

/** In blocks: how far beyond a section a biome can tint it. */
const TINT_REACH = 8;

/** By their colours, which are all that a mesh shows of them. */
function hashBiomes(volume: BlockVolume, base: number, table: BlockTable, seed: number): number {
  let hash = seed;
  for (let layer = base; layer < base + 32; layer += 4) {
    for (let z = MARGIN - TINT_REACH; z < MARGIN + 32 + TINT_REACH; z += 4) {
      for (let x = MARGIN - TINT_REACH; x < MARGIN + 32 + TINT_REACH; x += 4) {
        const biome = volume.biomeAt(x, layer, z);
        if (biome < 0) continue;
        const { grass, foliage, dryFoliage, water } = table.biome(biome);
        hash = Math.imul((hash << 5) | (hash >>> 27), 0x9e3779b1) ^ (grass + 3 * foliage + 5 * dryFoliage + 7 * water);
      }
    }
  }
  return hash;
}

/** Of all that a section's mesh depends on, with states by name so that every worker gets the same. Never 0. */
export function hashSection(volume: BlockVolume, base: number, table: BlockTable, seed: number): number {
  const { states, light } = volume;
  const { nameHashes } = table;
  let hash = hashBiomes(volume, base, table, seed);
  for (let layer = base - 1; layer <= base + 32; layer++) {
    for (let z = MARGIN - 1; z <= MARGIN + 32; z++) {
      const start = layer * Y_STEP + z * Z_STEP + MARGIN - 1;
      for (let at = start; at < start + 32 + 2; at++) {
        hash = Math.imul((hash << 5) | (hash >>> 27), 0x9e3779b1) ^ (nameHashes[states[at]] + light[at]);
      }
    }
  }
  return hash | 1;
}
