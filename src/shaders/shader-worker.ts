import type { TreeSpec } from '../files/file-tree';
import { openTree } from '../files/open-tree';
import { LruCache } from '../tasks/lru-cache';
import { compilePatch } from './compile';
import { PackSources } from './pack/pack-sources';
import { readPack } from './pack/read-pack';
import type { Compilation, Pack } from './patch';

const PACKS_KEPT = 4;

/** Reads, translates and exports packs, away from the page's thread. */
export class ShaderWorker {
  private readonly cache = new LruCache<string, { sources: PackSources; byDimension: Map<string, Compilation> }>(
    PACKS_KEPT,
  );

  async read(tree: TreeSpec, name: string): Promise<Pack> {
    return readPack(await openTree(tree), name);
  }

  /** Packs with one `key` differ only in the text of their files. Work is done again only after such a change. */
  compile(key: string, pack: Pack, dimension: string): Compilation {
    const entry =
      this.cache.get(key) ?? this.cache.set(key, { sources: new PackSources(pack), byDimension: new Map() });
    for (const [path, text] of pack.texts) if (entry.sources.edit(path, text)) entry.byDimension.clear();
    const compilation = entry.byDimension.get(dimension) ?? compilePatch(entry.sources, dimension);
    entry.byDimension.set(dimension, compilation);
    return compilation;
  }

  async export(pack: Pack): Promise<Blob> {
    return (await import('./pack/export-pack')).exportPack(pack);
  }
}
