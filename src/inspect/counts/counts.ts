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
  /** By name, without air. */
  blocks: Map<string, Layers>;
}

export const EVERYWHERE: Box = {
  ...{ minX: -Infinity, minY: -Infinity, minZ: -Infinity },
  ...{ maxX: Infinity, maxY: Infinity, maxZ: Infinity },
};

const unpacked = new Uint16Array(SECTION_BLOCKS);
/** Unpacking through this leaves the palette's own indices. */
const SAME = Uint16Array.from({ length: 2 ** 16 }, (_, index) => index);

function sectionIn(blocks: Counts['blocks'], name: string, sectionY: number): Float64Array {
  const layers: Layers = blocks.get(name) ?? new Map();
  const section = layers.get(sectionY) ?? new Float64Array(16);
  blocks.set(name, layers.set(sectionY, section));
  return section;
}

export async function countPatch(reader: WorldReader, patch: Patch, box: Box): Promise<Counts> {
  const counts: Counts = { chunks: 0, blocks: new Map() };
  const names: (string | undefined)[] = [];
  let inSection = new Uint16Array(0);
  await reader.columns(patch, ({ x, z, minSection, sections }) => {
    counts.chunks++;
    sections.forEach(({ blocks, palette, storedPalette = palette }, index) => {
      const sectionY = minSection + index;
      if (!blocks && storedPalette[0] === AIR) return;
      if (blocks) blocks.unpack(SAME.subarray(0, storedPalette.length), unpacked);
      else unpacked.fill(0);
      const length = storedPalette.length * 16;
      inSection = inSection.length < length ? new Uint16Array(length) : inSection.fill(0, 0, length);
      countLayers(inSection, box, x * 16, sectionY * 16, z * 16);
      for (let entry = 0; entry < storedPalette.length; entry++) {
        const state = storedPalette[entry];
        names[state] ??= parseState(states.name(state)).name;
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

/** Counts the part of `unpacked` that is inside the box, by palette index and then by layer. */
function countLayers(out: Uint16Array, box: Box, left: number, bottom: number, back: number): void {
  const [firstX, lastX] = [Math.max(0, box.minX - left) | 0, Math.min(15, box.maxX - left) | 0];
  const [firstZ, lastZ] = [Math.max(0, box.minZ - back) | 0, Math.min(15, box.maxZ - back) | 0];
  for (let y = 0; y < 16; y++) {
    if (bottom + y < box.minY || bottom + y > box.maxY) continue;
    for (let z = firstZ; z <= lastZ; z++) {
      const row = (y << 8) | (z << 4);
      for (let x = firstX; x <= lastX; x++) out[(unpacked[row | x] << 4) | y]++;
    }
  }
}

export function addCounts(sum: Counts, { chunks, blocks }: Counts): void {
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
