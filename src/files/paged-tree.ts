import type { FileTree } from './file-tree';
import { Recent } from './recent';

interface Paging {
  pageBytes: number;
  keptPages: number;
  /** A page read this often in pieces is read whole. */
  readsBeforeKeeping: number;
}

/** A preview touches each page only once or twice. */
const FOR_VIEWING: Paging = { pageBytes: 1 << 20, keptPages: 24, readsBeforeKeeping: 3 };
/** A scan needs nearly all of each region file, and most are one page. */
export const FOR_SCANNING: Paging = { pageBytes: 16 << 20, keptPages: 3, readsBeforeKeeping: 1 };
const COUNTED_PAGES = 4096;

/**
 * For files that never change. A browser takes about as long to read a few kilobytes of a `File` as a megabyte, and
 * neighbouring chunks lie all over their region file, so small reads are answered from whole pages.
 */
export function pagedTree(tree: FileTree, { pageBytes, keptPages, readsBeforeKeeping } = FOR_VIEWING): FileTree {
  const pages = new Recent<string>(keptPages);
  const readCounts = new Map<string, number>();

  function pageAt(path: string, index: number): Promise<Uint8Array> | null {
    const key = `${index}/${path}`;
    if (!pages.peek(key)) {
      const count = (readCounts.get(key) ?? 0) + 1;
      if (readCounts.size > COUNTED_PAGES) readCounts.clear();
      readCounts.set(key, count % readsBeforeKeeping);
      if (count < readsBeforeKeeping) return null;
    }
    return pages.get(key, () => tree.read(path, index * pageBytes, (index + 1) * pageBytes));
  }

  return {
    list: () => tree.list(),
    async read(path, start = 0, end = Infinity) {
      const index = Math.floor(start / pageBytes);
      const base = index * pageBytes;
      const page = end <= base + pageBytes && end - start < pageBytes / 4 ? pageAt(path, index) : null;
      return page
        ? (await page).subarray(start - base, end - base)
        : tree.read(path, start, end === Infinity ? undefined : end);
    },
  };
}
