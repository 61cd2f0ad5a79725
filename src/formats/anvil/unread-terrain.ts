import type { FileEntry } from '../../files/file-tree';
import { baseName, folderOf } from '../../files/paths';
import type { Problem } from '../../voxel/problem';
import { REGION_FILE } from '../../world/refusals';
import type { Layout } from './layout';

interface UnreadFormat {
  /** Matches a terrain file's path within its world. The first group is the dimension's folder. */
  file: RegExp;
  name(path: string): string;
  /** Whether the game leaves such files behind when it converts a dimension to region files. */
  mayBeStale?: boolean;
}

const UNREAD_FORMATS: UnreadFormat[] = [
  { file: /^(.*)region3d\/[^/]+\.3dr$/i, name: () => 'the format of Cubic Chunks' },
  {
    file: /^((?:.*\/)?)\w{1,2}\/\w{1,2}\/c\.-?\w+\.-?\w+\.dat$/i,
    name: () => 'the format from before McRegion (Beta 1.3)',
    mayBeStale: true,
  },
  { file: /^((?:.*\/)?)[^/]+\.slime$/i, name: () => 'the Slime format', mayBeStale: true },
  {
    file: /^((?:.*\/)?)region\/r\.-?\d+\.-?\d+\.(?!(?:bak|backup|old|tmp|temp|lock)$)\w+$/i,
    name: (path) => `${path.slice(path.lastIndexOf('.'))} files`,
  },
];

/** One error for each folder of a world that holds terrain in a format that we do not read. */
export function findUnreadTerrain(files: readonly FileEntry[], layout: Layout): Problem[] {
  const stemOf = (path: string): string => path.replace(/\.\w+$/, '');
  const readStems = new Set(layout.terrain.flatMap((folder) => folder.files.map(({ path }) => stemOf(path))));
  const readFolders = new Set(layout.terrain.map(({ path }) => folderOf(path)));
  const innerWorlds = files
    .filter(({ path }) => baseName(path) === 'level.dat')
    .map(({ path }) => folderOf(path))
    .filter((folder) => !layout.folders.includes(folder) && !/(^|\/)(DIM-?\d+|dimensions\/.+)\/$/i.test(folder));
  const problems = new Map<string, Problem>();
  for (const { path, size } of files) {
    if (size === 0 || REGION_FILE.test(path) || readStems.has(stemOf(path))) continue;
    const format = UNREAD_FORMATS.find(({ file }) => file.test(path));
    const folder = format?.file.exec(path)?.[1];
    if (!format || folder === undefined || problems.has(folder)) continue;
    if ((format.mayBeStale && readFolders.has(folder)) || innerWorlds.some((root) => path.startsWith(root))) continue;
    const what = folder === layout.root ? 'The overworld' : `The dimension in ${folder}`;
    const message = `${what} has terrain in ${format.name(path)}, which Lodescope does not read, so that is left out. Convert it to .mca files first.`;
    problems.set(folder, { severity: 'error', file: path, message });
  }
  return [...problems.values()];
}
