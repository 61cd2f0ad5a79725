import type { FileEntry, FileTree } from '../../files/file-tree';
import { baseName, folderOf } from '../../files/paths';
import { decodeText } from '../../files/text';

const MAX_PROPERTIES_BYTES = 1 << 20;

/** Whether the `server.properties` beside a world's folder names it. A server saves all its worlds at once, so dates cannot tell. */
export async function isServersMainWorld(tree: FileTree, files: readonly FileEntry[], root: string): Promise<boolean> {
  const path = `${folderOf(root)}server.properties`;
  if (root === '' || !files.some((file) => file.path === path)) return false;
  const bytes = await tree.read(path, 0, MAX_PROPERTIES_BYTES).catch(() => new Uint8Array(0));
  // macOS may store an accent apart from its letter.
  return levelName(decodeText(bytes)).normalize() === baseName(root).normalize();
}

function levelName(properties: string): string {
  const value = [...properties.matchAll(/^[ \t]*level-name[ \t]*[=:](.*)$/gm)].at(-1)?.[1].trim() || 'world';
  return value.replace(
    /\\(?:u([0-9a-fA-F]{4})|(.))/g,
    (_, code, plain) => plain ?? String.fromCharCode(parseInt(code, 16)),
  );
}
