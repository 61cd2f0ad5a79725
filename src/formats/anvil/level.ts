import type { FileEntry, FileTree } from '../../files/file-tree';
import { readDatBytes, readPlainDatFile } from '../../nbt/dat-file';
import { isCompound, listAt, numberAt, type Plain, type PlainCompound, stringAt, valueAt } from '../../nbt/plain';
import { dimensionOfNumber, OVERWORLD } from '../../voxel/game';
import { messageOf, type ReportProblem } from '../../voxel/problem';
import type { Place } from '../../world/world';
import type { Layout } from './layout';
import type { AnvilWorld } from './world';

type Level = Pick<AnvilWorld, 'version' | 'dataVersion' | 'lastPlayed' | 'player' | 'spawn' | 'numericNames'> & {
  name: string | null;
};

const MCREGION_FORMAT = 19132;
/** Past the world border, with room to spare. */
const MAX_COORDINATE = 2 ** 25;
/** In Forge's list of 1.7, blocks and items differ by their first character. */
const FORGE_BLOCK_MARK = '\u0001';

/** What `level.dat` says, or its backup. Terrain needs neither, so their damage is only a warning. */
export async function readLevel(
  tree: FileTree,
  files: readonly FileEntry[],
  layout: Layout,
  report: ReportProblem,
): Promise<Level> {
  const root = await readFirstIntact(tree, layout.levelFiles, report);
  const data = valueAt(root, 'Data');
  const ownerFile = ownerFileOf(data, layout.root);
  const hasOwnerFile = files.some(({ path }) => path === ownerFile);
  const player = valueAt(data, 'Player') ?? (hasOwnerFile ? await readPlayer(tree, ownerFile, report) : undefined);
  const lastPlayed = numberAt(data, 'LastPlayed') ?? 0;
  return {
    name: stringAt(data, 'LevelName')?.replace(/§./g, '').trim() || null,
    version: stringAt(data, 'Version', 'Name') ?? versionBeforeNames(data),
    dataVersion: numberAt(data, 'DataVersion') ?? null,
    lastPlayed: lastPlayed > 0 && !Number.isNaN(new Date(lastPlayed).getTime()) ? lastPlayed : null,
    player: placeOf(numbersAt(player, 'Pos'), numbersAt(player, 'Rotation'), valueAt(player, 'Dimension')),
    spawn: spawnOf(data),
    numericNames: forgeNames(valueAt(root, 'FML')),
  };
}

async function readFirstIntact(tree: FileTree, paths: string[], report: ReportProblem): Promise<PlainCompound> {
  for (const [index, path] of paths.entries()) {
    try {
      const root = await readDat(tree, path);
      if (isCompound(root.Data)) return root;
      throw new Error('it has no Data tag');
    } catch (error) {
      const next = paths[index + 1];
      const outcome = next ? `Trying ${next} instead.` : "The world's name, spawn and player are unknown.";
      report({ severity: 'warning', file: path, message: `${path} cannot be read: ${messageOf(error)}. ${outcome}` });
    }
  }
  return {};
}

async function readPlayer(tree: FileTree, path: string, report: ReportProblem): Promise<Plain | undefined> {
  try {
    return await readDat(tree, path);
  } catch (error) {
    const message = `${path} cannot be read: ${messageOf(error)}. The view starts at the spawn.`;
    report({ severity: 'warning', file: path, message });
    return undefined;
  }
}

async function readDat(tree: FileTree, path: string): Promise<PlainCompound> {
  return readPlainDatFile(await readDatBytes(tree, path));
}

/** From 26.1 `level.dat` only names the player of a single-player world. */
function ownerFileOf(data: Plain | undefined, root: string): string {
  const words = numbersAt(data, 'singleplayer_uuid').map((word) => (word >>> 0).toString(16).padStart(8, '0'));
  return `${root}players/data/${words.join('').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')}.dat`;
}

/** The game has written its version since 1.9. */
function versionBeforeNames(data: Plain | undefined): string | null {
  return numberAt(data, 'version') === MCREGION_FORMAT ? 'Beta 1.3 to 1.1' : null;
}

function spawnOf(data: Plain | undefined): Place | null {
  const spawn = valueAt(data, 'spawn');
  const numbers = (from: Plain | undefined, ...keys: string[]): number[] =>
    keys.map((key) => numberAt(from, key) ?? NaN);
  return isCompound(spawn)
    ? placeOf(numbersAt(spawn, 'pos'), numbers(spawn, 'yaw', 'pitch'), spawn.dimension)
    : placeOf(numbers(data, 'SpawnX', 'SpawnY', 'SpawnZ'), numbers(data, 'SpawnAngle'), OVERWORLD);
}

function placeOf([x, y, z]: number[], [yaw, pitch]: number[], dimension: Plain | undefined): Place | null {
  if (![x, y, z].every((value) => Math.abs(value) <= MAX_COORDINATE)) return null;
  const id =
    typeof dimension === 'string' ? dimension : dimensionOfNumber(typeof dimension === 'number' ? dimension : 0);
  const place: Place = { dimension: id.includes(':') ? id : `minecraft:${id}`, x, y, z };
  if (Number.isFinite(yaw)) place.yaw = yaw;
  if (Number.isFinite(pitch)) place.pitch = pitch;
  return place;
}

function numbersAt(root: Plain | undefined, key: string): number[] {
  return listAt(root, key).map((item) => (typeof item === 'number' ? item : NaN));
}

function forgeNames(fml: Plain | undefined): Record<number, string> {
  const names: Record<number, string> = {};
  const add = (entries: Plain[], prefix: string): void => {
    for (const entry of entries) {
      const [name, id] = [stringAt(entry, 'K'), numberAt(entry, 'V')];
      if (name?.startsWith(prefix) && id !== undefined) names[id] = name.slice(prefix.length);
    }
  };
  add(listAt(fml, 'ItemData'), FORGE_BLOCK_MARK);
  add(listAt(fml, 'Registries', 'fml:blocks', 'ids'), '');
  add(listAt(fml, 'Registries', 'minecraft:blocks', 'ids'), '');
  return names;
}
