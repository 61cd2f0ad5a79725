import type { ChunkPos } from '../voxel/column';
import { childTiles, MAX_LEVEL, type Tile, tileKey, tileOfChunk } from '../voxel/tile';
import type { RegionMap } from './region-map';
import { TileNode } from './tile-node';

/** The quadtree of tiles. Nodes come into being when the view first needs them. */
export class TileTree<M> {
  private readonly nodes = new Map<string, TileNode<M>>();

  constructor(readonly regions: RegionMap) {}

  roots(): TileNode<M>[] {
    return this.regions.roots.map((tile) => this.node(tile));
  }

  childrenOf(node: TileNode<M>): TileNode<M>[] {
    node.children ??= childTiles(node.tile)
      .filter((tile) => this.regions.has(tile))
      .map((tile) => this.node(tile));
    return node.children;
  }

  all(): IterableIterator<TileNode<M>> {
    return this.nodes.values();
  }

  holds(node: TileNode<M>): boolean {
    return this.nodes.get(node.key) === node;
  }

  /** Outdates every tile that shows these chunks. At level 0 that includes those that they shade or light. */
  markChanged(chunks: readonly ChunkPos[]): void {
    const keys = new Set<string>();
    let grew = false;
    for (const [x, z] of chunks) {
      if (this.regions.add({ x: x >> 5, z: z >> 5 })) grew = true;
      for (const dx of [-1, 1]) for (const dz of [-1, 1]) keys.add(tileKey(tileOfChunk([x + dx, z + dz], 0)));
      for (let level = 1; level <= MAX_LEVEL; level++) keys.add(tileKey(tileOfChunk([x, z], level)));
    }
    for (const key of keys) {
      const node = this.nodes.get(key);
      if (!node) continue;
      node.version++;
      if (grew) node.children = null;
    }
  }

  /** Forgets branches that hold no mesh and were last used before `selection`. */
  prune(selection: number): void {
    const isIdle = (node: TileNode<M>): boolean => {
      if (node.children?.map(isIdle).every(Boolean) && !node.refined) {
        for (const child of node.children) this.nodes.delete(child.key);
        node.children = null;
      }
      return !node.children && !node.built && node.lastUsed < selection;
    };
    for (const root of this.roots()) isIdle(root);
  }

  private node(tile: Tile): TileNode<M> {
    const node = this.nodes.get(tileKey(tile)) ?? new TileNode<M>(tile);
    this.nodes.set(node.key, node);
    return node;
  }
}
