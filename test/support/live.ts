import { Bundlers } from '../../src/cli/bundles/bundlers';
import { RegionBundler } from '../../src/cli/bundles/region-bundler';
import { openEntry } from '../../src/store/format/bundle';
import { unpackColumn } from '../../src/store/format/column-format';
import { unpackTile } from '../../src/store/format/tile-format';
import { stateAt } from '../../src/voxel/column';
import { states } from '../../src/voxel/names';
import { fillState } from '../../src/voxel/run-columns';
import { chunkNbt } from './chunks';
import { localPool } from './pool';

/** Its threads are this one, since worker threads cannot run TypeScript. */
export const bundlersHere = (size = 2, bundler = new RegionBundler()) =>
  new Bundlers(localPool({ bundler: () => bundler }, size));

/** A chunk filled with one block up to y = 8. */
export function flatChunk(x: number, z: number, name = 'stone', fields?: object) {
  return { x, z, nbt: chunkNbt({ x, z, fields, block: (_x, y) => (y <= 8 ? `minecraft:${name}` : undefined) }) };
}

/** The block at y = 8 in a chunk's entry, or null for an empty one. */
export function blockOf(entry: Uint8Array): string | null {
  return entry.length > 0 ? states.name(stateAt(unpackColumn(openEntry(entry), 0, 0), 0, 8, 0)).slice(10) : null;
}

/** The blocks that can be seen from above in a tile's entry. */
export function surfaceOf(entry: Uint8Array): string[] {
  if (entry.length === 0) return [];
  const { starts, ends, runs } = unpackTile(openEntry(entry))[0];
  const tops = [...starts].filter((start, c) => start < ends[c]).map((start) => fillState(runs[start + 1]));
  return [...new Set(tops)].map((state) => states.name(state).slice(10)).sort();
}
