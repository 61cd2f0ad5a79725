import type { TreeSpec } from '../files/file-tree';
import { openTree } from '../files/open-tree';
import { completeWorld, findWorlds } from '../formats/registry';
import type { Findings } from '../world/find-worlds';
import type { World } from '../world/world';

/** A worker's service that describes the worlds in an input, before any is drawn. */
export class WorldFinder {
  find(spec: TreeSpec, name: string): Promise<Findings> {
    return findWorlds(spec, name);
  }

  async complete(files: TreeSpec, world: World): Promise<World> {
    return completeWorld(await openTree(files), world);
  }

  async icon(files: TreeSpec, path: string): Promise<Blob> {
    return new Blob([new Uint8Array(await (await openTree(files)).read(path))]);
  }
}
