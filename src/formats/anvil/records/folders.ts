import type { FileTree } from '../../../files/file-tree';
import { folderOf, isLitter } from '../../../files/paths';
import { REGION_FILE } from '../../../world/refusals';
import { chooseRegions } from '../region-names';
import type { AnvilDimension, RegionFile } from '../world';

/** The folder that holds a dimension's `region`, `entities` and `data`. */
export function dimensionFolder({ regions }: AnvilDimension): string {
  const folder = folderOf(regions[0]?.path ?? '');
  return /(^|\/)region\/$/i.test(folder) ? folderOf(folder) : folder;
}

/** Where entities are kept from 1.17. Some of these files may have no terrain beside them. */
export async function entityRegions(tree: FileTree, dimension: AnvilDimension): Promise<RegionFile[]> {
  const folder = `${dimensionFolder(dimension)}entities/`;
  const files = (await tree.list()).filter(
    ({ path, size }) => size > 0 && folderOf(path) === folder && REGION_FILE.test(path) && !isLitter(path),
  );
  return chooseRegions(tree, files, () => {});
}
