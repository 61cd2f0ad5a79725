import type { FileTree } from './file-tree';

const KEPT_READS = 128;
const LARGEST_KEPT_BYTES = 128 << 10;

interface Read {
  path: string;
  start: number;
  end: number;
  bytes: Promise<Uint8Array>;
}

/** For files that never change, and a reader that asks for a few small parts of them several times over. */
export function keepingRecentReads(tree: FileTree): FileTree {
  let reads: Read[] = [];
  return {
    list: () => tree.list(),
    async read(path, start = 0, end) {
      if (end === undefined || end - start > LARGEST_KEPT_BYTES) return tree.read(path, start, end);
      const holdsIt = (read: Read): boolean => read.path === path && read.start <= start && read.end >= end;
      const read = reads.find(holdsIt) ?? { path, start, end, bytes: tree.read(path, start, end) };
      const others = (): Read[] => reads.filter((other) => other !== read);
      reads = [read, ...others()].slice(0, KEPT_READS);
      const bytes = await read.bytes.catch((error) => {
        reads = others();
        throw error;
      });
      return bytes.subarray(start - read.start, end - read.start);
    },
  };
}
