import type { FileEntry, FileTree } from '../../files/file-tree';
import { baseName } from '../../files/paths';
import { END, NETHER, OVERWORLD } from '../../voxel/game';
import type { ReportProblem } from '../../voxel/problem';
import type { Layout, TerrainFolder } from './layout';
import { readLevel } from './level';
import { chooseRegions } from './region-names';
import { findUnreadTerrain } from './unread-terrain';
import { type AnvilDimension, type AnvilWorld, hasEntityFiles } from './world';

/** 1.21.11, the last release to keep the vanilla dimensions outside `dimensions/`. */
const LAST_OLD_LAYOUT = 4671;
const ENTITY_FOLDER = /(^|\/)(entities|playerdata|players)\//;

export async function describeWorld(
  tree: FileTree,
  files: readonly FileEntry[],
  layout: Layout,
  topName: string,
  report: ReportProblem,
): Promise<AnvilWorld> {
  const { name, ...level } = await readLevel(tree, files, layout, report);
  const dimensions: AnvilDimension[] = [];
  const isLifeless = !level.player && hasEntityFiles(level) && !files.some(({ path }) => ENTITY_FOLDER.test(path));
  for (const folder of foldersInUse(layout.terrain, level.dataVersion, report)) {
    const regions = await chooseRegions(tree, folder.files, report);
    if (regions.length > 0)
      dimensions.push({ id: folder.dimension, regions, ...(isLifeless && { entityBounds: null }) });
  }
  for (const problem of findUnreadTerrain(files, layout)) report(problem);
  const icon = `${layout.root}icon.png`;
  return {
    ...level,
    format: 'anvil',
    decodingKey: JSON.stringify(level.numericNames),
    name: name ?? (baseName(layout.root) || topName.replace(/\.zip$/i, '')),
    root: layout.root,
    icon: files.some(({ path, size }) => path === icon && size > 0) ? icon : null,
    dimensions: dimensions.sort((a, b) => rank(a.id) - rank(b.id) || (a.id < b.id ? -1 : 1)),
  };
}

/** A world that has been through both layouts can hold a dimension twice. The game's version tells which it reads. */
function foldersInUse(folders: TerrainFolder[], dataVersion: number | null, report: ReportProblem): TerrainFolder[] {
  const isModern = dataVersion === null || dataVersion > LAST_OLD_LAYOUT;
  const fits = (folder: TerrainFolder): number => Number(folder.isModern === isModern);
  const inUse = new Map<string, TerrainFolder>();
  for (const folder of folders.toSorted((a, b) => fits(b) - fits(a))) {
    const used = inUse.get(folder.dimension);
    if (!used) inUse.set(folder.dimension, folder);
    else {
      const file = folder.path || folder.files[0].path;
      report({
        severity: 'notice',
        file,
        message: `${file} is left out, because ${used.path} holds the same dimension.`,
      });
    }
  }
  return [...inUse.values()];
}

function rank(dimension: string): number {
  return -[END, NETHER, OVERWORLD].indexOf(dimension);
}
