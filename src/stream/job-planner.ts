import type { RegionMap } from '../lod/region-map';
import type { SectionStore } from '../store/section-store';
import type { ChunkPos } from '../voxel/column';
import { ancestorTile, childTiles, REGION_LEVEL, type Tile, tileKey } from '../voxel/tile';
import type { Step } from './job-runner';
import { type Job, LOWEST_KEPT_LEVEL, type VoxelOrigin } from './jobs';
import type { VoxelCache } from './voxel-cache';

export interface RunningJob {
  step: Step;
  /** The chunks that changed after it began. The voxels that it makes may lack those changes. */
  changedSince: ChunkPos[][];
  /** Some of them show in its own tile. */
  isOutdated: boolean;
}

/** Finds the cheapest next step towards a tile's voxels. */
export class JobPlanner {
  /** Jobs under way, by tile key. */
  readonly running = new Map<string, RunningJob>();
  /** The keys of tiles that the store turned out not to have. */
  readonly notStored = new Set<string>();
  /** The keys of tiles that the coarse levels turned out not to have. */
  private readonly notCoarse = new Set<string>();

  /** `exactRegions` is null unless the source has coarse levels. They stand in for no tile with such a region in it. */
  constructor(
    private readonly regions: RegionMap,
    private readonly cache: VoxelCache,
    readonly store: SectionStore | null = null,
    private readonly exactRegions: RegionMap | null = null,
  ) {}

  /** The step found nothing where it looked, so the tile must come from elsewhere. */
  noteMissing(step: Step): void {
    (step.kind === 'fetch' ? this.notStored : this.notCoarse).add(tileKey(step.tile));
  }

  /** Whether the tile can be made from the cache, the store or coarse levels, reading at most the chunks that changed. */
  isAtHand = (tile: Tile): boolean => {
    if (this.cache.peek(tile) || this.isStored(tile) || this.isCoarse(tile)) return true;
    return tile.level > LOWEST_KEPT_LEVEL && this.childrenOf(tile).every(this.isAtHand);
  };

  /** The job for this tile, or for one that it needs first. Null while all of those are under way. */
  next(tile: Tile, wantsMesh: boolean): Step | null {
    if (this.isComing(tile)) return null;
    const job = (origin: VoxelOrigin): Job => ({ kind: 'voxels', tile, origin, wantsMesh });
    const cached = this.cache.take(tile);
    if (cached?.changed.size === 0) return job({ kind: 'stored', bytes: cached.bytes });
    const { store } = this;
    if (store && (!cached || store.followsChanges) && this.isStored(tile))
      return { kind: 'fetch', tile, store, wantsMesh };
    if (cached) return job({ kind: 'patch', bytes: cached.bytes, changed: [...cached.changed.values()] });
    if (this.isCoarse(tile)) return job({ kind: 'coarse' });
    if (tile.level <= REGION_LEVEL && !this.isAtHand(tile)) return job({ kind: 'chunks' });

    // Taking the finished children keeps them in the cache while their siblings are made.
    const missing = this.childrenOf(tile).filter((child) => this.cache.take(child)?.changed.size !== 0);
    for (const child of missing) {
      const step = this.next(child, false);
      if (step) return step;
    }
    if (missing.length > 0) return null;
    return job({ kind: 'children', children: childTiles(tile).map((child) => this.cache.peek(child)?.bytes ?? null) });
  }

  /** How many regions' worth of chunks are still to be read for it. */
  workLeft(tile: Tile): number {
    if (this.cache.peek(tile) || this.isStored(tile) || this.isCoarse(tile)) return 0;
    if (tile.level <= REGION_LEVEL) return this.regions.regionsIn(tile);
    return this.childrenOf(tile).reduce((sum, child) => sum + this.workLeft(child), 0);
  }

  private isStored(tile: Tile): boolean {
    return this.store?.has(tile) === true && !this.notStored.has(tileKey(tile));
  }

  private isCoarse(tile: Tile): boolean {
    return this.exactRegions?.has(tile) === false && !this.notCoarse.has(tileKey(tile));
  }

  private childrenOf(tile: Tile): Tile[] {
    return childTiles(tile).filter((child) => this.regions.has(child));
  }

  /** Whether a running job will yield the tile. One that reads a tile's chunks yields its descendants too. */
  private isComing(tile: Tile): boolean {
    if (this.running.has(tileKey(tile))) return true;
    for (let level = tile.level + 1; tile.level >= LOWEST_KEPT_LEVEL && level <= REGION_LEVEL; level++) {
      const job = this.running.get(tileKey(ancestorTile(tile, level)))?.step;
      if (job?.kind === 'voxels' && job.origin.kind === 'chunks') return true;
    }
    return false;
  }
}
