import type { FileEntry } from '../../files/file-tree';
import { baseName } from '../../files/paths';
import type { RegionFiles } from '../../world/format';
import { REGION_FILE } from '../../world/refusals';
import { findLayouts } from './layout';
import { nameFilesOf } from './player-names';
import { HEADER_SECTORS, SECTOR } from './region/sector-region';
import type { RegionFile } from './world';

/** The game no longer writes `.mcr`, so a new one is somebody's copy. */
const NEW_REGION = /^r\.(-?\d{1,5})\.(-?\d{1,5})\.(mca|linear)$/;
const EXTERNAL_CHUNK = /(^|\/)c\.-?\d+\.-?\d+\.mcc$/i;
/** By the path inside a world's folder. Mods and plugins keep passwords in other files there. */
const WORLD_FILES = [
  /^(level\.dat(_old)?|icon\.png)$/i,
  /^(playerdata|players\/data)\/[^/]+\.dat$/,
  /^((DIM-?\d+|dimensions\/.+)\/)?data\/.+\.dat$/,
  /^datapacks\/([^/]+\.zip|[^/]+\/(pack\.mcmeta|(.+\/)?data\/.+\.json))$/,
  /^(resourcepacks\/)?resources\.zip$/,
];

export const regionFiles: RegionFiles<RegionFile> = {
  pathOf: ({ path }) => path,
  regionIn({ path, size }) {
    const match = NEW_REGION.exec(baseName(path));
    return match && { x: Number(match[1]) | 0, z: Number(match[2]) | 0, path, size };
  },
  leastBytes: (path) => (path.endsWith('.mca') ? HEADER_SECTORS * SECTOR : 1),
};

/** Regions, and the data and the players' names of the worlds that have any. */
export function servedFiles(files: readonly FileEntry[]): (path: string) => boolean {
  const worlds = findLayouts(files, '').filter(({ terrain }) => terrain.length > 0);
  const folders = worlds.flatMap((world) => world.folders);
  const nameFiles = new Set(worlds.flatMap(({ root }) => nameFilesOf(files, root)));
  const isWorldFile = (path: string): boolean => WORLD_FILES.some((pattern) => pattern.test(path));
  return (path) =>
    REGION_FILE.test(path) ||
    EXTERNAL_CHUNK.test(path) ||
    nameFiles.has(path) ||
    folders.some((folder) => path.startsWith(folder) && isWorldFile(path.slice(folder.length)));
}
