import type { LookSpec } from '../blocks/packs/pack-look';
import type { RegionPos } from '../lod/region-map';
import { skyKindOf } from '../render/atmosphere';
import type { GpuTile, GpuTiles } from '../render/gpu-tiles';
import type { BlockIds } from '../shaders/block-ids';
import type { SectionStore } from '../store/section-store';
import type { SaveSpec, SourceSpec } from '../stream/source-spec';
import { type MeshSink, TerrainStream } from '../stream/terrain-stream';
import { TerrainWorkers } from '../stream/terrain-workers';
import type { BuildOptions } from '../stream/tile-builder';
import { unlessPageIdles } from '../tasks/watchdog';
import type { WorkerPool } from '../tasks/worker-pool';
import type { Vec3 } from '../voxel/camera';
import type { Observable } from '../voxel/observable';
import type { BlockAnswer } from '../world/block-at';
import type { Settings } from './api';
import { firstAnswer } from './first-answer';
import type { ProblemLog } from './problem-log';
import type { ViewerState } from './state';

/** One dimension of whatever is open. */
export interface TerrainContent {
  dimension: string;
  /** More are added as `stream.markChanged` names their chunks. */
  regions: readonly RegionPos[];
  /** Set when the source has coarse levels of its own: the regions that must be made from chunks all the same. */
  exactRegions?: readonly RegionPos[];
  /** Called once for each worker, and again for one that is replaced. */
  source(): SourceSpec;
  /** Set when it is a save's files and nothing else. */
  save?: SaveSpec;
  /** Where it comes with finished tiles. */
  store?(cutY: number | null): SectionStore;
  /** It has taken the place of other content, and later has lost it. */
  shown?(): void;
  close?(): void;
}

/** All that decides a tile's voxels. */
export interface TileRecipe {
  content: TerrainContent;
  cutY: number | null;
  look: LookSpec;
}

const WORLD_BORDER = 2 ** 31;
const TEXTURE_SHARE = 0.25;

/** Without WebGL2 nothing is ever asked for, so nothing arrives. */
const NO_SINK: MeshSink<GpuTile> = {
  addTextures: () => {},
  upload: (tile) => ({ tile, sections: [], bytes: 0, bottom: Infinity, top: -Infinity }),
  free: () => {},
};

export interface TerrainHooks {
  /** Gives a store of finished tiles for content that has none of its own. Asked whenever all is built again. */
  storeFor?(recipe: TileRecipe): SectionStore | null;
}

interface Parts {
  state: Observable<ViewerState>;
  settings: Observable<Settings>;
  log: ProblemLog;
  pool: WorkerPool;
  signal: AbortSignal;
}

/** Which terrain the workers build, and in what look. */
export class ShownTerrain {
  readonly workers: TerrainWorkers;
  readonly stream: TerrainStream<GpuTile>;
  content: TerrainContent | null = null;
  look: LookSpec = { packs: [], mappings: [], world: null };
  private options: BuildOptions = { cutY: null, hasSky: true, blockIds: null };
  private readonly state: Observable<ViewerState>;
  private readonly problems: ProblemLog;
  private readonly signal: AbortSignal;
  private readonly listeners = new Set<() => void>();
  private streamBudget = 0;

  constructor(
    { state, settings, log, pool, signal }: Parts,
    private readonly tiles: GpuTiles | null,
    features: readonly TerrainHooks[],
  ) {
    this.state = state;
    this.problems = log;
    this.signal = signal;
    this.workers = new TerrainWorkers(pool);
    this.stream = new TerrainStream(this.workers, tiles ?? NO_SINK, {
      changed: () => {
        for (const listener of [...this.listeners]) listener();
      },
      report: (result) => {
        log.add('world', result.problems);
        log.add('look', result.lookProblems);
      },
    });
    this.stream.openStore = () => {
      const { content, look } = this;
      const { cutY } = this.options;
      if (!content) return null;
      return content.store?.(cutY) ?? firstAnswer(features, (feature) => feature.storeFor?.({ content, cutY, look }));
    };
    const applyBudget = (): void => this.shareMemory(settings.getState().memoryBudget * 2 ** 20);
    applyBudget();
    settings.subscribe(applyBudget);
    this.onChange(applyBudget);
    signal.addEventListener('abort', () => this.close());
  }

  /** Listens for changes to the tiles to draw or to the work left. Returns a function that stops listening. */
  onChange(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Resolves at the next change after which no work is left. Rejects if none comes, as after a GL context is lost for good. */
  nextSettled(): Promise<void> {
    let stop = (): void => {};
    const settled = new Promise<void>((resolve) => {
      stop = this.onChange(() => this.stream.isSettled && resolve());
    });
    return unlessPageIdles(settled, this.signal).finally(stop);
  }

  /** Replaces what is shown, and frees it. */
  show(content: TerrainContent): void {
    this.content?.close?.();
    this.content = content;
    this.options = { ...this.options, cutY: null, hasSky: skyKindOf(content.dimension) === 'overworld' };
    this.workers.configure({ source: () => (this.content ?? content).source(), options: this.options });
    const heightRange: [number, number] = this.options.hasSky ? [-64, 320] : [0, 128];
    this.state.update({ dimension: content.dimension, cutY: null, heightRange });
    this.reload(false, content);
    content.shown?.();
  }

  /** Reads the same dimension afresh, as `content` now gives it. What is on screen stays meanwhile. */
  refresh(content: TerrainContent): void {
    const isOther = content !== this.content;
    if (isOther) this.content?.close?.();
    this.content = content;
    this.workers.configure({ source: () => (this.content ?? content).source() });
    this.stream.rebuild();
    if (isOther) content.shown?.();
  }

  /** The same terrain in newer files. Nothing is built again but what `stream.markChanged` names. */
  renew(content: TerrainContent, world: LookSpec['world']): void {
    this.content = content;
    this.look = { ...this.look, world };
  }

  /** Builds everything again on an empty GPU. */
  reload(isContextLost: boolean, content?: TerrainContent): void {
    const { regions, exactRegions } = this.stream;
    this.stream.reset(content?.regions ?? regions.list, content ? content.exactRegions : exactRegions?.list);
    this.tiles?.reset(isContextLost);
    // A fresh builder sends its textures again.
    this.workers.configure({});
  }

  setLook(change: Partial<LookSpec>): void {
    this.look = { ...this.look, ...change };
    const { packs, recordedPacks = [], mappings, world } = this.look;
    const isPlain = packs.length + recordedPacks.length + mappings.length === 0 && !world;
    this.workers.configure({ look: isPlain ? null : this.look });
    this.problems.set('look', []);
    // Other packs mean other textures, and the old ones would keep their layers for ever.
    if (change.packs || change.recordedPacks) this.reload(false);
    else this.stream.rebuild();
  }

  setBlockIds(blockIds: BlockIds | null): void {
    this.setOptions({ blockIds });
  }

  /** Leaves out the blocks above `y`. Null shows them all. */
  setCutY(y: number | null): void {
    const cutY = y === null ? null : Math.floor(y);
    this.setOptions({ cutY });
    this.state.update({ cutY });
  }

  /** Where a ray meets the ground on screen. Quick, and only as exact as the tiles that are drawn. */
  castRay(origin: Vec3, direction: Vec3): Vec3 | null {
    return this.stream.ground.castRay(origin, direction, this.stream.heightRange);
  }

  async blockAt(x: number, y: number, z: number): Promise<BlockAnswer | null> {
    const [blockX, blockY, blockZ] = [x, y, z].map(Math.floor);
    if (!this.content || ![x, y, z].every((value) => Math.abs(value) < WORLD_BORDER)) return null;
    return this.workers.call(async (worker) => {
      const { content } = this;
      const answer = await worker.blockAt(blockX, blockY, blockZ);
      const problems = answer || content !== this.content ? [] : await worker.takeProblems();
      this.problems.add('world', problems);
      return answer;
    });
  }

  /** Textures take what they need, up to their share, and the stream gets the rest. */
  private shareMemory(bytes: number): void {
    const { tiles } = this;
    if (tiles && tiles.textures.budget !== bytes * TEXTURE_SHARE) {
      tiles.textures.budget = bytes * TEXTURE_SHARE;
      if (tiles.textures.isOverBudget) this.reload(false);
    }
    // The GPU's largest texture bounds it too, with room for the gaps between meshes.
    const rest = Math.min(tiles?.arena.maxBytes ?? Infinity, bytes - (tiles?.textures.bytes ?? 0));
    if (rest === this.streamBudget) return;
    this.streamBudget = rest;
    this.stream.setMemoryBudget(rest);
  }

  private close(): void {
    this.listeners.clear();
    this.content?.close?.();
    this.content = null;
    this.stream.reset([]);
    this.workers.dispose(new Error('the viewer has been disposed'));
  }

  private setOptions(change: Partial<BuildOptions>): void {
    if (Object.entries(change).every(([key, value]) => this.options[key as keyof BuildOptions] === value)) return;
    this.options = { ...this.options, ...change };
    this.workers.configure({ options: this.options });
    this.stream.rebuild();
  }
}
