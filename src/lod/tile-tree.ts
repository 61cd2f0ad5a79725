import type { ChunkPos } from '../voxel/column';
import { childTiles, distinctTiles, REGION_LEVEL, type Tile, tileKey, tileOfChunk, tilesOver } from '../voxel/tile';
import type { RegionMap } from './region-map';
import { TileNode } from './tile-node';

const CORNERS = [-1, 1].flatMap((dx) => [-1, 1].map((dz) => [dx, dz]));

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

  /** Outdates every tile that shows these chunks. At level 0 that includes those that they shade or light. Returns their keys. */
  markChanged(chunks: readonly ChunkPos[]): Set<string> {
    const near = chunks.flatMap(([x, z]) => CORNERS.map(([dx, dz]) => tileOfChunk([x + dx, z + dz], 0)));
    const far = tilesOver(chunks, 1);
    const grew = far.filter((tile) => tile.level === REGION_LEVEL && this.regions.add(tile)).length > 0;
    const keys = new Set([...distinctTiles(near), ...far].map(tileKey));
    for (const key of keys) {
      const node = this.nodes.get(key);
      if (!node) continue;
      node.outdate('changed');
      if (!grew || !node.children) continue;
      // Listed again at once, or `prune` could never reach the children that it had.
      node.children = null;
      this.childrenOf(node);
    }
    return keys;
  }

  /** Forgets branches that hold no mesh and were last used before `selection`. */
  prune(selection: number): void {
    const isIdle = (node: TileNode<M>): boolean => {
      if (node.children?.map(isIdle).every(Boolean) && node.lastSplit < selection) {
        for (const child of node.children) this.nodes.delete(child.key);
        node.children = null;
        node.refined = false;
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
