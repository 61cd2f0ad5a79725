import type { FileTree, OpenTree, TreeSpec } from '../files/file-tree';
import { openTree } from '../files/open-tree';
import { overBackdrop } from '../world/backdrop';
import { type Findings, findWorldsOf } from '../world/find-worlds';
import {
  type DimensionReader,
  dimensionOf,
  type FormatEntry,
  type OpenOptions,
  type WorldFormat,
} from '../world/format';
import type { Dimension, World } from '../world/world';

export { sampleWorld } from './sample/sample-world';

/** By the id in `World.format`. They are asked in this order, and each loads on first use. */
export const FORMATS: Record<string, FormatEntry> = {
  anvil: {
    paths: /\.(mca|mcr|linear)$|(^|\/)level[^/]*\.dat(_old)?$/i,
    load: async () => (await import('./anvil/format')).anvil,
  },
  sample: {
    async load() {
      const [{ sampleFormat }, anvil] = await Promise.all([import('./sample/format'), loadFormat('anvil')]);
      return sampleFormat(anvil);
    },
  },
};

export function loadFormat(id: string): Promise<WorldFormat> {
  return FORMATS[id].load();
}

/** Every world in a drop, a zip or a URL. Never rejects. `name` is what to call the input when its paths do not say. */
export function findWorlds(spec: TreeSpec, name: string, open: OpenTree = openTree): Promise<Findings> {
  return findWorldsOf(Object.values(FORMATS), spec, name, open);
}

/** Lists what a provisional world lacks, which may take seconds. */
export async function completeWorld(tree: FileTree, world: World): Promise<World> {
  const exact = world.isProvisional && (await (await loadFormat(world.format)).complete?.(tree, world));
  return exact ? { ...exact, backdrop: world.backdrop, isProvisional: false } : world;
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
  const back = await openDimension(tree, world.backdrop, behind, options);
  return overBackdrop(front, dimension.regions, back, world.backdrop.decodingKey ?? '');
}
