import { transfer } from 'comlink';
import { findWorlds } from '../anvil/find-worlds';
import type { RegionFile } from '../anvil/world';
import { BlockTable } from '../blocks/block-table';
import { builtInLook } from '../blocks/built-in';
import type { LookSpec } from '../blocks/packs/pack-look';
import type { TreeSpec } from '../files/file-tree';
import { openTree } from '../files/open-tree';
import { biomeAt, type ChunkPos, type ColumnSource, stateAt } from '../voxel/column';
import { biomes, states } from '../voxel/names';
import type { Problem } from '../voxel/problem';
import { parseState } from '../voxel/state';
import { buffersOf, type Job, type JobResult } from './jobs';
import { openSource, type SourceSpec } from './source-spec';
import { findTerrain, type Terrain, terrainAt } from './start-place';
import { type BuildOptions, TileBuilder } from './tile-builder';

export interface TerrainConfig {
  source: SourceSpec;
  /** Null for the built-in look alone. */
  look: LookSpec | null;
  options: BuildOptions;
}

export interface BlockAnswer {
  state: string;
  biome: string;
}

/** What the page may ask of a terrain worker. A call sees every `configure` that was sent before it. */
export class TerrainWorker {
  private problems: Problem[] = [];
  private lookProblems: Problem[] = [];
  private closing = new AbortController();
  private source: Promise<ColumnSource> | null = null;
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
      this.source = openSource(change.source, (problem) => problems.push(problem), this.closing.signal);
      this.source.catch(() => {});
    }
    if (change.look !== undefined) {
      this.look = change.look;
      this.table = null;
      this.lookProblems = [];
    }
    this.options = change.options ?? this.options;
    this.builder = null;
  }

  async run(job: Job): Promise<JobResult> {
    const { problems, lookProblems, options } = this;
    this.table ??= this.createTable();
    this.builder ??= Promise.all([this.opened(), this.table]).then((parts) => new TileBuilder(...parts, options));
    const built = await (await this.builder).run(job);
    const result = { ...built, problems: problems.splice(0), lookProblems: lookProblems.splice(0) };
    return transfer(result, buffersOf(result));
  }

  async forget(chunks: ChunkPos[]): Promise<void> {
    await Promise.all([this.source, this.builder].map(async (holder) => (await holder)?.forget(chunks)));
  }

  async blockAt(x: number, y: number, z: number): Promise<BlockAnswer | null> {
    let answer: BlockAnswer | null = null;
    await (await this.opened()).read([[x >> 4, z >> 4]], (column) => {
      answer = { state: states.name(stateAt(column, x, y, z)), biome: biomes.name(biomeAt(column, x, y, z)) };
    });
    return answer;
  }

  async chunksIn(regionX: number, regionZ: number): Promise<ChunkPos[]> {
    return (await this.opened()).chunksIn(regionX, regionZ);
  }

  async terrainAt(x: number, z: number): Promise<Terrain | null> {
    return terrainAt(await this.opened(), x, z);
  }

  async findTerrain(regions: RegionFile[], places: { x: number; z: number }[]): Promise<Terrain | null> {
    return findTerrain(await this.opened(), regions, places);
  }

  /** Those that came up outside a job. */
  takeProblems(): Problem[] {
    return this.problems.splice(0);
  }

  findWorlds(spec: TreeSpec, name: string): ReturnType<typeof findWorlds> {
    return findWorlds(spec, name);
  }

  async readFile(spec: TreeSpec, path: string): Promise<Blob> {
    return new Blob([new Uint8Array(await (await openTree(spec)).read(path))]);
  }

  ping(): void {}

  private opened(): Promise<ColumnSource> {
    return this.source ?? Promise.reject(new Error('no world is open'));
  }

  private async createTable(): Promise<BlockTable> {
    const { look: spec, lookProblems } = this;
    const report = (problem: Problem): number => lookProblems.push(problem);
    const look = spec ? await (await import('../blocks/packs/pack-look')).createPackLook(spec, report) : builtInLook;
    return new BlockTable(look, (state) => {
      const message = `${parseState(state).name} is not a known block, so its look is guessed from its name.`;
      report({ severity: 'notice', message });
    });
  }
}
