import type { FileEntry } from '../files/file-tree';
import { folderOf } from '../files/paths';

/** The first group is the game's or the server's folder, and the second the place within it. */
const PACK_PLACE = /^(|.*?\/)(mods\/|resourcepacks\/|versions\/[^/]+\/[^/]+\.jar$|options\.txt$)/i;

/** The folder of the server or the game that a world belongs to. Null when the input starts at the world. */
export function installationOf(root: string): string | null {
  return root === '' ? null : folderOf(root).replace(/(?<=^|\/)saves\/$/i, '');
}

/** By installation: its folders of mods and resource packs, its game jars, and the file that says which packs are on. */
export function findPackPlaces(files: readonly FileEntry[]): Map<string | null, Set<string>> {
  const places = new Map<string | null, Set<string>>();
  for (const { path } of files) {
    const match = PACK_PLACE.exec(path);
    if (match) places.set(match[1], (places.get(match[1]) ?? new Set<string>()).add(match[0]));
  }
  return places;
}
