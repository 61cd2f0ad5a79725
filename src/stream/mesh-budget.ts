import type { TileNode } from '../lod/tile-node';

/** Meshes out of use are kept for a while, since the camera often comes back. */
const SPARE_BYTES = 24 * 2 ** 20;
const SPARE_NODES = 2000;
const COARSEN_STEP = 1.25;
const MAX_COARSENESS = 16;
/** One step finer usually needs about 1.6 times the bytes, so this leaves room. */
const RELAX_BELOW = 0.4;

/** Keeps the meshes within a number of bytes: first by dropping unused ones, then by showing less detail. */
export class MeshBudget {
  limit = 0;
  /** Divides the distance at which each level begins. */
  coarseness = 1;
  private usedAtLastStep = 0;
  /** From above, one step can split every tile at once. If that overflows it is not tried again, or it would never end. */
  private relaxing: 'untried' | 'tried' | 'overflowed' = 'untried';

  /** The nodes whose meshes should go, given that those last used in selection `stamp` are needed. */
  review<M>(nodes: Iterable<TileNode<M>>, stamp: number, isSettled: boolean): TileNode<M>[] {
    const idle: TileNode<M>[] = [];
    let used = 0;
    for (const node of nodes) {
      if (node.built && node.lastUsed === stamp) used += node.built.bytes;
      else if (node.built) idle.push(node);
    }
    this.adapt(used, isSettled);
    let room = Math.min(this.limit - used, SPARE_BYTES + used / 4);
    idle.sort((a, b) => b.lastUsed - a.lastUsed);
    return idle.filter((node, rank) => {
      room -= node.built?.bytes ?? 0;
      return room < 0 || rank >= SPARE_NODES;
    });
  }

  reset(): void {
    this.coarseness = 1;
    this.usedAtLastStep = 0;
  }

  /** The camera, the limit or the look has changed, so more detail may fit now. */
  reconsider(): void {
    this.relaxing = 'untried';
  }

  /** A step takes effect only as coarser tiles arrive, so the next waits for that, or for more growth. */
  private adapt(used: number, isSettled: boolean): void {
    if (used > this.limit && (isSettled || used > this.usedAtLastStep * 1.1)) {
      this.coarseness = Math.min(MAX_COARSENESS, this.coarseness * COARSEN_STEP);
      this.usedAtLastStep = used;
      if (this.relaxing === 'tried') this.relaxing = 'overflowed';
    } else if (isSettled && used < this.limit * RELAX_BELOW && this.relaxing !== 'overflowed') {
      if (this.coarseness > 1) this.relaxing = 'tried';
      this.coarseness = Math.max(1, this.coarseness / COARSEN_STEP);
      this.usedAtLastStep = 0;
    }
  }
}
