import type { FileTree } from '../../files/file-tree';
import type { ChunkPos } from '../../voxel/column';
import type { DimensionReader, OpenOptions } from '../../world/format';
import { chunkInSlot, slotOf } from '../../world/slots';
import { HEADER_SECTORS, SECTOR } from './region/sector-region';
import { anvilRevisions } from './revisions';
import { SaveSource } from './save-source';
import type { AnvilDimension, AnvilWorld, RegionFile } from './world';

const isLinear = ({ path }: RegionFile): boolean => /\.linear$/i.test(path);

export async function openReader(
  tree: FileTree,
  world: AnvilWorld,
  dimension: AnvilDimension,
  options: OpenOptions,
): Promise<DimensionReader> {
  const columns = new SaveSource(tree, dimension, { ...options, numericNames: world.numericNames });
  const records = options.wantsRecords
    ? (await import('./records/anvil-records')).anvilRecords(tree, world, dimension, columns.regions, options.report)
    : undefined;
  return {
    columns,
    records,
    revisions: anvilRevisions(tree, columns.regions),
    quickCheck: async (file: RegionFile) => columns.read(await chunksOutsideFile(columns, file), () => {}),
    // A `.linear` file is too slow to open again.
    refresh: async () =>
      (records ?? columns).forget(dimension.regions.flatMap((file) => (isLinear(file) ? [] : [chunkInSlot(file, 0)]))),
  };
}

/** Those whose sectors are not all inside the file. Reading them reports a cut-off file at no cost to a sound one. */
async function chunksOutsideFile({ regions }: SaveSource, file: RegionFile): Promise<ChunkPos[]> {
  const header = await regions.header(file.x, file.z);
  if (!header || isLinear(file)) return [];
  return (await regions.chunksIn(file.x, file.z)).filter(([x, z]) => {
    const location = header.locations[slotOf(x, z)];
    const first = location >>> 8;
    return first < HEADER_SECTORS || (first + (location & 255)) * SECTOR > file.size;
  });
}
