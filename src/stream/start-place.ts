import type { ChunkPos, ColumnSource } from '../voxel/column';
import type { Region } from '../world/world';
import { type ChunkSurface, NO_HEIGHT, readSurfaces } from './chunk-surface';
import { chunksAround, type Island, islandAt } from './island';

/** What a few chunks tell of the terrain round a place. */
export interface TerrainSample {
  x: number;
  z: number;
  /** Just above the highest visible block at that place, or else in its chunk. */
  groundY: number;
  /** Just above the highest visible block in that chunk, and in a typical one near it. */
  top: number;
  usualTop: number;
  /** The greatest `top` of the chunks next to it. */
  neighboursTop: number;
  /** The share of the chunks sampled round it that have terrain. */
  fullness: number;
  /** Bedrock closes it from above, as in the Nether. */
  hasRoof: boolean;
  /** Where most of the terrain round it lies. */
  towards: [dx: number, dz: number];
  /** The directions in which unbroken land reaches at least `OUTLOOK` chunks away. */
  outlooks: [dx: number, dz: number][];
  /** It is where it was looked for. */
  isAsked: boolean;
  /** Set by `findTerrain` where there is too little land to look out over. */
  island?: Island | null;
}

interface Point {
  x: number;
  z: number;
}

const USUAL_SPAWN = { x: 8, z: 8 };
/** In chunks: how far away the three rings of samples lie. */
const OUTLOOK = 3;
const RINGS = [1, OUTLOOK, 6];
const DIRECTIONS = chunksAround(0, 0, 1).filter(([dx, dz]) => dx !== 0 || dz !== 0);
/** In chunks: how far from an empty place an island is looked for. */
const NEARBY = 4;
const REGIONS_TRIED = { nearest: 12, largest: 4 };
const FIRST_SAMPLES = 96;
/** With less than this share of the samples, land is framed as an island. The corner of a world has just that many. */
const LEAST_FULLNESS = 0.4;

/** The terrain at a block position, or null if that chunk has none. */
export async function terrainAt(source: ColumnSource, x: number, z: number): Promise<TerrainSample | null> {
  const [chunkX, chunkZ] = [Math.floor(x / 16), Math.floor(z / 16)];
  const ring = (step: number): ChunkPos[] => DIRECTIONS.map(([dx, dz]) => [chunkX + dx * step, chunkZ + dz * step]);
  const sampled: ChunkPos[] = [[chunkX, chunkZ], ...RINGS.flatMap(ring)];
  const surfaces = await readSurfaces(source, sampled);
  const surfaceAt = (dx: number, dz: number): ChunkSurface | undefined =>
    surfaces.find((surface) => surface.x === chunkX + dx && surface.z === chunkZ + dz);
  const own = surfaceAt(0, 0);
  if (!own) return null;
  const towards: TerrainSample['towards'] = [0, 0];
  for (const surface of surfaces) {
    towards[0] += Math.sign(surface.x - chunkX);
    towards[1] += Math.sign(surface.z - chunkZ);
  }
  const isLand = (dx: number, dz: number): boolean => surfaceAt(dx, dz)?.cover === 1;
  const height = own.heights[((Math.floor(z) & 15) << 4) | (Math.floor(x) & 15)];
  return {
    x,
    z,
    groundY: height === NO_HEIGHT ? own.top : height,
    top: own.top,
    usualTop: surfaces.map(({ top }) => top).sort((a, b) => a - b)[surfaces.length >> 1],
    neighboursTop: Math.max(...DIRECTIONS.map(([dx, dz]) => surfaceAt(dx, dz)?.top ?? own.top)),
    fullness: surfaces.length / sampled.length,
    hasRoof: surfaces.filter(({ isTopBedrock, top }) => isTopBedrock && top > 100).length * 2 > surfaces.length,
    towards,
    outlooks: DIRECTIONS.filter(([dx, dz]) => isLand(dx, dz) && isLand(dx * OUTLOOK, dz * OUTLOOK)).map((to) => [
      ...to,
    ]),
    isAsked: true,
  };
}

function nearestTo({ x, z }: Point, surfaces: ChunkSurface[]): Point | undefined {
  const middles = surfaces.map((surface) => ({ x: surface.x * 16 + 8, z: surface.z * 16 + 8 }));
  const away = (middle: Point): number => Math.hypot(middle.x - x, middle.z - z);
  return middles.sort((a, b) => away(a) - away(b))[0];
}

async function middleOfRegion(source: ColumnSource, { x, z }: Region): Promise<Point | undefined> {
  const chunks = await source.chunksIn(x, z);
  const step = Math.ceil(chunks.length / FIRST_SAMPLES) | 1;
  const sampled = await readSurfaces(
    source,
    chunks.filter((_, i) => i % step === 0),
  );
  const surfaces = sampled.length > 0 || step === 1 ? sampled : await readSurfaces(source, chunks);
  const mean = (axis: 'x' | 'z'): number =>
    (surfaces.reduce((sum, surface) => sum + surface[axis], 0) / surfaces.length) * 16 + 8;
  return nearestTo({ x: mean('x'), z: mean('z') }, surfaces);
}

/** Well-filled regions near a place, then the largest: in a world of void, those hold the builds. */
function likeliestRegions(regions: readonly Region[], { x, z }: Point): Set<Region> {
  const bySize = regions.toSorted((a, b) => b.size - a.size);
  const isSparse = (region: Region): number => Number(region.size < bySize[0].size / 2);
  const distance = (region: Region): number => Math.hypot(region.x * 512 + 256 - x, region.z * 512 + 256 - z);
  const byPlace = regions.toSorted((a, b) => isSparse(a) - isSparse(b) || distance(a) - distance(b));
  return new Set([...byPlace.slice(0, REGIONS_TRIED.nearest), ...bySize.slice(0, REGIONS_TRIED.largest)]);
}

async function search(
  source: ColumnSource,
  regions: readonly Region[],
  places: readonly Point[],
): Promise<TerrainSample | null> {
  for (const { x, z } of places) {
    const terrain = await terrainAt(source, x, z);
    if (terrain) return terrain;
  }
  const terrainNear = async (point: Point | undefined): Promise<TerrainSample | null> => {
    const terrain = point && (await terrainAt(source, point.x, point.z));
    return terrain ? { ...terrain, isAsked: false } : null;
  };
  for (const place of places) {
    const nearby = await readSurfaces(source, chunksAround(Math.floor(place.x / 16), Math.floor(place.z / 16), NEARBY));
    if (nearby.length > 0) return terrainNear(nearestTo(place, nearby));
  }
  for (const region of likeliestRegions(regions, places[0])) {
    const terrain = await terrainNear(await middleOfRegion(source, region));
    if (terrain) return terrain;
  }
  return null;
}

/** The terrain at the first of `places` that has any, or else beside them, or else in the middle of a region. */
export async function findTerrain(
  source: ColumnSource,
  regions: readonly Region[],
  places: readonly Point[],
): Promise<TerrainSample | null> {
  const terrain = await search(source, regions, places.length > 0 ? places : [USUAL_SPAWN]);
  if (!terrain || (terrain.outlooks.length > 0 && terrain.fullness >= LEAST_FULLNESS)) return terrain;
  return { ...terrain, island: await islandAt(source, Math.floor(terrain.x / 16), Math.floor(terrain.z / 16)) };
}
