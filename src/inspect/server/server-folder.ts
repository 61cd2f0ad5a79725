import type { FileTree } from '../../files/file-tree';
import { isLitter } from '../../files/paths';
import { type DataPack, readDataPacks } from './data-packs';
import { type Plugin, readPlugins } from './plugins';

export interface ServerFolder {
  plugins: Plugin[];
  dataPacks: DataPack[];
}

/** What the server of the world at `root` has installed. The tree may hold other servers too. */
export async function readServerFolder(tree: FileTree, root: string): Promise<ServerFolder> {
  const jars = (await tree.list()).flatMap(({ path }) => {
    const server = /^(.*\/|)plugins\/[^/]+\.jar$/i.exec(path)?.[1];
    return server !== undefined && root.startsWith(server) && !isLitter(path) ? path : [];
  });
  const plugins = await readPlugins(tree, jars);
  return { plugins, dataPacks: await readDataPacks(tree, root, plugins) };
}
