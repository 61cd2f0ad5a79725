import { type ChunkPlan, chunkNbt } from '../../test/support/chunks';
import { type Files, type RegionEntry, worldFiles } from '../../test/support/regions';

/** The top block of the meadow. */
export const GROUND = 8;
/** Looks straight down on it. */
export const ABOVE = { x: 24, y: 30, z: 24, yaw: 0, pitch: 90 };

/** Green ground over a red floor, so that a picture tells which of them is seen. */
function meadow(_x: number, y: number): string | undefined {
  if (y > GROUND) return undefined;
  return y > 3 ? 'minecraft:lime_concrete' : 'minecraft:red_concrete';
}

/** `side` × `side` chunks from the origin towards +X and +Z. */
export function square(side: number, plan: Partial<ChunkPlan> = {}): RegionEntry[] {
  return Array.from({ length: side * side }, (_, i) => {
    const [x, z] = [i % side, Math.floor(i / side)];
    return { x, z, nbt: chunkNbt({ block: meadow, ...plan, x, z }) };
  });
}

/** A meadow of 64 × 64 blocks, with the spawn in its middle. */
export function smallWorld(name = 'Meadow', chunks = square(4)): Files {
  return worldFiles(chunks, name, [32, GROUND + 1, 32]);
}

export function inFolder(folder: string, files: Files): Files {
  return Object.fromEntries(Object.entries(files).map(([path, bytes]) => [`${folder}/${path}`, bytes]));
}
