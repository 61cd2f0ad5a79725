import type { LookSpec } from '../blocks/packs/pack-look';
import type { RegionPos } from '../lod/region-map';
import { skyKindOf } from '../render/atmosphere';
import type { GpuTile, GpuTiles } from '../render/gpu-tiles';
import type { BlockIds } from '../shaders/block-ids';
import type { SectionStore } from '../stream/section-store';
import type { SaveSpec, SourceSpec } from '../stream/source-spec';
import { type MeshSink, TerrainStream } from '../stream/terrain-stream';
import type { BlockAnswer } from '../stream/terrain-worker';
import type { BuildOptions } from '../stream/tile-builder';
import { WorkerPool, workersFor } from '../stream/worker-pool';
import type { Observable } from '../voxel/observable';
import type { ProblemLog } from './problem-log';
import type { ViewerState } from './state';

/** One dimension of whatever is open. */
export interface TerrainContent {
  dimension: string;
  /** More are added as `stream.markChanged` names their chunks. */
  regions: readonly RegionPos[];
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

/** Without WebGL2 nothing is ever asked for, so nothing arrives. */
const NO_SINK: MeshSink<GpuTile> = {
  addTextures: () => {},
  upload: (tile) => ({ tile, sections: [], bytes: 0, bottom: Infinity, top: -Infinity }),
  free: () => {},
};

/** Which terrain the workers build, and how. */
export class Terrain {
  readonly pool = new WorkerPool(
    () => new Worker(new URL('../../workers/terrain.ts', import.meta.url), { type: 'module' }),
    workersFor(navigator.hardwareConcurrency || 2),
  );
  readonly stream: TerrainStream<GpuTile>;
  content: TerrainContent | null = null;
  /** For content that has no store of its own. Asked whenever all is built again. */
  storeFor: (recipe: TileRecipe) => SectionStore | null = () => null;
  private look: LookSpec = { packs: [], mappings: [], world: null };
  private options: BuildOptions = { cutY: null, hasSky: true, blockIds: null };

  constructor(
    private readonly tiles: GpuTiles | null,
    private readonly state: Observable<ViewerState>,
    private readonly problems: ProblemLog,
    changed: () => void,
  ) {
    this.stream = new TerrainStream(this.pool, tiles ?? NO_SINK, {
      changed,
      report: (result) => {
        problems.add('world', result.problems);
        problems.add('look', result.lookProblems);
      },
    });
    this.stream.openStore = () => {
      const { content, look } = this;
      const { cutY } = this.options;
      return content && (content.store?.(cutY) ?? this.storeFor({ content, cutY, look }));
    };
  }

  /** Replaces what is shown, and frees it. */
  show(content: TerrainContent): void {
    this.content?.close?.();
    this.content = content;
    this.options = { ...this.options, cutY: null, hasSky: skyKindOf(content.dimension) === 'overworld' };
    this.pool.configure({ source: content.source, options: this.options });
    const heightRange: [number, number] = this.options.hasSky ? [-64, 320] : [0, 128];
    this.state.update({ dimension: content.dimension, cutY: null, heightRange });
    this.reload(false, content.regions);
    content.shown?.();
  }

  /** Reads the same dimension afresh, as `content` now gives it. What is on screen stays meanwhile. */
  refresh(content: TerrainContent): void {
    const isOther = content !== this.content;
    if (isOther) this.content?.close?.();
    this.content = content;
    this.pool.configure({ source: content.source });
    this.stream.rebuild();
    if (isOther) content.shown?.();
  }

  /** The same terrain in newer files. Nothing is built again but what `stream.markChanged` names. */
  renew(content: TerrainContent, world: LookSpec['world']): void {
    this.content = content;
    this.look = { ...this.look, world };
  }

  /** Builds everything again on an empty GPU. */
  reload(isContextLost: boolean, regions: readonly RegionPos[] = this.stream.regions.list): void {
    this.stream.reset(regions);
    this.tiles?.reset(isContextLost);
    // A fresh builder sends its textures again.
    this.pool.configure({});
  }

  setLook(change: Partial<LookSpec>): void {
    this.look = { ...this.look, ...change };
    const { packs, mappings, world } = this.look;
    this.pool.configure({ look: packs.length > 0 || mappings.length > 0 || world ? this.look : null });
    this.problems.set('look', []);
    // Other packs mean other textures, and the old ones would keep their layers for ever.
    if (change.packs) this.reload(false);
    else this.stream.rebuild();
  }

  setBlockIds(blockIds: BlockIds | null): void {
    this.setOptions({ blockIds });
  }

  setCutY(cutY: number | null): void {
    this.setOptions({ cutY });
    this.state.update({ cutY });
  }

  async blockAt(x: number, y: number, z: number): Promise<BlockAnswer | null> {
    const [blockX, blockY, blockZ] = [x, y, z].map(Math.floor);
    if (!this.content || ![x, y, z].every((value) => Math.abs(value) < WORLD_BORDER)) return null;
    return this.pool.call(async (worker) => {
      const { content } = this;
      const answer = await worker.blockAt(blockX, blockY, blockZ);
      const problems = answer || content !== this.content ? [] : await worker.takeProblems();
      this.problems.add('world', problems);
      return answer;
    });
  }

  private setOptions(change: Partial<BuildOptions>): void {
    if (Object.entries(change).every(([key, value]) => this.options[key as keyof BuildOptions] === value)) return;
    this.options = { ...this.options, ...change };
    this.pool.configure({ options: this.options });
    this.stream.rebuild();
  }
}
