import type { FileEntry, FileTree } from '../../../files/file-tree';
import { baseName, folderOf, isLitter } from '../../../files/paths';
import { readDatBytes, readDatFile, readPlainDatFile } from '../../../nbt/dat-file';
import { type Plain, type PlainCompound, valueAt } from '../../../nbt/plain';
import type { TagMap } from '../../../nbt/tag';
import { END, NETHER } from '../../../voxel/game';
import { messageOf, type ReportProblem } from '../../../voxel/problem';
import type { Structure } from '../../../world/records';
import type { AnvilWorld } from '../world';
import { structuresOf } from './chunk-records';
import { dimensionFolder } from './folders';

/** 1.13, which moved structures into the chunks. */
const STRUCTURES_IN_CHUNKS = 1519;
/** Old versions keep these with the overworld's files. */
const HOME_OF_STRUCTURE = new Map([
  ['minecraft:fortress', NETHER],
  ['minecraft:endcity', END],
]);

/** The `.dat` files of a world but its players', those nearest its root first. */
export async function listDocuments(tree: FileTree): Promise<FileEntry[]> {
  const depthOf = ({ path }: FileEntry): number => path.split('/').length;
  return (await tree.list())
    .filter(
      ({ path }) =>
        /\.dat(_old)?$/.test(path) && !/(^|\/)(playerdata\/|players\/|uid\.dat$)/.test(path) && !isLitter(path),
    )
    .sort((a, b) => depthOf(a) - depthOf(b) || a.path.localeCompare(b.path, 'en', { numeric: true }));
}

export async function readDocument(tree: FileTree, path: string): Promise<TagMap> {
  return readDatFile(await readDatBytes(tree, path));
}

export async function* readOldStructures(
  tree: FileTree,
  { dataVersion, dimensions }: AnvilWorld,
  report: ReportProblem,
): AsyncGenerator<Structure & { dimension: string }> {
  if ((dataVersion ?? 0) >= STRUCTURES_IN_CHUNKS) return;
  for (const dimension of dimensions) {
    const folder = `${dimensionFolder(dimension)}data/`;
    const mayList = (path: string): boolean => folderOf(path) === folder && !/^(map_|idcounts)/.test(baseName(path));
    for await (const [, root] of datFiles(tree, mayList, report)) {
      for (const structure of structuresOf(valueAt(root, 'data', 'Features'))) {
        yield { ...structure, dimension: HOME_OF_STRUCTURE.get(structure.id) ?? dimension.id };
      }
    }
  }
}

export async function* readPluginData(
  tree: FileTree,
  { dimensions }: AnvilWorld,
  report: ReportProblem,
): AsyncGenerator<{ dimension: string | null; file: string; container: Plain | undefined }> {
  const isContainer = (path: string): boolean =>
    /(^|\/)(level|data\/paper\/persistent_data_container)\.dat$/.test(path);
  for await (const [file, root] of datFiles(tree, isContainer, report)) {
    const folder = file.replace(/(level|data\/paper\/\w+)\.dat$/, '');
    const owner = dimensions.find((dimension) => dimensionFolder(dimension).startsWith(folder));
    yield {
      dimension: owner?.id ?? null,
      file,
      container: root.Data ? valueAt(root, 'Data', 'BukkitValues') : root.data,
    };
  }
}

async function* datFiles(
  tree: FileTree,
  isWanted: (path: string) => boolean,
  report: ReportProblem,
): AsyncGenerator<[path: string, root: PlainCompound]> {
  for (const { path } of await tree.list()) {
    if (!path.endsWith('.dat') || isLitter(path) || !isWanted(path)) continue;
    const root = await readDatBytes(tree, path)
      .then(readPlainDatFile)
      .catch((error) =>
        report({ severity: 'warning', file: path, message: `${path} cannot be read: ${messageOf(error)}.` }),
      );
    if (root) yield [path, root];
  }
}
