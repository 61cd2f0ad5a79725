import type { FileEntry } from '../../files/file-tree';
import { baseName, folderOf, isLitter } from '../../files/paths';
import { dimensionOfNumber, OVERWORLD } from '../../voxel/game';
import { NOT_TERRAIN, REGION_FILE } from '../../world/refusals';

/** A folder with terrain files directly in it. */
export interface TerrainFolder {
  path: string;
  dimension: string;
  /** Under `dimensions/`, where 26.1 put all of them. */
  isModern: boolean;
  files: FileEntry[];
}

/** Where one world's files lie, going by their paths alone. */
export interface Layout {
  root: string;
  /** The root, and the folders beside it where Bukkit keeps its other dimensions. */
  folders: string[];
  /** `level.dat` and then its backup, those that exist. */
  levelFiles: string[];
  terrain: TerrainFolder[];
}

/** Also as a browser names a second download. */
const LEVEL_FILE = /^level(\s*\(\d+\))?\.dat(_old)?$/i;

const MODERN_FOLDER = /(?:^|\/)dimensions\/([^/]+)\/(.+)\/$/i;
/** Servers that mix Forge and Bukkit nest the folder in itself. */
const NUMBERED_FOLDER = /(?:^|\/)DIM(-?\d+)\/(?:DIM\1\/)?$/i;
/** A vanilla dimension's folder of 26.1, taken out of its world. */
const VANILLA_FOLDER = /(?:^|\/)(?:minecraft\/)?(overworld|the_nether|the_end)\/$/i;

/** Every world in a list of files, those without terrain too. `topName` names the folder that the list is of. */
export function findLayouts(files: readonly FileEntry[], topName: string): Layout[] {
  const real = files.filter(({ path }) => !isLitter(path));
  const layouts = layoutsOfLevelFiles(real);
  const levelRoots = new Set(layouts.keys());
  const regionFiles = real.filter(({ path, size }) => size > 0 && REGION_FILE.test(path));
  const groups = [...groupByFolder(regionFiles)].filter(([folder]) => !NOT_TERRAIN.test(baseName(folder) || topName));
  const isRegionFolder = (folder: string): boolean => baseName(folder).toLowerCase() === 'region';

  const add = (path: string, dimensionFolder: string, group: FileEntry[]): void => {
    const { root, ...place } = placeOf(dimensionFolder, levelRoots, topName);
    const layout = layouts.get(root) ?? { root, folders: [root], levelFiles: [], terrain: [] };
    layouts.set(root, layout);
    layout.terrain.push({ path, files: group, ...place });
  };
  for (const [folder, group] of groups) if (isRegionFolder(folder)) add(folder, folderOf(folder), group);
  // Elsewhere inside a world they are somebody's backup or a mod's data.
  const occupied = new Set([...levelRoots].filter((root) => layouts.get(root)?.terrain.length));
  for (const [folder, group] of groups) {
    if (!isRegionFolder(folder) && nearestRoot(folder, occupied) === null) add(folder, folder, group);
  }
  return joinBukkitFolders([...layouts.values()]);
}

function layoutsOfLevelFiles(files: readonly FileEntry[]): Map<string, Layout> {
  const groups = groupByFolder(files.filter(({ path }) => LEVEL_FILE.test(baseName(path))));
  const roots = new Set(groups.keys());
  const layouts = new Map<string, Layout>();
  for (const [root, group] of groups) {
    const outer = root === '' ? null : nearestRoot(folderOf(root), roots);
    const inside = root.slice(outer?.length);
    if (outer !== null && /^(DIM-?\d+|dimensions\/.+)\/$/i.test(inside)) continue;
    const isBackup = (path: string): number => Number(/_old$/i.test(path));
    const levelFiles = group.map(({ path }) => path).sort((a, b) => isBackup(a) - isBackup(b) || a.length - b.length);
    layouts.set(root, { root, folders: [root], levelFiles, terrain: [] });
  }
  return layouts;
}

function groupByFolder(files: readonly FileEntry[]): Map<string, FileEntry[]> {
  const groups = new Map<string, FileEntry[]>();
  for (const file of files) {
    const folder = folderOf(file.path);
    const group = groups.get(folder) ?? [];
    groups.set(folder, group);
    group.push(file);
  }
  return groups;
}

function nearestRoot(folder: string, roots: Set<string>): string | null {
  for (let at = folder; ; at = folderOf(at)) {
    if (roots.has(at)) return at;
    if (at === '') return null;
  }
}

interface FolderPlace {
  root: string;
  dimension: string;
  isModern: boolean;
}

/** Which world and dimension a folder is of. Without a `level.dat` above it, the end of its path has to tell. */
function placeOf(folder: string, levelRoots: Set<string>, topName: string): FolderPlace {
  const root = nearestRoot(folder, levelRoots);
  if (root === null) {
    const top = `${topName}/`;
    const place = placeByName(top + folder) ?? { root: top + folder, dimension: OVERWORLD, isModern: false };
    return { ...place, root: place.root.slice(top.length) };
  }
  const inside = folder.slice(root.length);
  if (inside === '') return { root, dimension: OVERWORLD, isModern: false };
  const named = placeByName(inside);
  if (named?.root === '') return { ...named, root };
  // Old mods named their folders freely, as `DIM_MYST5` or `AoA_Abyss`.
  return { root, dimension: `legacy:${inside.slice(0, -1).toLowerCase()}`, isModern: false };
}

function placeByName(folder: string): FolderPlace | null {
  const place = (match: RegExpExecArray, dimension: string, isModern: boolean): FolderPlace => {
    const root = folder.slice(0, match.index + Number(match[0].startsWith('/')));
    return { root, dimension: dimension.toLowerCase(), isModern };
  };
  const modern = MODERN_FOLDER.exec(folder);
  if (modern) return place(modern, `${modern[1]}:${modern[2]}`, true);
  const numbered = NUMBERED_FOLDER.exec(folder);
  if (numbered) return place(numbered, dimensionOfNumber(Number(numbered[1])), false);
  const vanilla = VANILLA_FOLDER.exec(folder);
  return vanilla && place(vanilla, `minecraft:${vanilla[1]}`, true);
}

/** Bukkit keeps `world`'s Nether in `world_nether`, and so on. What lies there is newer than what `world` still has. */
function joinBukkitFolders(layouts: Layout[]): Layout[] {
  const worlds = new Map<string, Layout>();
  for (const layout of layouts.toSorted((a, b) => a.root.length - b.root.length)) {
    const mainRoot = bukkitMainRoot(layout);
    const main = mainRoot === null ? undefined : worlds.get(mainRoot);
    if (!main) {
      worlds.set(mainRoot ?? layout.root, layout);
      continue;
    }
    const moved = new Set(layout.terrain.map(({ dimension }) => dimension));
    main.terrain = [...main.terrain.filter(({ dimension }) => !moved.has(dimension)), ...layout.terrain];
    main.folders.push(layout.root);
  }
  return [...worlds.values()];
}

function bukkitMainRoot({ root, terrain }: Layout): string | null {
  if (terrain.some(({ dimension }) => dimension === OVERWORLD)) return null;
  const suffixes = ['nether', 'the_end', ...terrain.map(({ dimension }) => dimension.replace(/[:/]/g, '_'))];
  const suffix = suffixes.map((name) => `_${name}/`).find((ending) => root.toLowerCase().endsWith(ending));
  return suffix ? `${root.slice(0, -suffix.length)}/` : null;
}
