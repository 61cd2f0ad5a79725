import type { TerrainWorkers } from '../../stream/terrain-workers';
import type { WorldFinder } from '../../stream/world-finder';
import type { Session } from '../../tasks/session';
import type { ChunkPos } from '../../voxel/column';
import { mergeStamps, NO_CHUNK } from '../../world/revisions';
import { chunkInSlot, SLOTS } from '../../world/slots';
import type { Region } from '../../world/world';
import { RegionFileChanges } from './region-file-changes';
import { type ChangeFinder, type Listing, type SaveChange, treeOf } from './save-change';
import type { SaveStamps } from './save-stamps';
import { WorldChanges } from './world-changes';

interface FollowerHost {
  workers: Pick<TerrainWorkers, 'tellAll'>;
  finder: Session<WorldFinder>;
  /** Whether the dimension is still the one that the workers read. */
  isShown(): boolean;
  /** The spec and the workers have the newer files at these paths. */
  renewed(chunks: ChunkPos[], paths: string[]): void;
}

const LEAST_PAUSE_MS = 1000;
const MOST_PAUSE_MS = 10_000;
/** A large folder takes a while to list, and gets no more than a small share of the time. */
const PAUSE_PER_WORK = 20;

/** Notices when the game saves a dropped dimension, and hands the newer files to the workers. */
export class FolderFollower {
  private changes: Promise<ChangeFinder> | undefined;

  constructor(
    private readonly stamps: SaveStamps,
    private readonly host: FollowerHost,
  ) {}

  async follow(): Promise<void> {
    for (let pause = LEAST_PAUSE_MS; ; ) {
      await new Promise((resolve) => setTimeout(resolve, pause));
      if (!this.host.isShown()) return;
      const start = performance.now();
      // A file that changes again meanwhile cannot be read, and is met at the next look.
      const listing = await this.list().catch(() => new Map());
      pause = Math.max(LEAST_PAUSE_MS, Math.min(MOST_PAUSE_MS, (performance.now() - start) * PAUSE_PER_WORK));
      await this.catchUp(listing).catch(() => {});
    }
  }

  /** Empty while the folder cannot be read. */
  async list(): Promise<Listing> {
    return (await this.changeFinder()).list();
  }

  async catchUp(listing: Listing): Promise<void> {
    const change = listing.size > 0 && (await (await this.changeFinder()).find(listing));
    if (change && this.host.isShown()) this.handOver(change);
  }

  private changeFinder(): Promise<ChangeFinder> {
    const { stamps, host } = this;
    const shown = (region: Region): Promise<Uint32Array> => this.stampsShown(region);
    this.changes ??= stamps.checker
      .call((worker) => worker.regionsByPath())
      .then((byPath) =>
        byPath ? new RegionFileChanges(stamps, byPath, shown) : new WorldChanges(stamps, host.finder, shown),
      );
    return this.changes;
  }

  /** A chunk that nobody has read stays unknown, and so counts as changed. That costs nothing: no tile shows it. */
  private async stampsShown(region: Region): Promise<Uint32Array> {
    if (!this.stamps.has(region)) return new Uint32Array(SLOTS).fill(NO_CHUNK);
    const answers = await this.host.workers.tellAll((worker) => worker.stampsRead(region));
    const known = this.stamps.known(region).slice();
    for (const stamps of answers) {
      if (!stamps) return new Uint32Array(SLOTS);
      mergeStamps(known, stamps);
    }
    return known;
  }

  private handOver({ files, world, dimension, regions, paths }: SaveChange): void {
    const { spec } = this.stamps;
    // In place, because a worker that is replaced is given this same spec.
    spec.files = treeOf(files);
    spec.world = world;
    spec.dimension = dimension;
    const changed = regions.map(({ region }) => region);
    void this.host.workers.tellAll((worker) => worker.renew(spec, changed));
    this.stamps.renew(regions);
    const chunks = regions.flatMap(({ region, stamps, known }) =>
      [...stamps.keys()].filter((slot) => stamps[slot] !== known[slot]).map((slot) => chunkInSlot(region, slot)),
    );
    this.host.renewed(chunks, paths);
  }
}
