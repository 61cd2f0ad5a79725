import type { TreeSpec } from '../../src/files/file-tree';
import { openTree } from '../../src/files/open-tree';
import { findWorlds, openDrawnDimension } from '../../src/formats/registry';
import { SECTION_BLOCKS } from '../../src/voxel/column';
import { states } from '../../src/voxel/names';
import type { Problem } from '../../src/voxel/problem';
import { blockAt } from '../../src/world/block-at';
import type { FoundWorld } from '../../src/world/find-worlds';
import { type Files, specOf } from './files';

/** Opens a dimension of a world of any format, as it is drawn. */
export async function readerOf({ world, tree, problems: before }: FoundWorld, dimensionIndex = 0) {
  const problems: Problem[] = [...before];
  const dimension = world.dimensions[dimensionIndex];
  const options = {
    showUnfinished: false,
    wantsRecords: true,
    report: (problem: Problem) => void problems.push(problem),
  };
  const reader = await openDrawnDimension(await openTree(tree as TreeSpec), world, dimension, options);
  const chunks = async () =>
    (await Promise.all(dimension.regions.map(({ x, z }) => reader.columns.chunksIn(x, z)))).flat();
  return {
    world,
    dimension,
    reader,
    problems,
    chunks,
    block: (x: number, y: number, z: number) => blockAt(reader, x, y, z),
    state: async (x: number, y: number, z: number) => (await blockAt(reader, x, y, z))?.state,
    /** By name, without `minecraft:air`. */
    async counts() {
      const counts: Record<string, number> = {};
      const cells = new Uint16Array(SECTION_BLOCKS);
      const byState = new Map<number, number>();
      await reader.columns.read(await chunks(), ({ sections }) => {
        for (const { blocks, palette, storedPalette = palette } of sections) {
          if (blocks) blocks.unpack(storedPalette, cells);
          else cells.fill(storedPalette[0]);
          for (const state of cells) if (state !== 0) byState.set(state, (byState.get(state) ?? 0) + 1);
        }
      });
      for (const [state, count] of byState) {
        const name = states.name(state).split('[')[0];
        counts[name] = (counts[name] ?? 0) + count;
      }
      return counts;
    },
    async records() {
      const found = { blockEntities: [], entities: [] };
      await reader.records?.read(await chunks(), (records) => {
        found.blockEntities.push(...records.blockEntities());
        found.entities.push(...records.entities());
      });
      return found;
    },
  };
}

export const find = (files: Files) => findWorlds(specOf(files), 'drop');

/** The first world in these files. Throws what the page would say if there is none. */
export async function openFirst(files: Files) {
  const { found, problems } = await find(files);
  if (found.length === 0) throw new Error(problems[0].message);
  return readerOf(found[0]);
}
