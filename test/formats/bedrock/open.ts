import type { FileTree, TreeSpec } from '../../../src/files/file-tree';
import { openTree } from '../../../src/files/open-tree';
import { Database } from '../../../src/formats/bedrock/leveldb/database';
import { findWorlds, openDimension } from '../../../src/formats/registry';
import type { Problem } from '../../../src/voxel/problem';
import { blockAt } from '../../../src/world/block-at';

/** Without `File`, which costs more than all the rest of a small test. */
export function treeOf(files: Record<string, Uint8Array>): FileTree {
  return {
    list: async () => Object.entries(files).map(([path, { length }]) => ({ path, size: length })),
    async read(path, start, end) {
      if (!files[path]) throw new Error(`${path} does not exist`);
      return files[path].subarray(start, end);
    },
  };
}

export async function openDatabase(files: Record<string, Uint8Array>) {
  const damage: string[] = [];
  const database = await Database.open(treeOf(files), 'db/', (file, cause) => damage.push(`${file} ${cause}`));
  return { database, damage };
}

export async function contentsOf(database: Database): Promise<[string, string][]> {
  const pairs: [string, string][] = [];
  for await (const entries of database.readAll()) {
    for (const { key, value } of entries) pairs.push([key, Buffer.from(value).toString('latin1')]);
  }
  return pairs;
}

export const findIn = (files: Record<string, Uint8Array>) =>
  findWorlds({ kind: 'files', files: [] }, 'input', async () => treeOf(files));

export async function openWorld(input: Record<string, Uint8Array> | TreeSpec, dimension = 0) {
  const isSpec = 'kind' in input;
  const { found, problems } = await (isSpec ? findWorlds(input as TreeSpec, 'input') : findIn(input));
  if (found.length === 0) throw new Error(problems[0].message);
  const { world } = found[0];
  const tree = isSpec ? await openTree(found[0].tree) : treeOf(input);
  const report = (problem: Problem) => problems.push(problem);
  const options = { showUnfinished: false, wantsRecords: true, report };
  const reader = await openDimension(tree, world, world.dimensions[dimension], options);
  const block = (x: number, y: number, z: number) => blockAt(reader, x, y, z);
  const state = async (x: number, y: number, z: number) => (await block(x, y, z))?.state.replace('minecraft:', '');
  return { world, tree, reader, problems, block, state };
}
