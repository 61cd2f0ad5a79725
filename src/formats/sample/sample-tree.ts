import type { FileTree } from '../../files/file-tree';
import { SAMPLE_REGIONS as regions } from './sample-world';
import { VirtualRegion } from './save/virtual-region';

/** Loaded on demand: drawing the sample needs neither these files nor a compressor. */
const SMALL_FILES = new Map<string, () => Promise<Uint8Array>>([
  ['level.dat', async () => (await import('./save/level-dat')).levelDat()],
  ['entities/r.0.0.mca', async () => (await import('./save/entity-file')).entityFile()],
]);

/** The sample as an ordinary save. A read generates just the chunks in its range, the same in any order. */
export function sampleTree(): FileTree {
  const opened = new Map<string, VirtualRegion>();
  return {
    async list() {
      const small = Array.from(SMALL_FILES, async ([path, make]) => ({ path, size: (await make()).length }));
      return [...(await Promise.all(small)), ...regions.map(({ path, size }) => ({ path, size }))];
    },
    async read(path, start = 0, end = Number.POSITIVE_INFINITY) {
      const make = SMALL_FILES.get(path);
      if (make) return (await make()).subarray(start, end);
      const file = regions.find((candidate) => candidate.path === path);
      if (!file) throw new Error(`${path} is not a file of the sample world.`);
      const region = opened.get(path) ?? new VirtualRegion(file);
      opened.set(path, region);
      return region.read(start, end);
    },
  };
}
