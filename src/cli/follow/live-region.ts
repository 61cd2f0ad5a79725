import { REGION_TIER, tileEntry } from '../../store/format/bundle';
import type { RegionStatus } from '../../store/format/routes';
import { messageOf } from '../../voxel/problem';
import type { Tile } from '../../voxel/tile';
import { SLOTS } from '../../world/slots';
import type { Bundlers } from '../bundles/bundlers';
import { readEntries } from '../bundles/entries';
import { regionKey } from '../bundles/place';
import type { Bundled, RegionPlace } from '../bundles/region-bundler';
import type { Journal } from './journal';
import type { Statistics } from './statistics';
import type { TileFolder } from './tile-folder';
import type { Sighting } from './watch';

/** A chunk that still fails after this many more tries is damaged, not half-written. */
const RETRIES = 3;
const RETRY_MS = 500;
const ALL_SLOTS = Array.from({ length: SLOTS }, (_, slot) => slot);

export interface RegionHost {
  bundlers: Bundlers;
  folder: TileFolder;
  journal: Journal;
  statistics: Statistics;
  placeOf(region: Sighting): RegionPlace;
  /** Drops the cached copies of these chunks and of the tiles above them, and tells the viewers. */
  announce(region: Sighting, slots: readonly number[]): void;
}

/** Keeps one region's bundle in step with its file, and says which chunks viewers must fetch again. */
export class LiveRegion {
  /** Slots that a viewer was told are empty because they could not be read. */
  readonly withheld = new Set<number>();
  private readonly key: string;
  /** Signatures of the region: the last that viewers were told of, and the one that its bundle was built from. */
  private announced: string;
  private bundled: string | null;
  private work: Promise<void> | null = null;
  private retriesLeft = RETRIES;
  private isRetryDue = false;

  constructor(
    public sighting: Sighting,
    private readonly host: RegionHost,
    isNew: boolean,
  ) {
    this.key = regionKey(sighting);
    this.announced = isNew ? '' : sighting.signature;
    this.bundled = host.folder.isFrom(this.key, sighting.signature) ? sighting.signature : null;
    this.setState(this.bundled ? 'cached' : host.folder.pathOf(this.key) ? 'changed' : 'unbuilt');
  }

  /** Unless `buildsUnasked`, a region that has no bundle waits for a viewer. */
  changed(sighting: Sighting, buildsUnasked: boolean): void {
    this.sighting = sighting;
    this.retriesLeft = RETRIES;
    if (buildsUnasked || this.bundled || this.work) this.prepare();
    else {
      this.announced = sighting.signature;
      this.host.announce(sighting, ALL_SLOTS);
    }
  }

  /** Starts whatever building is due. */
  prepare(): void {
    this.current().catch(() => {});
  }

  async tile(tile: Tile): Promise<Uint8Array> {
    const { folder } = this.host;
    for (let attempt = 1; ; attempt++) {
      await this.current();
      const path = folder.pathOf(this.key);
      try {
        return (await readEntries(path ?? '', REGION_TIER, [tileEntry(REGION_TIER, tile)]))[0];
      } catch (error) {
        if (attempt === RETRIES) throw error;
        // If the bundle was not just replaced, it is damaged or deleted, and is built again.
        if (this.work || path !== folder.pathOf(this.key) || !this.bundled) continue;
        this.bundled = null;
        await folder.discard(this.key);
      }
    }
  }

  private get isDue(): boolean {
    return this.bundled !== this.sighting.signature || this.isRetryDue;
  }

  private async current(): Promise<void> {
    if (!this.work && this.isDue) {
      this.work = this.update().then(
        () => {
          this.work = null;
          if (this.isDue) this.prepare();
        },
        (error) => {
          this.work = null;
          this.fail(error);
          throw error;
        },
      );
    }
    await this.work;
  }

  private async update(): Promise<void> {
    const { bundlers, folder, statistics } = this.host;
    const isChange = this.announced !== this.sighting.signature || this.isRetryDue;
    this.setState(isChange ? 'changed' : 'queued');
    const { bundled, signature } = await bundlers.inTurn(async (bundler, worker) => {
      this.setState('building', worker);
      this.isRetryDue = false;
      const { sighting } = this;
      const tiles = folder.pathOf(this.key);
      const job = { ...this.host.placeOf(sighting), earlier: tiles ? { tiles } : null, wantsChunks: false };
      return { bundled: await bundler.bundle(job), signature: sighting.signature };
    }, isChange);
    // A bundle with failed chunks is stored without its signature, so a restart reads it and reports them again.
    await folder.write(this.key, bundled.failed.length > 0 ? 'unfinished' : signature, bundled.tiles);
    statistics.tilesBuilt += bundled.tilesBuilt;
    statistics.chunksVoxelized += bundled.changed.length;
    this.publish(bundled, signature);
  }

  private publish({ isPatch, changed, failed, problems }: Bundled, signature: string): void {
    const { journal } = this.host;
    const knowsDifference = isPatch && this.bundled === this.announced;
    const news = knowsDifference ? changed : signature === this.announced ? [] : ALL_SLOTS;
    const slots = [...new Set([...news, ...this.withheld])].filter((slot) => !failed.includes(slot));
    for (const slot of slots) this.withheld.delete(slot);
    this.announced = signature;
    this.bundled = signature;
    if (slots.length > 0) this.host.announce(this.sighting, slots);
    const willRetry = failed.length > 0 && this.retriesLeft-- > 0;
    if (willRetry) setTimeout(() => this.retry(), RETRY_MS).unref();
    else journal.setProblems(this.sighting, problems);
    this.setState(willRetry ? 'changed' : 'cached');
  }

  private retry(): void {
    this.isRetryDue = true;
    this.prepare();
  }

  private fail(error: unknown): void {
    // The system's own message would name a path on this machine.
    const cause = (error as NodeJS.ErrnoException).code ?? messageOf(error);
    const message = `The server could not build or store this region (${cause}).`;
    this.isRetryDue = false;
    this.host.journal.setProblems(this.sighting, [{ severity: 'error', message, file: this.sighting.file }]);
    this.setState('unbuilt');
  }

  private setState(state: RegionStatus['state'], worker?: number): void {
    const { x, z } = this.sighting;
    this.host.journal.setStatus({ x, z, state, worker, hasTiles: this.host.folder.pathOf(this.key) !== null });
  }
}
