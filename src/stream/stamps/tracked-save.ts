import { openTree } from '../../files/open-tree';
import { loadFormat } from '../../formats/registry';
import { type Problem, problemKey, type ReportProblem } from '../../voxel/problem';
import { ancestorTile, REGION_LEVEL } from '../../voxel/tile';
import { regionsDrawn } from '../../world/backdrop';
import { Fingerprints, revisionsOf } from '../../world/fingerprints';
import type { DimensionReader, RegionFiles } from '../../world/format';
import { mergeStamps, NO_CHUNK, UNKNOWN } from '../../world/revisions';
import { SLOTS, slotOf } from '../../world/slots';
import type { Region } from '../../world/world';
import type { Job, JobResult } from '../jobs';
import { openSource, type SaveSpec } from '../source-spec';

/** What a worker knew of a region when it had read chunks of it for a tile. */
export interface Reading {
  isPatch: boolean;
  /** By slot. */
  stamps: Uint32Array;
  problems: Problem[];
}

/** `reading` is absent for a tile made from its children, and null for one that lacks what may be readable later. */
export type MadeTile = JobResult['voxels'][number] & { reading?: Reading | null };

/** What has been read of one region. */
class RegionNotes {
  readonly stamps = new Uint32Array(SLOTS);
  readonly problems = new Map<string, Problem>();
  /** Something may have been built without chunks that can be read. */
  hasFailed = false;
  /** Adds the stamps that reading the columns does not tell. */
  filling: Promise<void> | undefined;
}

type RegionPos = Pick<Region, 'x' | 'z'>;

const keyOf = ({ x, z }: RegionPos): string => `${x},${z}`;

/** Longer than the page holds a half-written file back. */
const RENEWAL_PATIENCE_MS = 30_000;
const FILE_CHANGED = /has changed on disk/;

/** Damage to a chunk's own bytes lasts as long as they do. Anything else may be gone at the next try. */
function mayPass({ severity, chunk, message }: Problem): boolean {
  return severity === 'error' && (!chunk || /\.mcc\b|keeps changing/.test(message));
}

/** A dimension of a save that notes the stamps and problems of what is read from it, for the cache and for following. */
export class TrackedSave {
  readonly reader: Promise<DimensionReader>;
  /** The page hands over new files when these change, so a read that fails for that is worth repeating. */
  isFollowed = false;
  private readonly regions: Map<string, Region>;
  private readonly notes = new Map<string, RegionNotes>();
  private readonly fingerprints: Fingerprints;
  private regionFiles: RegionFiles | undefined;
  /** An error was met that cannot be laid to one region. */
  private hasFailed = false;
  private readonly heldBack: Problem[] = [];
  private end = (): void => {};
  private readonly ended = new Promise<true>((resolve) => {
    this.end = () => resolve(true);
  });

  constructor(
    readonly spec: SaveSpec,
    private readonly report: ReportProblem,
    private readonly closed: AbortSignal,
  ) {
    this.regions = new Map(regionsDrawn(spec.world, spec.dimension).map((region) => [keyOf(region), region]));
    this.fingerprints = new Fingerprints(spec.files, openTree);
    this.reader = this.open();
  }

  /** Takes this one's place, and keeps what it knew of the regions that have not changed. */
  renewed(spec: SaveSpec, changed: readonly RegionPos[]): TrackedSave {
    const next = new TrackedSave(spec, this.report, this.closed);
    const keys = new Set(changed.map(keyOf));
    next.isFollowed = true;
    for (const [key, notes] of this.notes) if (!keys.has(key)) next.notes.set(key, notes);
    this.close();
    return next;
  }

  close(): void {
    this.end();
  }

  /** Whether work that has just ended may have met a changed file. If so, this waits until there are new ones. */
  async wasOvertaken(): Promise<boolean> {
    if (this.heldBack.length === 0) return false;
    const givenUp = new Promise<false>((resolve) => setTimeout(resolve, RENEWAL_PATIENCE_MS, false));
    if (await Promise.race([this.ended, givenUp])) return true;
    this.isFollowed = false;
    for (const problem of this.heldBack.splice(0)) this.note(problem);
    return false;
  }

  /** Null if something may have been built without chunks of that region. */
  stampsRead(region: RegionPos): Uint32Array | null {
    const { stamps, hasFailed } = this.notesOf(region);
    return hasFailed || this.hasFailed ? null : stamps;
  }

  /** The tiles of a job that has ended, with what they were made of. */
  async describe(job: Job, tiles: JobResult['voxels']): Promise<MadeTile[]> {
    if (job.kind !== 'voxels' || job.origin.kind === 'children' || job.origin.kind === 'coarse' || tiles.length === 0)
      return tiles;
    const place = ancestorTile(job.tile, REGION_LEVEL);
    await this.fill(place);
    const stamps = this.regions.has(keyOf(place)) ? this.stampsRead(place) : null;
    const problems = [...this.notesOf(place).problems.values()];
    const reading = stamps && { isPatch: job.origin.kind === 'patch', stamps, problems };
    return tiles.map((tile) => ({ ...tile, reading }));
  }

  private async open(): Promise<DimensionReader> {
    this.regionFiles = (await loadFormat(this.spec.world.format)).regionFiles;
    const reader = await openSource(this.spec, (problem) => this.note(problem), this.closed);
    reader.revisions?.listen?.((x, z, stamp) => {
      const place = { x: x >> 5, z: z >> 5 };
      const notes = this.notesOf(place);
      notes.stamps[slotOf(x, z)] = stamp;
      if (!notes.filling) void this.fill(place);
    });
    return reader;
  }

  private fill(place: RegionPos): Promise<void> {
    const notes = this.notesOf(place);
    notes.filling ??= this.stampsUntold(place).then(
      (stamps) => mergeStamps(notes.stamps, stamps),
      () => {
        notes.hasFailed = true;
      },
    );
    return notes.filling;
  }

  /** Those of the empty slots, or all if the reader tells none. */
  private async stampsUntold(place: RegionPos): Promise<Uint32Array> {
    const reader = await this.reader;
    const revisions = revisionsOf(reader, this.fingerprints);
    const region = this.regions.get(keyOf(place));
    if (region && !revisions.listen) return (await revisions.scan(region, null)).stamps;
    const stamps = new Uint32Array(SLOTS).fill(NO_CHUNK);
    for (const [x, z] of await reader.columns.chunksIn(place.x, place.z)) stamps[slotOf(x, z)] = UNKNOWN;
    return stamps;
  }

  private notesOf(place: RegionPos): RegionNotes {
    const notes = this.notes.get(keyOf(place)) ?? new RegionNotes();
    this.notes.set(keyOf(place), notes);
    return notes;
  }

  private note(problem: Problem): void {
    if (this.isFollowed && FILE_CHANGED.test(problem.message)) {
      this.heldBack.push(problem);
      return;
    }
    this.report(problem);
    const place = this.regionOf(problem);
    if (!place) this.hasFailed ||= mayPass(problem);
    else if (mayPass(problem)) this.notesOf(place).hasFailed = true;
    else this.notesOf(place).problems.set(problemKey(problem), problem);
  }

  private regionOf({ chunk, file }: Problem): RegionPos | undefined {
    if (chunk) return { x: chunk[0] >> 5, z: chunk[1] >> 5 };
    return file ? this.spec.dimension.regions.find((region) => this.regionFiles?.pathOf(region) === file) : undefined;
  }
}
