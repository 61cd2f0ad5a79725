import type { ChunkPos, Column, ColumnSource } from '../voxel/column';
import { states } from '../voxel/names';
import { isAirName } from '../voxel/state';
import type { Region } from '../world/world';

export interface Terrain {
  x: number;
  z: number;
  /** Just above the highest block in that chunk, and in a typical one near it. */
  top: number;
  usualTop: number;
  /** The share of the chunks sampled round it that have terrain. */
  fullness: number;
  /** Bedrock closes it from above, as in the Nether. */
  hasRoof: boolean;
  /** Where most of the terrain round it lies. */
  towards: [dx: number, dz: number];
  /** It is where it was looked for. */
  isAsked: boolean;
}

interface Peak {
  x: number;
  z: number;
  top: number;
  isBedrock: boolean;
}

const USUAL_SPAWN = { x: 8, z: 8 };
const REGIONS_TRIED = 12;
const FIRST_SAMPLES = 96;
const scratch = new Uint16Array(4096);

function peakOf(column: Column): Peak | null {
  for (let i = column.sections.length - 1; i >= 0; i--) {
    const { palette, blocks } = column.sections[i];
    const solid = Array.from(palette, (state) => Number(!isAirName(states.name(state))));
    if (!solid.includes(1)) continue;
    blocks?.unpack(solid, scratch);
    const last = blocks ? scratch.lastIndexOf(1) : 4095;
    if (last < 0) continue;
    const top = (column.minSection + i) * 16 + (last >> 8) + 1;
    const isBedrock = states.name(palette[blocks?.at(last) ?? 0]) === 'minecraft:bedrock';
    return { x: column.x, z: column.z, top, isBedrock };
  }
  return null;
}

async function peaksOf(source: ColumnSource, chunks: readonly ChunkPos[]): Promise<Peak[]> {
  const peaks: (Peak | null)[] = [];
  await source.read(chunks, (column) => peaks.push(peakOf(column)));
  return peaks.filter((peak) => peak !== null).sort((a, b) => a.x - b.x || a.z - b.z);
}

/** The terrain at a block position, or null if that chunk has none. */
export async function terrainAt(source: ColumnSource, x: number, z: number): Promise<Terrain | null> {
  const [chunkX, chunkZ] = [Math.floor(x / 16), Math.floor(z / 16)];
  const grid = Array.from({ length: 9 }, (_, i) => [(i % 3) - 1, Math.floor(i / 3) - 1]);
  const around = (step: number): ChunkPos[] => grid.map(([dx, dz]) => [chunkX + dx * step, chunkZ + dz * step]);
  const sampled = [...new Map([1, 3, 6].flatMap(around).map((chunk) => [String(chunk), chunk])).values()];
  const peaks = await peaksOf(source, sampled);
  const own = peaks.find((peak) => peak.x === chunkX && peak.z === chunkZ);
  if (!own) return null;
  const towards: Terrain['towards'] = [0, 0];
  for (const peak of peaks) {
    towards[0] += Math.sign(peak.x - chunkX);
    towards[1] += Math.sign(peak.z - chunkZ);
  }
  const usualTop = peaks.map((peak) => peak.top).sort((a, b) => a - b)[peaks.length >> 1];
  const hasRoof = peaks.filter((peak) => peak.isBedrock && peak.top > 100).length * 2 > peaks.length;
  return { x, z, top: own.top, usualTop, fullness: peaks.length / sampled.length, hasRoof, towards, isAsked: true };
}

async function middleOfRegion(source: ColumnSource, { x, z }: Region): Promise<Peak | undefined> {
  const chunks = await source.chunksIn(x, z);
  const step = Math.ceil(chunks.length / FIRST_SAMPLES) | 1;
  const sampled = await peaksOf(
    source,
    chunks.filter((_, i) => i % step === 0),
  );
  const peaks = sampled.length > 0 || step === 1 ? sampled : await peaksOf(source, chunks);
  const meanX = peaks.reduce((sum, peak) => sum + peak.x, 0) / peaks.length;
  const meanZ = peaks.reduce((sum, peak) => sum + peak.z, 0) / peaks.length;
  const offCentre = (peak: Peak): number => Math.hypot(peak.x - meanX, peak.z - meanZ);
  return peaks.sort((a, b) => offCentre(a) - offCentre(b))[0];
}

/** The terrain at the first of `places` that has any, or else in the middle of a well-filled region near them. */
export async function findTerrain(
  source: ColumnSource,
  regions: readonly Region[],
  places: readonly { x: number; z: number }[],
): Promise<Terrain | null> {
  for (const { x, z } of places.length > 0 ? places : [USUAL_SPAWN]) {
    const terrain = await terrainAt(source, x, z);
    if (terrain) return terrain;
  }
  const { x, z } = places[0] ?? USUAL_SPAWN;
  const largest = regions.reduce((size, region) => Math.max(size, region.size), 0);
  const isSparse = (region: Region): number => Number(region.size < largest / 2);
  const distance = (region: Region): number => Math.hypot(region.x * 512 + 256 - x, region.z * 512 + 256 - z);
  const likeliest = regions.toSorted((a, b) => isSparse(a) - isSparse(b) || distance(a) - distance(b));
  for (const region of likeliest.slice(0, REGIONS_TRIED)) {
    const peak = await middleOfRegion(source, region);
    const terrain = peak && (await terrainAt(source, peak.x * 16 + 8, peak.z * 16 + 8));
    if (terrain) return { ...terrain, isAsked: false };
  }
  return null;
}
