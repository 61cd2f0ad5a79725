import type { FileTree } from '../files/file-tree';
import { sampleWorld } from './sample-world';
import { VirtualRegion } from './save/virtual-region';

const LEVEL_PATH = 'level.dat';
const { regions } = sampleWorld.dimensions[0];

/** Loaded on demand: drawing the sample needs neither this file nor a compressor. */
async function levelBytes(): Promise<Uint8Array> {
  return (await import('./save/level-dat')).levelDat();
}

/** The sample as an ordinary save. A read generates just the chunks in its range, the same in any order. */
export function sampleTree(): FileTree {
  const opened = new Map<string, VirtualRegion>();
  return {
    async list() {
      const level = { path: LEVEL_PATH, size: (await levelBytes()).length };
      return [level, ...regions.map(({ path, size }) => ({ path, size }))];
    },
    async read(path, start = 0, end = Number.POSITIVE_INFINITY) {
      if (path === LEVEL_PATH) return (await levelBytes()).subarray(start, end);
      const file = regions.find((candidate) => candidate.path === path);
      if (!file) throw new Error(`${path} is not a file of the sample world.`);
      const region = opened.get(path) ?? new VirtualRegion(file);
      opened.set(path, region);
      return region.read(start, end);
    },
  };
}
