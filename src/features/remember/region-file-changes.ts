import { refreshTree } from '../../files/dropped';
import { partOf } from '../../files/open-tree';
import { checksum, NO_CHUNK } from '../../world/revisions';
import { SLOTS } from '../../world/slots';
import type { Region } from '../../world/world';
import {
  type ChangeFinder,
  isSameFile,
  type Listing,
  listBeside,
  listingOf,
  type RegionChange,
  type SaveChange,
  treeOf,
} from './save-change';
import type { SaveStamps } from './save-stamps';

/** Damage that stays the same for this long is not a write under way. */
export const HALF_WRITTEN_PATIENCE_MS = 10_000;
/** A running game writes to a backdrop all the time, and every handover makes the workers open the save again. */
const BACKDROP_PAUSE_MS = 10_000;

/** For a format with a file to each region: compares only the regions whose files have changed. */
export class RegionFileChanges implements ChangeFinder {
  private readonly doubts = new Map<string, { sum: number; since: number }>();
  private backdropRenewedAt = 0;

  constructor(
    private readonly stamps: SaveStamps,
    private readonly regions: Map<string, Region>,
    private readonly stampsShown: (region: Region) => Promise<Uint32Array>,
  ) {}

  list(): Promise<Listing> {
    const [path] = this.regions.keys();
    const file = listingOf(this.stamps.spec.files).get(path);
    return listBeside(file ? [file] : []);
  }

  async find(listing: Listing): Promise<SaveChange | null> {
    const { spec } = this.stamps;
    const held = listingOf(spec.files);
    const touched = [...this.regions].filter(([path]) => !isSameFile(held.get(path), listing.get(path)));
    const changes = new Map<string, RegionChange>();
    for (const [path, region] of [...touched, ...(await this.newRegions(listing))]) {
      // A file that changes again meanwhile cannot be read, and is met at the next look.
      const change = await this.examine(path, region, listing).catch(() => null);
      if (change) changes.set(path, change);
    }
    if (changes.size === 0 && !(await this.hasNewerBackdrop())) return null;
    const files = new Map([...listingOf((await refreshTree(spec.files)).spec), ...listing]);
    // A region file that was not examined stays the one that the picture was made from.
    for (const path of this.regions.keys()) if (!changes.has(path)) files.set(path, held.get(path) as File);
    for (const [path, { region }] of changes) {
      if (listing.has(path)) this.regions.set(path, region);
      else {
        files.delete(path);
        this.regions.delete(path);
      }
    }
    const dimension = { ...spec.dimension, regions: [...this.regions.values()] };
    const dimensions = spec.world.dimensions.map((other) => (other.id === dimension.id ? dimension : other));
    return {
      files,
      world: { ...spec.world, dimensions },
      dimension,
      regions: [...changes.values()],
      paths: [...changes.keys()],
    };
  }

  /** What is drawn from the backdrop stays, but its files can no longer be read once they have changed. */
  private async hasNewerBackdrop(): Promise<boolean> {
    const { files, world } = this.stamps.spec;
    if (!world.backdrop || Date.now() - this.backdropRenewedAt < BACKDROP_PAUSE_MS) return false;
    const { changed } = await refreshTree(partOf(files, world.backdrop.paths));
    if (changed.length > 0) this.backdropRenewedAt = Date.now();
    return changed.length > 0;
  }

  private async newRegions(listing: Listing): Promise<[string, Region][]> {
    const others = [...listing].flatMap(([path, { size }]) =>
      size === 0 || this.regions.has(path) ? [] : { path, size },
    );
    if (others.length === 0) return [];
    const taken = new Set(Array.from(this.regions.values(), ({ x, z }) => `${x},${z}`));
    return (await this.stamps.checker.call((worker) => worker.regionsIn(others))).flatMap((region, i) => {
      if (!region || taken.has(`${region.x},${region.z}`)) return [];
      taken.add(`${region.x},${region.z}`);
      return [[others[i].path, region]];
    });
  }

  /** Null while it seems to be half written. */
  private async examine(path: string, old: Region, listing: Listing): Promise<RegionChange | null> {
    const { spec, checker } = this.stamps;
    const region = { ...old, size: listing.get(path)?.size ?? 0 };
    const known = await this.stampsShown(old);
    const dimension = { ...spec.dimension, regions: listing.has(path) ? [region] : [] };
    // The other regions' files are left out, since there may be thousands to post.
    const files = treeOf(
      [...new Map([...listingOf(spec.files), ...listing])].filter(
        ([other]) => other === path || !this.regions.has(other),
      ),
    );
    const newer = { ...spec, files, dimension, world: { ...spec.world, dimensions: [dimension] } };
    const [{ stamps, looksHalfWritten }] = listing.has(path)
      ? await checker.call((worker) => worker.scanIn(newer, [[region, known]]))
      : [{ stamps: new Uint32Array(SLOTS).fill(NO_CHUNK), looksHalfWritten: true }];
    if (looksHalfWritten && !this.hasLasted(path, stamps)) return null;
    this.doubts.delete(path);
    return { region, known, stamps };
  }

  private hasLasted(path: string, stamps: Uint32Array): boolean {
    const sum = checksum(new Uint8Array(stamps.buffer));
    const earlier = this.doubts.get(path);
    const doubt = earlier?.sum === sum ? earlier : { sum, since: Date.now() };
    this.doubts.set(path, doubt);
    return Date.now() - doubt.since >= HALF_WRITTEN_PATIENCE_MS;
  }
}
