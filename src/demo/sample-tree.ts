import type { FileTree } from '../files/file-tree';
import { sampleWorld } from './sample-world';
import { readRegion } from './save/region-bytes';

const LEVEL_PATH = 'level.dat';
const { regions } = sampleWorld.dimensions[0];

/** Loaded on demand: drawing the sample needs neither this file nor a compressor. */
async function levelBytes(): Promise<Uint8Array> {
  return (await import('./save/level-dat')).levelDat();
}

/** The sample as an ordinary save. A read generates just the chunks in its range, the same in any order. */
export function sampleTree(): FileTree {
  return {
    async list() {
      const level = { path: LEVEL_PATH, size: (await levelBytes()).length };
      return [level, ...regions.map(({ path, size }) => ({ path, size }))];
    },
    async read(path, start = 0, end = Number.POSITIVE_INFINITY) {
      if (path === LEVEL_PATH) return (await levelBytes()).subarray(start, end);
      const region = regions.find((candidate) => candidate.path === path);
      if (!region) throw new Error(`${path} is not a file of the sample world.`);
      return readRegion(region, start, Math.min(end, region.size));
    },
  };
}
