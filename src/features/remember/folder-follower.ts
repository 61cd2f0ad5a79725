import { filesBeside, pathOfFile, refreshTree } from '../../files/dropped';
import type { TreeSpec } from '../../files/file-tree';
import { baseName } from '../../files/paths';
import { SLOTS } from '../../formats/anvil/region/region';
import type { RegionFile } from '../../formats/anvil/world';
import { checksum, mergeStamps, NO_CHUNK } from '../../stream/stamps/stamp';
import type { TerrainWorkers } from '../../stream/terrain-workers';
import type { ChunkPos } from '../../voxel/column';
import type { Survey } from './survey';

type Files = TreeSpec & { kind: 'files' };

interface FollowerHost {
  pool: Pick<TerrainWorkers, 'call' | 'tellAll'>;
  /** Whether the dimension is still the one that the workers read. */
  isShown(): boolean;
  /** The spec and the workers have the newer files at these paths. */
  renewed(chunks: ChunkPos[], paths: string[]): void;
}

interface Change {
  file: RegionFile;
  /** Null if it has gone. */
  fresh: File | null;
  stamps: Uint32Array;
  chunks: ChunkPos[];
}

const LEAST_PAUSE_MS = 1000;
const MOST_PAUSE_MS = 10_000;
/** A large folder takes a while to list, and gets no more than a small share of the time. */
const PAUSE_PER_WORK = 20;
/** Damage that stays the same for this long is not a write under way. */
export const HALF_WRITTEN_PATIENCE_MS = 10_000;
const REGION_NAME = /^r\.(-?\d{1,5})\.(-?\d{1,5})\.(?:mca|linear)$/;

const isSameFile = (a: File | undefined, b: File | undefined): boolean =>
  a?.lastModified === b?.lastModified && a?.size === b?.size;

/** Notices when the game saves a dropped dimension, and works out which chunks are no longer as they are shown. */
export class FolderFollower {
  private readonly doubts = new Map<string, { sum: number; since: number }>();

  constructor(
    private readonly survey: Survey,
    private readonly host: FollowerHost,
  ) {}

  async follow(): Promise<void> {
    for (let pause = LEAST_PAUSE_MS; ; ) {
      await new Promise((resolve) => setTimeout(resolve, pause));
      if (!this.host.isShown()) return;
      const start = performance.now();
      const listing = await this.list();
      pause = Math.max(LEAST_PAUSE_MS, Math.min(MOST_PAUSE_MS, (performance.now() - start) * PAUSE_PER_WORK));
      await this.catchUp(listing);
    }
  }

  /** The folder of region files as it is now, by path. Empty while it cannot be read. */
  async list(): Promise<Map<string, File>> {
    const path = this.survey.spec.dimension.regions[0]?.path;
    const known = this.files.files.find((file) => file.path === path);
    return new Map((known ? await filesBeside(known.file) : []).map((file) => [pathOfFile(file), file]));
  }

  async catchUp(listing: Map<string, File>): Promise<void> {
    if (listing.size === 0) return;
    const held = new Map(this.files.files.map(({ path, file }) => [path, file]));
    const { regions } = this.survey.spec.dimension;
    const changes: Change[] = [];
    const touched = regions.filter(({ path }) => !isSameFile(held.get(path), listing.get(path)));
    for (const file of [...touched, ...this.newRegions(listing)]) {
      // A file that changes again meanwhile cannot be read, and is met at the next look.
      const change = await this.examine(file, listing).catch(() => null);
      if (change) changes.push(change);
    }
    if (changes.length === 0) return;
    const rest = (await refreshTree(this.files)).spec as Files;
    if (this.host.isShown()) this.handOver(changes, listing, held, rest);
  }

  private get files(): Files {
    return this.survey.spec.files as Files;
  }

  private newRegions(listing: Map<string, File>): RegionFile[] {
    const taken = new Set(this.survey.spec.dimension.regions.map(({ x, z }) => `${x},${z}`));
    return [...listing].flatMap(([path, { size }]) => {
      const [x, z] = REGION_NAME.exec(baseName(path))?.slice(1).map(Number) ?? [];
      if (x === undefined || size === 0 || taken.has(`${x},${z}`)) return [];
      taken.add(`${x},${z}`);
      return { x, z, path, size };
    });
  }

  /** Null while it seems to be half written. */
  private async examine(old: RegionFile, listing: Map<string, File>): Promise<Change | null> {
    const fresh = listing.get(old.path) ?? null;
    const file = { ...old, size: fresh?.size ?? 0 };
    const known = await this.stampsShown(old);
    const own = [...listing].filter(([path]) => path === file.path || path.endsWith('.mcc'));
    const files: Files = { kind: 'files', files: own.map(([path, file]) => ({ path, file })) };
    const { stamps, looksHalfWritten } = fresh
      ? await this.host.pool.call((worker) => worker.scan(file, known, files))
      : { stamps: new Uint32Array(SLOTS).fill(NO_CHUNK), looksHalfWritten: true };
    if (looksHalfWritten && !this.hasLasted(file.path, stamps)) return null;
    this.doubts.delete(file.path);
    const slots = [...stamps.keys()].filter((slot) => stamps[slot] !== known[slot]);
    return { file, fresh, stamps, chunks: slots.map((slot) => [file.x * 32 + (slot & 31), file.z * 32 + (slot >> 5)]) };
  }

  /** A chunk that nobody has read stays unknown, and so counts as changed. That costs nothing: no tile shows it. */
  private async stampsShown(file: RegionFile): Promise<Uint32Array> {
    if (!this.survey.spec.dimension.regions.includes(file)) return new Uint32Array(SLOTS).fill(NO_CHUNK);
    const answers = await this.host.pool.tellAll((worker) => worker.stampsRead(file.path));
    const known = this.survey.known(file).slice();
    for (const stamps of answers) {
      if (!stamps) return new Uint32Array(SLOTS);
      mergeStamps(known, stamps);
    }
    return known;
  }

  private hasLasted(path: string, stamps: Uint32Array): boolean {
    const sum = checksum(new Uint8Array(stamps.buffer));
    const earlier = this.doubts.get(path);
    const doubt = earlier?.sum === sum ? earlier : { sum, since: Date.now() };
    this.doubts.set(path, doubt);
    return Date.now() - doubt.since >= HALF_WRITTEN_PATIENCE_MS;
  }

  private handOver(changes: Change[], listing: Map<string, File>, held: Map<string, File>, rest: Files): void {
    const { spec } = this.survey;
    const files = new Map([...rest.files.map(({ path, file }) => [path, file] as const), ...listing]);
    const regions = new Map(spec.dimension.regions.map((region) => [region.path, region]));
    // A region file that was not examined stays the one that the picture was made from.
    for (const path of regions.keys()) files.set(path, held.get(path) as File);
    for (const { file, fresh } of changes) {
      if (fresh) {
        files.set(file.path, fresh);
        regions.set(file.path, file);
      } else {
        files.delete(file.path);
        regions.delete(file.path);
      }
    }
    // In place, because a worker that is replaced is given this same spec.
    spec.files = { kind: 'files', files: Array.from(files, ([path, file]) => ({ path, file })) };
    spec.dimension = { ...spec.dimension, regions: [...regions.values()] };
    const paths = changes.map(({ file }) => file.path);
    this.host.pool.tellAll((worker) => worker.renew(spec, paths));
    this.survey.renew(changes);
    this.host.renewed(
      changes.flatMap(({ chunks }) => chunks),
      paths,
    );
  }
}
