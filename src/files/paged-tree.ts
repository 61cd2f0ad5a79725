import { LoadCache } from '../tasks/lru-cache';
import type { FileTree } from './file-tree';

const PAGE_BYTES = 1 << 20;
const KEPT_PAGES = 24;
/** A page read this often in pieces is read whole. A preview touches each only once or twice. */
const READS_BEFORE_KEEPING = 3;
const COUNTED_PAGES = 4096;

/**
 * For files that never change. A browser takes about as long to read a few kilobytes of a `File` as a megabyte, and
 * neighbouring chunks lie all over their region file, so small reads are answered from whole pages.
 */
export function pagedTree(tree: FileTree): FileTree {
  const pages = new LoadCache<string, Uint8Array>(KEPT_PAGES);
  const readCounts = new Map<string, number>();

  function pageAt(path: string, index: number): Promise<Uint8Array> | null {
    const key = `${index}/${path}`;
    if (!pages.peek(key)) {
      const count = (readCounts.get(key) ?? 0) + 1;
      if (readCounts.size > COUNTED_PAGES) readCounts.clear();
      readCounts.set(key, count % READS_BEFORE_KEEPING);
      if (count < READS_BEFORE_KEEPING) return null;
    }
    return pages.load(key, () => tree.read(path, index * PAGE_BYTES, (index + 1) * PAGE_BYTES));
  }

  return {
    list: () => tree.list(),
    lend: tree.lend?.bind(tree),
    async read(path, start = 0, end = Infinity) {
      const index = Math.floor(start / PAGE_BYTES);
      const base = index * PAGE_BYTES;
      const page = end <= base + PAGE_BYTES && end - start < PAGE_BYTES / 4 ? pageAt(path, index) : null;
      return page
        ? (await page).subarray(start - base, end - base)
        : tree.read(path, start, end === Infinity ? undefined : end);
    },
  };
}
