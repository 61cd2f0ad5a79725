import type { OpenTree, TreeSpec } from '../../files/file-tree';
import { openTree } from '../../files/open-tree';
import { type FoundWorld as AnyFoundWorld, type Findings, findWorldsOf } from '../../world/find-worlds';
import { anvil } from './format';
import type { World } from './world';

export type FoundWorld = Omit<AnyFoundWorld, 'world'> & { world: World };

/** Anvil worlds alone, for the callers that do not take other formats yet. */
export function findWorlds(spec: TreeSpec, name: string, open: OpenTree = openTree) {
  const found = findWorldsOf([{ paths: /./, load: async () => anvil }], spec, name, open);
  return found as Promise<Omit<Findings, 'found'> & { found: FoundWorld[] }>;
}
