import type { FileEntry, FileTree } from '../../files/file-tree';
import { isLitter } from '../../files/paths';
import type { RecordSource, WorldSettings } from '../../world/records';
import type { World } from '../../world/world';

/** What the World panel shows. The settings are as they hold in one dimension. */
export interface WorldInfo extends Omit<WorldSettings, 'otherBytes'> {
  sizes: { dimension: string; regions: number; terrainBytes: number; otherBytes: number }[];
  /** 0 for a world that has no files. */
  totalBytes: number;
  /** Those that the NBT tree can show, players aside. */
  dataFiles: FileEntry[];
}

const UNKNOWN_SETTINGS: WorldSettings = {
  seed: null,
  hasSeededSlimeChunks: false,
  gameMode: null,
  difficulty: null,
  isHardcore: false,
  age: null,
  dayTime: null,
  weather: null,
  border: null,
  software: null,
  gameRules: [],
  otherBytes: {},
};

const bytesOf = (files: readonly { size: number }[]): number => files.reduce((sum, { size }) => sum + size, 0);

export async function readWorldInfo(tree: FileTree, world: World, records: RecordSource): Promise<WorldInfo> {
  const { otherBytes, ...settings } = { ...UNKNOWN_SETTINGS, ...(await records.settings?.()) };
  return {
    ...settings,
    sizes: world.dimensions.map(({ id, regions }) => ({
      dimension: id,
      regions: regions.length,
      terrainBytes: bytesOf(regions),
      otherBytes: otherBytes[id] ?? 0,
    })),
    totalBytes: bytesOf((await tree.list()).filter(({ path }) => !isLitter(path))),
    dataFiles: (await records.documents?.()) ?? [],
  };
}
