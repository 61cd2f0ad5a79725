import type { Vec3 } from '../voxel/camera';
import type { ChunkPos, ColumnSource } from '../voxel/column';
import { type ChunkSurface, NO_HEIGHT, readSurfaces } from './chunk-surface';

/** Terrain with void round it: a sky island, a build in an empty world, or a few chunks cut out of a larger one. */
export interface Island {
  /** A point on its surface, near its middle. */
  middle: Vec3;
  /** Of the sphere round `middle` that holds its surface. */
  radius: number;
  /** Its greatest height. */
  top: number;
}

/** In chunks. Of a larger island, only this much round the start is framed. */
const REACH = 6;
/** In chunks. What lies no further apart than this is seen as one. */
const LINK = 2;

export function chunksAround(x: number, z: number, reach: number): ChunkPos[] {
  const side = 2 * reach + 1;
  return Array.from({ length: side * side }, (_, i) => [x - reach + (i % side), z - reach + Math.floor(i / side)]);
}

function linkedTo(start: ChunkSurface, all: readonly ChunkSurface[]): ChunkSurface[] {
  const linked = new Set([start]);
  for (const { x, z } of linked) {
    for (const other of all) if (Math.max(Math.abs(other.x - x), Math.abs(other.z - z)) <= LINK) linked.add(other);
  }
  return [...linked];
}

function forEachPoint(surfaces: readonly ChunkSurface[], visit: (x: number, y: number, z: number) => void): void {
  for (const { x, z, heights } of surfaces) {
    for (let i = 0; i < heights.length; i++) {
      if (heights[i] !== NO_HEIGHT) visit(x * 16 + (i & 15) + 0.5, heights[i], z * 16 + (i >> 4) + 0.5);
    }
  }
}

/** The island that a chunk is part of, or null if that chunk is empty. */
export async function islandAt(source: ColumnSource, chunkX: number, chunkZ: number): Promise<Island | null> {
  const all = await readSurfaces(source, chunksAround(chunkX, chunkZ, REACH));
  const start = all.find(({ x, z }) => x === chunkX && z === chunkZ);
  if (!start) return null;
  const surfaces = linkedTo(start, all);
  let [sumX, sumZ, count] = [0, 0, 0];
  forEachPoint(surfaces, (x, _, z) => {
    sumX += x;
    sumZ += z;
    count++;
  });
  // The mean may be over a hole, as in a ring.
  let middle: Vec3 = [0, 0, 0];
  let nearest = Infinity;
  forEachPoint(surfaces, (x, y, z) => {
    const away = (x - sumX / count) ** 2 + (z - sumZ / count) ** 2;
    if (away < nearest) [nearest, middle] = [away, [x, y - 0.5, z]];
  });
  let radiusSquared = 0;
  forEachPoint(surfaces, (x, y, z) => {
    radiusSquared = Math.max(radiusSquared, (x - middle[0]) ** 2 + (y - middle[1]) ** 2 + (z - middle[2]) ** 2);
  });
  return { middle, radius: Math.sqrt(radiusSquared), top: Math.max(...surfaces.map(({ top }) => top)) };
}
