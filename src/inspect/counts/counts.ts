import { SECTION_BLOCKS } from '../../voxel/column';
import { AIR, states } from '../../voxel/names';
import { isAirName, parseState } from '../../voxel/state';
import type { Area, Patch } from '../scan/patches';
import type { WorldReader } from '../scan/world-reader';

/** In blocks, both corners included. */
export interface Box extends Area {
  minY: number;
  maxY: number;
}

/** By section Y, the count in each of its 16 layers. */
export type Layers = Map<number, Float64Array>;

export interface Counts {
  /** The finished chunks that were counted. */
  chunks: number;
  /** Those and the unfinished and damaged ones. */
  storedChunks: number;
  /** By name, without air. */
  blocks: Map<string, Layers>;
}

/** What the keys of `Counts.blocks` are. */
export type CountBy = 'name' | 'state';

export const EVERYWHERE: Box = {
  ...{ minX: -Infinity, minY: -Infinity, minZ: -Infinity },
  ...{ maxX: Infinity, maxY: Infinity, maxZ: Infinity },
};

export const noCounts = (): Counts => ({ chunks: 0, storedChunks: 0, blocks: new Map() });

const unpacked = new Uint16Array(SECTION_BLOCKS);
/** The identity lookup, for unpacking a section to its palette indices. */
const SAME = Uint16Array.from({ length: 2 ** 16 }, (_, index) => index);

function sectionIn(blocks: Counts['blocks'], name: string, sectionY: number): Float64Array {
  const layers: Layers = blocks.get(name) ?? new Map();
  const section = layers.get(sectionY) ?? new Float64Array(16);
  blocks.set(name, layers.set(sectionY, section));
  return section;
}

export async function countPatch(reader: WorldReader, patch: Patch, box: Box, by: CountBy = 'name'): Promise<Counts> {
  const counts = noCounts();
  const names: (string | undefined)[] = [];
  let inSection = new Uint16Array(0);
  counts.storedChunks = await reader.columns(patch, ({ x, z, minSection, sections }) => {
    counts.chunks++;
    sections.forEach(({ blocks, palette, storedPalette = palette }, index) => {
      const sectionY = minSection + index;
      if (!blocks && storedPalette[0] === AIR) return;
      blocks?.unpack(SAME.subarray(0, storedPalette.length), unpacked);
      const length = storedPalette.length * 16;
      inSection = inSection.length < length ? new Uint16Array(length) : inSection.fill(0, 0, length);
      countLayers(inSection, blocks && unpacked, box, x * 16, sectionY * 16, z * 16);
      for (let entry = 0; entry < storedPalette.length; entry++) {
        const state = storedPalette[entry];
        names[state] ??= by === 'name' ? parseState(states.name(state)).name : states.name(state);
        if (isAirName(names[state])) continue;
        let section: Float64Array | undefined;
        for (let y = 0; y < 16; y++) {
          if (inSection[entry * 16 + y] === 0) continue;
          section ??= sectionIn(counts.blocks, names[state], sectionY);
          section[y] += inSection[entry * 16 + y];
        }
      }
    });
  });
  return counts;
}

/** All of one dimension, on this thread. */
export async function countDimension(reader: WorldReader, dimension: string): Promise<Counts> {
  const sum = noCounts();
  for (const patch of await reader.plan({ dimension })) addCounts(sum, await countPatch(reader, patch, EVERYWHERE));
  return sum;
}

/**
 * Counts the part of a section that is inside the box, by palette index and then by layer. Null `indices` are all 0.
 */
function countLayers(
  out: Uint16Array,
  indices: Uint16Array | null,
  box: Box,
  left: number,
  bottom: number,
  back: number,
): void {
  const [firstX, lastX] = [Math.max(0, box.minX - left) | 0, Math.min(15, box.maxX - left) | 0];
  const [firstZ, lastZ] = [Math.max(0, box.minZ - back) | 0, Math.min(15, box.maxZ - back) | 0];
  for (let y = 0; y < 16; y++) {
    if (bottom + y < box.minY || bottom + y > box.maxY) continue;
    if (!indices) out[y] = Math.max(0, lastX - firstX + 1) * Math.max(0, lastZ - firstZ + 1);
    for (let z = firstZ; indices && z <= lastZ; z++) {
      const row = (y << 8) | (z << 4);
      for (let x = firstX; x <= lastX; x++) out[(indices[row | x] << 4) | y]++;
    }
  }
}

export function addCounts(sum: Counts, { chunks, storedChunks, blocks }: Counts): void {
  sum.storedChunks += storedChunks;
  sum.chunks += chunks;
  for (const [name, layers] of blocks) {
    for (const [sectionY, part] of layers) {
      const section = sectionIn(sum.blocks, name, sectionY);
      for (let y = 0; y < 16; y++) section[y] += part[y];
    }
  }
}

/** Most first. */
export function totalsOf({ blocks }: Counts): [name: string, count: number][] {
  const totalOf = (layers: Layers): number => {
    let total = 0;
    for (const section of layers.values()) for (let y = 0; y < 16; y++) total += section[y];
    return total;
  };
  return Array.from(blocks, ([name, layers]): [string, number] => [name, totalOf(layers)]).sort((a, b) => b[1] - a[1]);
}

/** Every height from the lowest that has the block to the highest. */
export function heightsOf(layers: Layers): [y: number, count: number][] {
  const [bottom, top] = [Math.min(...layers.keys()) * 16, Math.max(...layers.keys()) * 16 + 15];
  const rows: [number, number][] = [];
  for (let y = bottom; y <= top; y++) rows.push([y, layers.get(y >> 4)?.[y & 15] ?? 0]);
  const isFilled = ([, count]: [number, number]): boolean => count > 0;
  return rows.slice(rows.findIndex(isFilled), rows.findLastIndex(isFilled) + 1);
}
