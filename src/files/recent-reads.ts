import { LoadCache } from '../tasks/lru-cache';
import type { FileTree } from './file-tree';

const KEPT_READS = 128;
const LARGEST_KEPT_BYTES = 128 << 10;

interface Read {
  path: string;
  start: number;
  end: number;
}

/** For files that never change, and a reader that asks for a few small parts of them several times over. */
export function keepingRecentReads(tree: FileTree): FileTree {
  const reads = new LoadCache<Read, Uint8Array>(KEPT_READS);
  return {
    list: () => tree.list(),
    async read(path, start = 0, end) {
      if (end === undefined || end - start > LARGEST_KEPT_BYTES) return tree.read(path, start, end);
      const holdsIt = (read: Read): boolean => read.path === path && read.start <= start && read.end >= end;
      const read = [...reads.keys()].findLast(holdsIt) ?? { path, start, end };
      const bytes = await reads.load(read, () => tree.read(path, start, end));
      return bytes.subarray(start - read.start, end - read.start);
    },
  };
}
