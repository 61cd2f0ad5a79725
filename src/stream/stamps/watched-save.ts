import { SLOTS } from '../../formats/anvil/region/region';
import type { RegionStore } from '../../formats/anvil/region-store';
import type { SaveSource } from '../../formats/anvil/save-source';
import type { RegionFile } from '../../formats/anvil/world';
import { type Problem, problemKey, type ReportProblem } from '../../voxel/problem';
import { ancestorTile, REGION_LEVEL } from '../../voxel/tile';
import type { Job, JobResult } from '../jobs';
import { openSource, type SaveSpec } from '../source-spec';
import { NO_CHUNK, stampOf } from './stamp';

/** What a worker knew of a region when it had read chunks of it for a tile. */
export interface Reading {
  isPatch: boolean;
  /** By slot. */
  stamps: Uint32Array;
  problems: Problem[];
}

/** `reading` is absent for a tile made from its children, and null for one that lacks what may be readable later. */
export type MadeTile = JobResult['voxels'][number] & { reading?: Reading | null };

class Notes {
  readonly stamps = new Uint32Array(SLOTS);
  readonly problems = new Map<string, Problem>();
  /** Something may have been built without chunks that can be read. */
  hasFailed = false;
  private emptySlots: Promise<void> | undefined;

  stampEmptySlots(regions: RegionStore, { x, z }: RegionFile): Promise<void> {
    this.emptySlots ??= regions.header(x, z).then((header) => {
      for (let slot = 0; slot < SLOTS; slot++) if (header?.locations[slot] === 0) this.stamps[slot] = NO_CHUNK;
    });
    return this.emptySlots;
  }
}

/** Longer than the page holds a half-written file back. */
const RENEWAL_PATIENCE_MS = 30_000;
const FILE_CHANGED = /has changed on disk/;

/** Damage to a chunk's own bytes lasts as long as they do. Anything else may be gone at the next try. */
function mayPass({ severity, chunk, message }: Problem): boolean {
  return severity === 'error' && (!chunk || /\.mcc\b|keeps changing/.test(message));
}

/** A dimension of a save that notes what is read from it. */
export class WatchedSave {
  readonly source: Promise<SaveSource>;
  /** The page hands over new files when these change, so a read that fails for that is worth repeating. */
  isFollowed = false;
  private readonly notes = new Map<string, Notes>();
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
    const opened = openSource(spec, (problem) => this.note(problem), closed) as Promise<SaveSource>;
    this.source = opened.then((source) => {
      source.regions.onRecord = (file, record) => {
        const notes = this.notesOf(file.path);
        notes.stamps[record.slot] = stampOf(record);
        void notes.stampEmptySlots(source.regions, file);
      };
      return source;
    });
  }

  /** Takes this one's place, and keeps what it knew of the files that have not changed. */
  renewed(spec: SaveSpec, changed: readonly string[]): WatchedSave {
    const next = new WatchedSave(spec, this.report, this.closed);
    next.isFollowed = true;
    for (const [path, notes] of this.notes) if (!changed.includes(path)) next.notes.set(path, notes);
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

  /** Null if something may have been built without chunks of that file. */
  stampsRead(path: string): Uint32Array | null {
    const { stamps, hasFailed } = this.notesOf(path);
    return hasFailed ? null : stamps;
  }

  /** The tiles of a job that has ended, with what they were made of. */
  async describe(job: Job, tiles: JobResult['voxels']): Promise<MadeTile[]> {
    if (job.kind !== 'voxels' || job.origin.kind === 'children' || tiles.length === 0) return tiles;
    const { x, z } = ancestorTile(job.tile, REGION_LEVEL);
    const file = this.spec.dimension.regions.find((region) => region.x === x && region.z === z);
    const notes = file && this.notesOf(file.path);
    if (file) await notes?.stampEmptySlots((await this.source).regions, file);
    const isPatch = job.origin.kind === 'patch';
    const reading =
      notes && !notes.hasFailed ? { isPatch, stamps: notes.stamps, problems: [...notes.problems.values()] } : null;
    return tiles.map((tile) => ({ ...tile, reading }));
  }

  private notesOf(path: string): Notes {
    const notes = this.notes.get(path) ?? new Notes();
    this.notes.set(path, notes);
    return notes;
  }

  private note(problem: Problem): void {
    if (this.isFollowed && FILE_CHANGED.test(problem.message)) {
      this.heldBack.push(problem);
      return;
    }
    this.report(problem);
    if (!problem.file) return;
    const notes = this.notesOf(problem.file);
    if (mayPass(problem)) notes.hasFailed = true;
    else notes.problems.set(problemKey(problem), problem);
  }
}
