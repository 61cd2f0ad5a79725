import { transfer } from 'comlink';
import { BlockTable, OPAQUE } from '../blocks/block-table';
import { builtInLook } from '../blocks/built-in';
import { guessedBlockProblem } from '../blocks/guessed-problem';
import type { LookSpec } from '../blocks/packs/pack-look';
import type { ChunkPos } from '../voxel/column';
import { stateAt } from '../voxel/column';
import { AIR, states } from '../voxel/names';
import type { Problem } from '../voxel/problem';
import { type BlockAnswer, blockAt } from '../world/block-at';
import type { DimensionReader } from '../world/format';
import { hasFiles, type Region } from '../world/world';
import { buffersOf, type Job, type JobResult } from './jobs';
import { openSource, type SaveSpec, type SourceSpec } from './source-spec';
import { TrackedSave } from './stamps/tracked-save';
import { findTerrain, type TerrainSample, terrainAt } from './start-place';
import { type BuildOptions, TileBuilder } from './tile-builder';

export interface TerrainConfig {
  source: SourceSpec;
  /** Null for the built-in look alone. */
  look: LookSpec | null;
  options: BuildOptions;
}

/** What the page may ask of a terrain worker. A call sees every `configure` that was sent before it. */
export class TerrainWorker {
  private problems: Problem[] = [];
  private lookProblems: Problem[] = [];
  private closing = new AbortController();
  private source: Promise<DimensionReader> | null = null;
  /** The same source, when it is a save's files. */
  private save: TrackedSave | null = null;
  private configurations = 0;
  private look: LookSpec | null = null;
  private table: Promise<BlockTable> | null = null;
  private options: BuildOptions = { cutY: null, hasSky: true, blockIds: null };
  private builder: Promise<TileBuilder> | null = null;

  configure(change: Partial<TerrainConfig>): void {
    if (change.source) {
      // Reads of the last source may still be under way, and what they report must not reach this one's list.
      const problems: Problem[] = [];
      this.problems = problems;
      this.closing.abort();
      this.closing = new AbortController();
      const [spec, { signal }] = [change.source, this.closing];
      const report = (problem: Problem): void => {
        if (!signal.aborted) problems.push(problem);
      };
      this.save?.close();
      this.save = spec.kind === 'save' && hasFiles(spec.files) ? new TrackedSave(spec, report, signal) : null;
      this.use(this.save?.reader ?? openSource(spec, report, signal));
    }
    if (change.look !== undefined) {
      this.look = change.look;
      this.lookProblems = [];
      // Begun now, so that the look loads while the start is being found.
      this.table = this.createTable();
      this.table.catch(() => {});
    }
    this.options = change.options ?? this.options;
    this.builder = null;
    this.configurations++;
  }

  /** From now on, work that meets a changed file waits for `renew`, and is done again. */
  expectRenewals(): void {
    if (this.save) this.save.isFollowed = true;
  }

  /** The same save, with newer files for these regions. Work under way goes on. */
  renew(spec: SaveSpec, changed: Region[]): void {
    if (!this.save) return;
    this.save = this.save.renewed(spec, changed);
    this.use(this.save.reader);
  }

  /** Of the chunks of a region that this worker has read. */
  stampsRead(region: Region): Uint32Array | null {
    return this.save?.stampsRead(region) ?? null;
  }

  async run(job: Job): Promise<JobResult> {
    const { problems, lookProblems, options } = this;
    const built = await this.inCurrentFiles(async (save) => {
      this.table ??= this.createTable();
      this.builder ??= Promise.all([this.opened(), this.table]).then(
        ([{ columns, coarse }, table]) => new TileBuilder(columns, table, options, coarse),
      );
      const made = await (await this.builder).run(job);
      return { ...made, voxels: (await save?.describe(job, made.voxels)) ?? made.voxels };
    });
    const result = { ...built, problems: problems.splice(0), lookProblems: lookProblems.splice(0) };
    return transfer(result, buffersOf(result));
  }

  async forget(chunks: ChunkPos[]): Promise<void> {
    await Promise.all([
      this.source?.then(({ columns }) => columns.forget(chunks)),
      this.builder?.then((builder) => builder.forget(chunks)),
    ]);
  }

  async blockAt(x: number, y: number, z: number): Promise<BlockAnswer | null> {
    // A block that was found is right, so it need not wait while another region's file is being written.
    return this.inCurrentFiles(
      async () => blockAt(await this.opened(), x, y, z),
      (answer) => answer !== null,
    );
  }

  /** The state at a place, if it cannot be seen through. */
  async opaqueBlockAt(x: number, y: number, z: number): Promise<string | null> {
    this.table ??= this.createTable();
    const [table, { columns }] = await Promise.all([this.table, this.opened()]);
    let state = AIR;
    await columns.read([[x >> 4, z >> 4]], (column) => {
      state = stateAt(column, x, y, z);
    });
    await table.prepare();
    table.learn([state]);
    return table.flags[state] & OPAQUE ? states.name(state) : null;
  }

  async chunksIn(regionX: number, regionZ: number): Promise<ChunkPos[]> {
    return (await this.opened()).columns.chunksIn(regionX, regionZ);
  }

  async terrainAt(x: number, z: number): Promise<TerrainSample | null> {
    return this.inCurrentFiles(async () => terrainAt((await this.opened()).columns, x, z));
  }

  async findTerrain(regions: Region[], places: { x: number; z: number }[]): Promise<TerrainSample | null> {
    return this.inCurrentFiles(async () => findTerrain((await this.opened()).columns, regions, places));
  }

  /** Those that came up outside a job. */
  takeProblems(): Problem[] {
    return this.problems.splice(0);
  }

  dispose(): void {
    this.closing.abort();
    this.save?.close();
  }

  private use(source: Promise<DimensionReader>): void {
    source.catch(() => {});
    this.source = source;
    this.builder = null;
  }

  private async inCurrentFiles<T>(
    work: (save: TrackedSave | null) => Promise<T>,
    isWhole?: (result: T) => boolean,
  ): Promise<T> {
    const { save, configurations } = this;
    const result = await work(save);
    const isOvertaken = !isWhole?.(result) && (await save?.wasOvertaken());
    return isOvertaken && configurations === this.configurations ? this.inCurrentFiles(work, isWhole) : result;
  }

  private opened(): Promise<DimensionReader> {
    return this.source ?? Promise.reject(new Error('no world is open'));
  }

  private async createTable(): Promise<BlockTable> {
    const { look: spec, lookProblems } = this;
    const report = (problem: Problem): number => lookProblems.push(problem);
    const look = spec ? await (await import('../blocks/packs/pack-look')).createPackLook(spec, report) : builtInLook;
    return new BlockTable(look, (state) => report(guessedBlockProblem(state)));
  }
}
