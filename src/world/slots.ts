import type { ChunkPos } from '../voxel/column';

/** A region has a slot for each of its 32 × 32 chunks, row by row from the north-west. */
export const SLOTS = 1024;

export function slotOf(chunkX: number, chunkZ: number): number {
  return (chunkX & 31) | ((chunkZ & 31) << 5);
}

export function chunkInSlot(region: { x: number; z: number }, slot: number): ChunkPos {
  return [region.x * 32 + (slot & 31), region.z * 32 + (slot >> 5)];
}
