import type { FileTree } from '../../src/files/file-tree';
import { openDimension } from '../../src/formats/registry';
import { countDimension, totalsOf } from '../../src/inspect/counts/counts';
import { WorldReader } from '../../src/inspect/scan/world-reader';
import type { ReportProblem } from '../../src/voxel/problem';
import type { Dimension, World } from '../../src/world/world';

export function worldReader(tree: FileTree, world: World, report: ReportProblem): WorldReader {
  return new WorldReader(world, (dimension, options) => openDimension(tree, world, dimension, options), report);
}

/** As `lodescope stats` prints them. */
export async function countBlocks(tree: FileTree, world: World, dimension: Dimension, report: ReportProblem) {
  const counts = await countDimension(worldReader(tree, { ...world, dimensions: [dimension] }, report), dimension.id);
  return { chunks: counts.storedChunks, finishedChunks: counts.chunks, blocks: Object.fromEntries(totalsOf(counts)) };
}
