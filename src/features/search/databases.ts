import type { TreeSpec } from '../../files/file-tree';
import { openTree, partOf } from '../../files/open-tree';
import { type DatabaseFile, findDatabases } from '../../inspect/server/databases';

export interface FoundDatabase extends DatabaseFile {
  tree: TreeSpec;
}

export async function databasesIn(spec: TreeSpec): Promise<FoundDatabase[]> {
  const files = await findDatabases(await openTree(spec));
  return files.map((file) => ({ ...file, tree: partOf(spec, [file.path]) }));
}
