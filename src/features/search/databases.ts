import type { TreeSpec } from '../../files/file-tree';
import { openTree, partOf } from '../../files/open-tree';
import { findDatabases } from '../../inspect/server/databases';
import type { FoundDatabase } from './feature';

export async function databasesIn(spec: TreeSpec): Promise<FoundDatabase[]> {
  const files = await findDatabases(await openTree(spec));
  return files.map((file) => ({ ...file, tree: partOf(spec, [file.path]) }));
}
