import type { TreeSpec } from '../files/file-tree';
import { openTree } from '../files/open-tree';
import { compilePatch } from './compile';
import { PackSources } from './pack/pack-sources';
import { readPack } from './pack/read-pack';
import type { Compilation, Pack } from './patch';

const PACKS_KEPT = 4;

/** Reads, translates and exports packs, away from the page's thread. */
export class ShaderWorker {
  /** Least recently used first. */
  private readonly cache = new Map<string, { sources: PackSources; byDimension: Map<string, Compilation> }>();

  async read(tree: TreeSpec, name: string): Promise<Pack> {
    return readPack(await openTree(tree), name);
  }

  /** Packs with one `key` differ only in the text of their files. Work is done again only after such a change. */
  compile(key: string, pack: Pack, dimension: string): Compilation {
    const entry = this.cache.get(key) ?? { sources: new PackSources(pack), byDimension: new Map() };
    this.cache.delete(key);
    this.cache.set(key, entry);
    for (const old of [...this.cache.keys()].slice(0, -PACKS_KEPT)) this.cache.delete(old);
    for (const [path, text] of pack.texts) if (entry.sources.edit(path, text)) entry.byDimension.clear();
    const compilation = entry.byDimension.get(dimension) ?? compilePatch(entry.sources, dimension);
    entry.byDimension.set(dimension, compilation);
    return compilation;
  }

  async export(pack: Pack): Promise<Blob> {
    return (await import('./pack/export-pack')).exportPack(pack);
  }
}
