import type { FileTree } from '../../files/file-tree';
import { Recent } from '../../files/recent';

const MAX_FILE_BYTES = 16 << 20;
const KEPT_FILES = 3;

/** For dropped files of which a scan needs nearly all: a browser reads one whole for much less than in pieces. */
export async function readingWholeFiles(tree: FileTree): Promise<FileTree> {
  const files = await tree.list();
  const small = new Set(files.filter(({ size }) => size <= MAX_FILE_BYTES).map(({ path }) => path));
  const kept = new Recent<string>(KEPT_FILES);
  return {
    list: async () => files,
    read: async (path, start, end) =>
      small.has(path)
        ? (await kept.get(path, () => tree.read(path))).subarray(start, end)
        : tree.read(path, start, end),
  };
}
