import type { FileTree } from '../../../files/file-tree';
import type { ChunkPos } from '../../../voxel/column';
import type { ReportProblem } from '../../../voxel/problem';
import type { RecordSource } from '../../../world/records';
import { RegionStore } from '../region-store';
import { type AnvilDimension, type AnvilWorld, hasEntityFiles, type RegionFile } from '../world';
import { AnvilChunkRecords } from './chunk-records';
import { entityRegions } from './folders';
import { readPlayers } from './players';
import { readSettings } from './settings';
import { listDocuments, readDocument, readOldStructures, readPluginData } from './world-files';

/** `terrain` is the store that the columns are read from, so that both share its headers. */
export function anvilRecords(
  tree: FileTree,
  world: AnvilWorld,
  dimension: AnvilDimension,
  terrain: RegionStore,
  report: ReportProblem,
): Required<RecordSource> & { forget(chunks: readonly ChunkPos[]): Promise<void> } {
  let opening: Promise<{ files: RegionFile[]; store: RegionStore }> | undefined;
  const entities = (): NonNullable<typeof opening> => {
    opening ??= entityRegions(tree, dimension).then((files) => {
      return {
        files,
        store: new RegionStore(tree, files, (problem) => report({ ...problem, dimension: dimension.id })),
      };
    });
    return opening;
  };
  return {
    async read(chunks, visit, only) {
      if (only !== 'terrain') {
        await (await entities()).store.read(chunks, (stored) => visit(new AnvilChunkRecords(stored, false)));
      }
      if (only === 'most entities' && hasEntityFiles(world)) return;
      await terrain.read(chunks, (stored) => visit(new AnvilChunkRecords(stored, true)));
    },
    async forget(chunks) {
      terrain.forget(chunks);
      (await opening)?.store.forget(chunks);
    },
    extraRegions: async () => (await entities()).files,
    savedTimes: async (x, z) => (await terrain.header(x, z))?.timestamps ?? null,
    players: (file) => readPlayers(tree, world, report, file),
    settings: () => readSettings(tree, world, dimension, report),
    documents: () => listDocuments(tree),
    document: (path) => readDocument(tree, path),
    looseStructures: () => readOldStructures(tree, world, report),
    pluginData: () => readPluginData(tree, world, report),
  };
}
