import { RegionMap, type RegionPos } from '../lod/region-map';
import { type LodView, selectTiles, type Want } from '../lod/select';
import type { TileNode } from '../lod/tile-node';
import { TileTree } from '../lod/tile-tree';
import type { MippedTexture } from '../mesh/mipmaps';
import type { TileMesh } from '../mesh/quad-format';
import type { SectionStore } from '../store/section-store';
import type { ChunkPos } from '../voxel/column';
import { type Tile, tileKey } from '../voxel/tile';
import { Ground } from './ground';
import { JobPlanner, type RunningJob } from './job-planner';
import { JobRunner, type Step, type StepResult } from './job-runner';
import type { JobResult } from './jobs';
import { MeshBudget } from './mesh-budget';
import type { TerrainWorkers } from './terrain-workers';
import { VoxelCache } from './voxel-cache';

export interface UploadedTile {
  bytes: number;
  bottom: number;
  top: number;
  sections: readonly { y: number; hash: number }[];
}

/** Where meshes go. Implemented by the renderer. */
export interface MeshSink<M extends UploadedTile> {
  addTextures(textures: readonly MippedTexture[]): void;
  /** Takes over the unchanged sections of `previous` and frees the rest. */
  upload(tile: Tile, mesh: TileMesh, previous: M | null): M;
  free(mesh: M): void;
}

interface StreamListener {
  /** The tiles to draw, or the work left, may have changed. */
  changed(): void;
  report(result: Pick<JobResult, 'problems' | 'lookProblems'>): void;
}

const SELECT_AFTER_MS = 12;
const REVIEW_EVERY_MS = 250;
const FIRST_JOBS = 2;
const VOXEL_SHARE = 0.25;

const inputsOf = ({ eye, range, detailDistance }: LodView): string => String([eye, range, detailDistance]);

/** Keeps the tiles that the view needs on the GPU. Work waits here, not in the workers, so stale work never starts. */
export class TerrainStream<M extends UploadedTile> {
  readonly ground = new Ground(() => this.roots);
  drawn: M[] = [];
  chunksRead = 0;
  /** Called at every `rebuild`, since another look or cut has other stored tiles. */
  openStore: () => SectionStore | null = () => null;
  private readonly runner: JobRunner;
  /** The lowest and highest Y of all that was built. */
  heightRange: [number, number] = [Infinity, -Infinity];
  /** Null unless the source has coarse levels of its own. Then, the regions where they must not be used. */
  exactRegions: RegionMap | null = null;
  private tree = new TileTree<M>(new RegionMap([]));
  private roots: TileNode<M>[] = [];
  private readonly cache = new VoxelCache();
  private readonly budget = new MeshBudget();
  /** Replaced by `rebuild`. The results of an earlier planner's jobs are dropped. */
  private planner = new JobPlanner(this.tree.regions, this.cache);
  private view: LodView | null = null;
  private wanted: Want<M>[] = [];
  private nextWant = 0;
  /** Counts selections. */
  private stamp = 0;
  private isSelected = true;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private lastReview = 0;
  private hasNewMeshes = false;
  private paused = false;
  private maxRange = Infinity;
  /** Hashing sections pays only in terrain that changes. */
  private isChanging = false;

  constructor(
    private readonly workers: TerrainWorkers,
    private readonly sink: MeshSink<M>,
    private readonly listener: StreamListener,
  ) {
    this.runner = new JobRunner(workers);
  }

  get regions(): RegionMap {
    return this.tree.regions;
  }

  get isSettled(): boolean {
    return this.isSelected && (this.paused || this.wanted.length === 0);
  }

  /** For the progress bar: in regions still to read, plus a little for each mesh. */
  workLeft(): number {
    const workOf = ({ node }: Want<M>): number => this.planner.workLeft(node.tile) + 0.02;
    return this.wanted.reduce((sum, want) => sum + workOf(want), 0);
  }

  /** Starts afresh. Nothing loads until the next `setView`. */
  reset(regions: readonly RegionPos[], exactRegions?: readonly RegionPos[]): void {
    for (const node of this.tree.all()) this.evict(node);
    this.tree = new TileTree<M>(new RegionMap(regions));
    this.exactRegions = exactRegions ? new RegionMap(exactRegions) : null;
    this.heightRange = [Infinity, -Infinity];
    this.view = null;
    this.isChanging = false;
    this.budget.reset();
    this.rebuild();
  }

  /** Builds every tile again. What is on screen stays until its replacement is there. */
  rebuild(): void {
    this.cache.clear();
    this.budget.reconsider();
    this.planner = new JobPlanner(this.tree.regions, this.cache, this.openStore(), this.exactRegions);
    const onScreen = new Set(this.drawn);
    for (const node of this.tree.all()) {
      node.outdate('restyled');
      if (node.built && !onScreen.has(node.built.mesh)) this.evict(node);
    }
    this.select();
  }

  markChanged(chunks: ChunkPos[]): void {
    void this.workers.tellAll((worker) => worker.forget(chunks));
    this.isChanging = true;
    const outdated = this.tree.markChanged(chunks);
    if (this.exactRegions) for (const [x, z] of chunks) this.exactRegions.add({ x: x >> 5, z: z >> 5 });
    this.cache.markChanged(chunks);
    this.planner.store?.markChanged?.(chunks);
    for (const [key, job] of this.planner.running) {
      job.changedSince.push(chunks);
      job.isOutdated ||= outdated.has(key);
    }
    this.selectSoon();
  }

  setView(view: LodView): void {
    // The direction only orders the work, so with none left a turn changes nothing.
    const before = this.wanted.length === 0 && this.view ? { ...this.view, forward: view.forward } : this.view;
    if (JSON.stringify(view) !== JSON.stringify(before)) this.isSelected = false;
    // Not the focus, which follows the ground and so moves with the detail.
    if (inputsOf(view) !== (this.view && inputsOf(this.view))) this.budget.reconsider();
    this.view = view;
    if (!this.isSelected) this.select();
  }

  setMemoryBudget(bytes: number): void {
    this.budget.limit = bytes * (1 - VOXEL_SHARE);
    this.budget.reconsider();
    this.cache.setBudget(bytes * VOXEL_SHARE);
    this.selectSoon();
  }

  /** In blocks. Nothing farther is loaded, whatever the view. */
  setMaxRange(range: number): void {
    this.maxRange = range;
    this.selectSoon();
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
    this.select();
  }

  private selectSoon(): void {
    this.isSelected = false;
    this.timer ??= setTimeout(() => this.select(), SELECT_AFTER_MS);
  }

  private select(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { view, budget } = this;
    const scaled = view && {
      ...view,
      range: Math.min(view.range, this.maxRange),
      detailDistance: view.detailDistance / budget.coarseness,
      closeUp: view.closeUp && { ...view.closeUp, detailDistance: view.closeUp.detailDistance / budget.coarseness },
    };
    const { drawn, wanted } = scaled
      ? selectTiles(this.tree, scaled, ++this.stamp, this.planner.isAtHand)
      : { drawn: [], wanted: [] };
    this.roots = this.tree.roots();
    this.drawn = drawn.flatMap(({ built }) => (built ? built.mesh : []));
    this.wanted = wanted;
    this.nextWant = 0;
    this.isSelected = true;
    this.review();
    this.dispatch();
    this.listener.changed();
  }

  /** Evicts meshes, and adapts the detail, to keep within the budget. */
  private review(): void {
    const isSettled = this.wanted.length === 0;
    const { coarseness } = this.budget;
    if (performance.now() - this.lastReview < REVIEW_EVERY_MS && !(isSettled && this.hasNewMeshes)) return;
    this.lastReview = performance.now();
    this.hasNewMeshes = false;
    for (const node of this.budget.review(this.tree.all(), this.stamp, isSettled)) this.evict(node);
    this.tree.prune(this.stamp);
    if (coarseness === this.budget.coarseness) return;
    this.hasNewMeshes = true;
    this.selectSoon();
  }

  private evict(node: TileNode<M>): void {
    if (node.built) this.sink.free(node.built.mesh);
    node.clear();
  }

  /** Starts jobs for what is wanted. It stops early only while a job is running, whose end calls it again. */
  private dispatch(): void {
    while (!this.paused && this.runner.hasRoom && this.nextWant < this.wanted.length) {
      const want = this.wanted[this.nextWant];
      // Jobs in one worker finish together, so the first terrain comes sooner with fewer of them.
      const isFirst = want.node.tile.level === 0 && this.heightRange[0] === Infinity;
      if (isFirst && this.planner.running.size >= FIRST_JOBS) return;
      const job = this.jobFor(want);
      const isFinal = job?.tile === want.node.tile;
      if (job) void this.start(job, isFinal ? want : null);
      if (!job || isFinal) this.nextWant++;
    }
  }

  private jobFor({ node, isPreview, isNear }: Want<M>): Step | null {
    const { tile, built, state } = node;
    // A job that was running at the last selection may have ended since.
    const isMet = isPreview ? state !== 'absent' : state === 'current' && built?.isNear === isNear;
    if (isMet || this.planner.running.has(node.key)) return null;
    if (isPreview) return { kind: 'voxels', tile, origin: { kind: 'samples' }, wantsMesh: true };
    if (tile.level > 0) return this.planner.next(tile, true);
    const sections = built && state !== 'restyled' ? built.mesh.sections : [];
    const knownHashes = this.isChanging ? Object.fromEntries(sections.map(({ y, hash }) => [y, hash])) : null;
    return { kind: 'blocks', tile, isNear, knownHashes };
  }

  /** `want` is null for a step that only prepares voxels for a larger tile. */
  private async start(step: Step, want: Want<M> | null): Promise<void> {
    const { planner, regions } = this;
    const key = tileKey(step.tile);
    const job: RunningJob = { step, changedSince: [], isOutdated: false };
    const previous = want?.node.built;
    planner.running.set(key, job);
    const result = await this.runner.run(step, () => planner === this.planner);
    planner.running.delete(key);
    if (this.workers.hasEnded) return;
    // First, so that the stream goes on even if something below throws.
    this.selectSoon();
    if (!result || result.isMissing) planner.noteMissing(step);
    if (result && regions === this.regions) this.listener.report({ problems: result.problems, lookProblems: [] });
    if (result && planner === this.planner) {
      this.chunksRead += result.chunksRead;
      this.sink.addTextures(result.textures);
      this.keep(result, job);
      this.listener.report({ problems: [], lookProblems: result.lookProblems });
      // A mesh that relies on sections evicted meanwhile is dropped, and asked for again in full.
      const isWhole = result.mesh?.unchanged.length === 0 || want?.node.built === previous;
      if (want && result.mesh && isWhole && this.tree.holds(want.node)) this.show(want, result.mesh, job);
    }
    if (this.nextWant < this.wanted.length) this.dispatch();
    else if (this.planner.running.size === 0) this.select();
  }

  private keep({ voxels, problems, isNew }: StepResult, { changedSince }: RunningJob): void {
    for (const { tile, bytes } of voxels) this.cache.put(tile, bytes);
    if (voxels.length > 0) for (const chunks of changedSince) this.cache.markChanged(chunks);
    if (!isNew || changedSince.length > 0 || voxels.length + problems.length === 0) return;
    this.planner.store?.put?.(voxels, problems);
    for (const { tile } of voxels) this.planner.notStored.delete(tileKey(tile));
  }

  private show({ node, isPreview, isNear }: Want<M>, tileMesh: TileMesh, { isOutdated }: RunningJob): void {
    const previous = node.built?.mesh ?? null;
    const mesh = this.sink.upload(node.tile, tileMesh, previous);
    const { bytes, bottom, top } = mesh;
    const { hasChunks, ground } = tileMesh;
    const state = isPreview ? 'preview' : isOutdated ? 'changed' : 'current';
    node.setBuilt({ mesh, bytes, bottom, top, ground, hasChunks, isNear }, state);
    this.hasNewMeshes = true;
    this.heightRange = [Math.min(this.heightRange[0], bottom), Math.max(this.heightRange[1], top)];
    const shownAt = previous ? this.drawn.indexOf(previous) : -1;
    if (shownAt >= 0) this.drawn[shownAt] = mesh;
  }
}
