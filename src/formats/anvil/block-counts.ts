import type { FileTree } from '../../files/file-tree';
import { type Column, SECTION_BLOCKS } from '../../voxel/column';
import { MAX_NAMES, states } from '../../voxel/names';
import { isAirName, parseState } from '../../voxel/state';
import { type SaveOptions, SaveSource } from './save-source';
import type { Dimension } from './world';

interface BlockCounts {
  /** In the region headers. */
  chunks: number;
  finishedChunks: number;
  /** By name, over the finished chunks, most first and without air. */
  blocks: Record<string, number>;
}

export async function countBlocks(
  tree: FileTree,
  dimension: Dimension,
  options: Omit<SaveOptions, 'showUnfinished'>,
): Promise<BlockCounts> {
  const source = new SaveSource(tree, dimension, { ...options, showUnfinished: false });
  const byState = new Float64Array(MAX_NAMES);
  const unpacked = new Uint16Array(SECTION_BLOCKS);
  let chunks = 0;
  let finishedChunks = 0;
  const count = (column: Column): void => {
    finishedChunks++;
    for (const { blocks, palette, storedPalette = palette } of column.sections) {
      if (!blocks) byState[storedPalette[0]] += SECTION_BLOCKS;
      else {
        blocks.unpack(storedPalette, unpacked);
        for (let i = 0; i < unpacked.length; i++) byState[unpacked[i]]++;
      }
    }
  };
  for (const { x, z } of dimension.regions) {
    const positions = await source.chunksIn(x, z);
    chunks += positions.length;
    await source.read(positions, count);
  }
  const byName = new Map<string, number>();
  byState.forEach((total, state) => {
    const name = total > 0 ? parseState(states.name(state)).name : null;
    if (name && !isAirName(name)) byName.set(name, (byName.get(name) ?? 0) + total);
  });
  return { chunks, finishedChunks, blocks: Object.fromEntries([...byName].sort((a, b) => b[1] - a[1])) };
}
