import type { FileTree, OpenTree, TreeSpec } from '../files/file-tree';
import { openTree } from '../files/open-tree';
import { overBackdrop } from '../world/backdrop';
import type { Findings } from '../world/find-worlds';
import {
  type DimensionReader,
  dimensionOf,
  type FormatEntry,
  type OpenOptions,
  type WorldFormat,
} from '../world/format';
import type { Dimension, World } from '../world/world';

/** By the id in `World.format`. They are asked in this order, and each loads on first use. */
export const FORMATS: Record<string, FormatEntry> = {
  anvil: {
    paths: /\.(mca|mcr|linear)$|(^|\/)level[^/]*\.dat(_old)?$/i,
    load: async () => (await import('./anvil/format')).anvil,
  },
};

export function loadFormat(id: string): Promise<WorldFormat> {
  return FORMATS[id].load();
}

/** Every world in a drop, a zip or a URL. Never rejects. `name` is what to call the input when its paths do not say. */
export async function findWorlds(spec: TreeSpec, name: string, open: OpenTree = openTree): Promise<Findings> {
  return (await import('../world/find-worlds')).findWorldsOf(Object.values(FORMATS), spec, name, open);
}

/** The world's own chunks and records, for questions about it. */
export async function openDimension(
  tree: FileTree,
  world: World,
  dimension: Dimension,
  options: OpenOptions,
): Promise<DimensionReader> {
  return (await loadFormat(world.format)).open(tree, world, dimension, options);
}

/** The dimension as it is drawn: over the world's backdrop, if it has one. */
export async function openDrawnDimension(
  tree: FileTree,
  world: World,
  dimension: Dimension,
  options: OpenOptions,
): Promise<DimensionReader> {
  const front = await openDimension(tree, world, dimension, options);
  const behind = dimensionOf(world.backdrop, dimension.id);
  if (!world.backdrop || !behind) return front;
  return overBackdrop(front, dimension.regions, await openDimension(tree, world.backdrop, behind, options));
}
