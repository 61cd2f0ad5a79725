import { folderOf } from '../../files/paths';
import type { WorldFinder } from '../../stream/world-finder';
import type { Session } from '../../tasks/session';
import { regionsDrawn } from '../../world/backdrop';
import { dimensionOf } from '../../world/format';
import { NO_CHUNK } from '../../world/revisions';
import { SLOTS } from '../../world/slots';
import type { Region } from '../../world/world';
import {
  type ChangeFinder,
  isSameFile,
  type Listing,
  listBeside,
  listingOf,
  type SaveChange,
  treeOf,
} from './save-change';
import type { SaveStamps } from './save-stamps';

const differingPaths = (a: Listing, b: Listing): string[] =>
  [...new Set([...a.keys(), ...b.keys()])].filter((path) => !isSameFile(a.get(path), b.get(path)));

/** For a format without region files: when any file changes, the world is found again and all its regions are compared. */
export class WorldChanges implements ChangeFinder {
  /** The folders as they last were when nothing was left to do. They may hold other worlds' files too. */
  private settled: Listing;

  constructor(
    private readonly stamps: SaveStamps,
    private readonly finder: Session<WorldFinder>,
    private readonly stampsShown: (region: Region) => Promise<Uint32Array>,
  ) {
    this.settled = listingOf(stamps.spec.files);
  }

  list(): Promise<Listing> {
    const oneByFolder = new Map(
      Array.from(listingOf(this.stamps.spec.files), ([path, file]) => [folderOf(path), file]),
    );
    return listBeside([...oneByFolder.values()]);
  }

  async find(listing: Listing): Promise<SaveChange | null> {
    if (differingPaths(this.settled, listing).length === 0) return null;
    const { spec, checker } = this.stamps;
    const { format, root, name } = spec.world;
    const { found } = await this.finder.call((worker) => worker.find(treeOf(listing), name));
    const alike = found.filter(({ world }) => world.format === format && world.root === root);
    const same = alike.length === 1 ? alike[0] : alike.find(({ world }) => world.name === name);
    if (!same) return null;
    // The worker's are copies, which do not lead back to the disk.
    const files: Listing = new Map(
      Array.from(listingOf(same.tree).keys(), (path) => [path, listing.get(path) as File]),
    );
    const paths = differingPaths(listingOf(spec.files), files);
    if (paths.length === 0) {
      this.settled = listing;
      return null;
    }
    const world = await this.finder.call((worker) => worker.complete(same.tree, same.world));
    const dimension = dimensionOf(world, spec.dimension.id);
    if (!dimension) return null;

    const withKnown = (regions: Region[]): Promise<[Region, Uint32Array][]> =>
      Promise.all(regions.map(async (region) => [region, await this.stampsShown(region)]));
    const present = await withKnown(regionsDrawn(world, dimension));
    const keys = new Set(present.map(([{ x, z }]) => `${x},${z}`));
    const gone = await withKnown(regionsDrawn(spec.world, spec.dimension).filter(({ x, z }) => !keys.has(`${x},${z}`)));
    const scans = await checker.call((worker) =>
      worker.scanIn({ ...spec, files: same.tree, world, dimension }, present),
    );
    if (scans.some(({ looksHalfWritten }) => looksHalfWritten)) return null;
    const regions = [...present, ...gone].map(([region, known], i) => {
      return { region, known, stamps: scans[i]?.stamps ?? new Uint32Array(SLOTS).fill(NO_CHUNK) };
    });
    this.settled = listing;
    return { files, world, dimension, regions, paths };
  }
}
