import type { FileTree } from '../../files/file-tree';

const MAX_BYTES = 2 ** 20;

export async function readSmallFile(tree: FileTree, path: string): Promise<Uint8Array> {
  const bytes = await tree.read(path, 0, MAX_BYTES + 1);
  if (bytes.length > MAX_BYTES) throw new Error(`its ${path} is past the limit of 1 MB`);
  return bytes;
}
