import type { TreeSpec } from '../../files/file-tree';
import { openTree, openZip, partOf } from '../../files/open-tree';
import { baseName, isLitter } from '../../files/paths';
import { shadersFolder } from './recognise';

export interface FoundPack {
  name: string;
  tree: TreeSpec;
}

/** Each is read and kept in the browser's storage. */
const MAX_PACKS = 100;

/**
 * The shader packs among dropped files: a folder, loose files, or zips. `taken` are the places of worlds in them.
 * Beside a world only what was dropped by itself counts, so a whole game folder does not change the shading.
 */
export async function findPacks(spec: TreeSpec, name: string, taken: readonly string[]): Promise<FoundPack[]> {
  const tree = await openTree(spec);
  const isTaken = (path: string): boolean =>
    taken.some((place) => path.startsWith(place) || place.startsWith(`${path}/`));
  const paths = (await tree.list()).map(({ path }) => path).filter((path) => !isLitter(path) && !isTaken(path));
  const depthOf = (path: string): number => path.split('/').length - 1;
  const depth = taken.length > 0 ? 0 : 1;
  const found: FoundPack[] = [];

  const folder = shadersFolder(paths);
  if (folder !== null && (taken.length === 0 || depthOf(folder) <= 2)) {
    const own = folder.replace(/shaders\/$/i, '');
    found.push({
      name: baseName(own) || (folder === '' && /^\d+ files$/.test(name) ? 'voxy.json' : name),
      tree: partOf(spec, folder === '' ? paths : [folder]),
    });
  }
  for (const path of paths.filter((path) => /\.zip$/i.test(path) && depthOf(path) <= depth)) {
    // A damaged zip is reported by the search for worlds.
    const entries = await openZip(tree, path).then(
      (zip) => zip.list(),
      () => [],
    );
    if (shadersFolder(entries.map((entry) => entry.path)) === null) continue;
    if (found.length === MAX_PACKS)
      throw new Error(`${name} holds more than ${MAX_PACKS} shader packs. Drop fewer at once.`);
    found.push({ name: baseName(path).replace(/\.zip$/i, ''), tree: { kind: 'zip', parent: spec, path } });
  }
  return found;
}
