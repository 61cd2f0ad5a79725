import type { FileEntry, FileTree } from '../../../files/file-tree';
import { folderOf, isLitter } from '../../../files/paths';
import { readDatBytes, readDatFile } from '../../../nbt/dat-file';
import { listAt, numberAt, type Plain, stringAt, toPlain, valueAt } from '../../../nbt/plain';
import { type Tag, typeOf } from '../../../nbt/tag';
import { messageOf, type ReportProblem } from '../../../voxel/problem';
import { GAME_MODES, type WorldSettings } from '../../../world/records';
import type { AnvilDimension, AnvilWorld } from '../world';
import { dimensionFolder } from './folders';

const DIFFICULTIES = ['peaceful', 'easy', 'normal', 'hard'];

export async function readSettings(
  tree: FileTree,
  world: AnvilWorld,
  dimension: AnvilDimension,
  report: ReportProblem,
): Promise<WorldSettings> {
  const files = (await tree.list()).filter(({ path }) => !isLitter(path));
  const paths = new Set(files.map(({ path }) => path));
  const first = async (candidates: string[]): Promise<Tag | undefined> => {
    for (const file of new Set(candidates.filter((path) => paths.has(path)))) {
      try {
        const root = readDatFile(await readDatBytes(tree, file));
        return root.get('data') ?? root.get('Data');
      } catch (error) {
        report({ severity: 'warning', file, message: `${file} cannot be read: ${messageOf(error)}.` });
      }
    }
    return undefined;
  };
  // Paper keeps these for each dimension from 26.1, and Bukkit a level.dat beside each before.
  const own = dimensionFolder(dimension);
  const folders = [own, world.root, `${world.root}dimensions/minecraft/overworld/`];
  const dataFile = (name: string): Promise<Tag | undefined> =>
    first(folders.map((folder) => `${folder}data/minecraft/${name}.dat`));
  const [rules, ...tags] = await Promise.all([
    dataFile('game_rules'),
    first([`${folderOf(own)}level.dat`, `${world.root}level.dat`, `${world.root}level.dat_old`]),
    dataFile('world_gen_settings'),
    dataFile('weather'),
    dataFile('world_clocks'),
    first([`${own}data/minecraft/world_border.dat`, `${own}data/world_border.dat`]),
    first([`${own}data/paper/level_overrides.dat`]),
  ]);
  const [level, generation, weather, clocks, border, overrides] = tags.map((tag) => tag && toPlain(tag));
  const inLevel = (key: string): Tag | undefined => (tags[0] instanceof Map ? tags[0].get(key) : undefined);
  const seed =
    valueAt(generation, 'seed') ?? valueAt(level, 'WorldGenSettings', 'seed') ?? valueAt(level, 'RandomSeed');
  const challenge = valueAt(overrides, 'difficulty_settings') ?? valueAt(level, 'difficulty_settings');
  const clock = valueAt(clocks, dimension.id) ?? valueAt(clocks, 'minecraft:overworld');
  return {
    seed: typeof seed === 'bigint' ? seed : null,
    gameMode: GAME_MODES[numberAt(overrides, 'game_type') ?? numberAt(level, 'GameType') ?? -1] ?? null,
    difficulty: stringAt(challenge, 'difficulty') ?? DIFFICULTIES[numberAt(level, 'Difficulty') ?? -1] ?? null,
    isHardcore: Boolean(numberAt(challenge ?? level, 'hardcore')),
    age: numberAt(level, 'Time') ?? null,
    dayTime: numberAt(clock, 'total_ticks') ?? numberAt(level, 'DayTime') ?? null,
    weather: weatherOf(weather ?? level),
    border:
      borderOf(border, 'center_x', 'center_z', 'size') ??
      borderOf(level, 'BorderCenterX', 'BorderCenterZ', 'BorderSize'),
    software: stringAt(level, 'Bukkit.Version') ?? (listAt(level, 'ServerBrands').join(', ') || null),
    gameRules: rulesOf(rules ?? inLevel('game_rules') ?? inLevel('GameRules')),
    hasSeededSlimeChunks: true,
    otherBytes: Object.fromEntries(world.dimensions.map((each) => [each.id, otherBytesOf(each, files)])),
  };
}

function otherBytesOf(dimension: AnvilDimension, files: readonly FileEntry[]): number {
  const folders = ['entities/', 'poi/'].map((name) => dimensionFolder(dimension) + name);
  return files.reduce((sum, { path, size }) => sum + (folders.includes(folderOf(path)) ? size : 0), 0);
}

function weatherOf(data: Plain | undefined): WorldSettings['weather'] {
  const raining = numberAt(data, 'raining');
  if (raining === undefined) return null;
  return !raining ? 'Clear' : numberAt(data, 'thundering') ? 'Thunder' : 'Rain';
}

function borderOf(data: Plain | undefined, ...keys: [x: string, z: string, size: string]): WorldSettings['border'] {
  const [x = 0, z = 0, size] = keys.map((key) => numberAt(data, key));
  return size === undefined ? null : { x, z, size };
}

/** A rule that is on or off is a byte from 1.21.11, and a word before. */
function rulesOf(rules: Tag | undefined): WorldSettings['gameRules'] {
  return (rules instanceof Map ? [...rules] : [])
    .map(([name, tag]): [string, string] => [
      name.replace(/^minecraft:/, ''),
      String(typeOf(tag) === 'byte' ? toPlain(tag) !== 0 : toPlain(tag)),
    ])
    .sort(([a], [b]) => a.localeCompare(b, 'en'));
}
