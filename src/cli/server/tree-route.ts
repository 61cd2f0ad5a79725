import type { FileTree } from '../../files/file-tree';
import type { FolderListing } from '../../files/url-tree';
import { send, textBody } from './send';
import type { Route } from './server';

export interface ServedTree extends FileTree {
  /** Null unless the file exists and may be served. */
  sizeOf(path: string): Promise<number | null>;
}

/** Serves a tree under `folder`, in the form that `openTree` reads from a URL that ends in a slash. */
export function treeRoute(folder: string, tree: ServedTree): Route {
  return async (exchange) => {
    if (!exchange.path.startsWith(folder)) return false;
    const path = exchange.path.slice(folder.length);
    if (path === '') {
      const listing: FolderListing = { version: 1, files: await tree.list() };
      return send(exchange, textBody('application/json', JSON.stringify(listing)));
    }
    const size = await tree.sizeOf(path);
    if (size === null) return false;
    return send(exchange, {
      type: 'application/octet-stream',
      size,
      read: (start, end) => tree.read(path, start, end),
    });
  };
}
