/** A rectangle of columns, both corners included. */
export interface Area {
  minX: number;
  minZ: number;
  maxX: number;
  maxZ: number;
}

/** One worker's job: chunks of a single region, in chunk coordinates. */
export interface Patch extends Area {
  dimension: string;
}

export interface Origin {
  dimension: string;
  x: number;
  y: number;
  z: number;
}

export interface Scope {
  /** All of them when null. */
  dimension: string | null;
  /** In blocks. */
  area?: Area;
  /** What lies nearest is read first. */
  origin?: Origin;
}

/** Farther than anything in one dimension, so that other dimensions come after it. */
export const ELSEWHERE = 1e9;
/** Regions this near are read in quarters, by several workers at once, for a quick first result. */
const NEAR_BLOCKS = 128;

/** How far a place is from the origin. In another dimension, it is `ELSEWHERE` more than from that one's middle. */
export function distanceTo(origin: Origin, dimension: string, x: number, y: number, z: number): number {
  if (dimension !== origin.dimension) return ELSEWHERE + Math.sqrt(x * x + z * z);
  return Math.sqrt((x - origin.x) ** 2 + (y - origin.y) ** 2 + (z - origin.z) ** 2);
}

/** No block of these chunks is nearer than this. */
export function leastDistance(origin: Origin, { dimension, minX, minZ, maxX, maxZ }: Patch): number {
  const from = dimension === origin.dimension ? origin : { x: 0, z: 0 };
  const nearest = (value: number, min: number, max: number): number =>
    Math.max(min * 16, Math.min(max * 16 + 16, value));
  return distanceTo(origin, dimension, nearest(from.x, minX, maxX), origin.y, nearest(from.z, minZ, maxZ));
}

export function patchesOf(
  dimension: string,
  regions: readonly { x: number; z: number }[],
  { area, origin }: Scope,
): Patch[] {
  const square = (minX: number, minZ: number, side: number): Patch => ({
    dimension,
    minX: Math.max(minX, area ? area.minX >> 4 : minX),
    minZ: Math.max(minZ, area ? area.minZ >> 4 : minZ),
    maxX: Math.min(minX + side - 1, area ? area.maxX >> 4 : Infinity),
    maxZ: Math.min(minZ + side - 1, area ? area.maxZ >> 4 : Infinity),
  });
  const distinct = new Map(regions.map((region) => [`${region.x},${region.z}`, region]));
  return [...distinct.values()]
    .flatMap(({ x, z }) => {
      const whole = square(x * 32, z * 32, 32);
      if (!origin || leastDistance(origin, whole) > NEAR_BLOCKS) return whole;
      return [0, 1, 2, 3].map((i) => square(x * 32 + (i & 1) * 16, z * 32 + (i >> 1) * 16, 16));
    })
    .filter(({ minX, minZ, maxX, maxZ }) => minX <= maxX && minZ <= maxZ);
}
