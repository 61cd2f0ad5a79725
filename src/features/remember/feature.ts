import type { LookSpec } from '../../blocks/packs/pack-look';
import { isDropped } from '../../files/dropped';
import { TileDatabase, type TileSetLabel } from '../../store/browser/tile-database';
import { TileSet } from '../../store/browser/tile-set';
import { labelOf } from '../../store/browser/tile-set-label';
import type { SaveSpec } from '../../stream/source-spec';
import type { Feature } from '../../viewer/feature';
import type { Input } from '../../viewer/opener';
import type { TileRecipe } from '../../viewer/shown-terrain';
import type { Viewer } from '../../viewer/viewer';
import type { ChunkPos } from '../../voxel/column';
import { Observable } from '../../voxel/observable';
import { messageOf } from '../../voxel/problem';
import { regionsDrawn } from '../../world/backdrop';
import { hasFiles } from '../../world/world';
import type { ImportProgress } from './importer';
import { RememberedTiles } from './remembered-tiles';
import { SaveStamps } from './save-stamps';

export interface ImportStatus extends ImportProgress {
  world: string;
  /** Regions. */
  total: number;
  phase: 'running' | 'ended' | 'cancelled';
  error?: string;
}

export interface RememberState {
  /** The import under way, or else the last one. */
  import: ImportStatus | null;
  /** What is shown is a dropped folder, which refreshes by itself. */
  isFollowing: boolean;
}

/** Keeps far terrain in the browser between visits, and a dropped folder up to date. */
export default class Remember implements Feature {
  readonly database: TileDatabase;
  readonly state = new Observable<RememberState>({ import: null, isFollowing: false });
  private shown: RememberedTiles | null = null;
  private look: LookSpec = { packs: [], mappings: [], world: null };
  private importing: { stop: AbortController; tileSet?: TileSet } | null = null;

  constructor(private readonly viewer: Viewer) {
    this.database = new TileDatabase((write) => viewer.work.track(write));
  }

  async start(): Promise<void> {
    void this.database.list();
  }

  /**
   * Swaps the `File` copies that came back from the worker for the dropped ones, which alone can be refreshed from
   * disk.
   */
  async take({ tree, worlds }: Input): Promise<null> {
    const dropped = new Map(tree.kind === 'files' ? tree.files.map(({ path, file }) => [path, file]) : []);
    for (const entry of worlds.flatMap((world) => (world.tree.kind === 'files' ? world.tree.files : []))) {
      entry.file = dropped.get(entry.path) ?? entry.file;
    }
    if (this.shown) this.followIfDropped(this.shown.saveStamps);
    return null;
  }

  /** The dimensions of the open save that can be imported. */
  importable(): SaveSpec[] {
    const { saves, terrain } = this.viewer;
    const { open } = saves.state.getState();
    if (!open || !this.shown || terrain.content?.save !== this.shown.saveStamps.spec) return [];
    return open.world.dimensions.flatMap(({ id }) => saves.sourceOf(id) ?? []);
  }

  /** Stores every region of these dimensions in the background. It continues when another world is opened. */
  async import(specs: readonly SaveSpec[]): Promise<void> {
    const { database, look, viewer } = this;
    const world = viewer.saves.state.getState().open?.world;
    if (!world || this.importing) return;
    const stop = new AbortController();
    this.importing = { stop };
    const total = specs.reduce((sum, spec) => sum + regionsDrawn(spec.world, spec.dimension).length, 0);
    let status: ImportStatus = { world: world.name, dimension: '', total, done: 0, failed: 0, phase: 'running' };
    const publish = (change: Partial<ImportStatus>): void => {
      status = { ...status, ...change };
      this.state.update({ import: status });
    };
    publish({ dimension: specs[0].dimension.id });
    const { dimension: shown, cutY } = viewer.state.getState();
    const dimensions = specs.map((spec) => (spec.dimension.id === shown ? { spec, cutY } : { spec }));
    const tileSetOf = (label: TileSetLabel): TileSet => {
      const tileSet = this.tileSetOf(label);
      this.importing = { stop, tileSet };
      return tileSet;
    };
    const onProgress = (progress: ImportProgress): unknown => stop.signal.aborted || publish(progress);
    try {
      const { importWorld } = await import('./importer');
      await importWorld(
        { look, dimensions },
        { pool: viewer.pool, database, tileSetOf, signal: stop.signal, onProgress },
      );
      publish({ phase: stop.signal.aborted ? 'cancelled' : 'ended' });
    } catch (error) {
      publish({ phase: 'ended', error: messageOf(error) });
    }
    stop.abort();
    this.importing = null;
    await database.list();
  }

  cancelImport(): void {
    this.importing?.stop.abort();
  }

  /** Deletes the stored tiles of one world, or with null those of all. */
  async clear(world: string | null): Promise<void> {
    const isMeant = (tileSet: TileSet | undefined): boolean => world === null || tileSet?.label.world === world;
    if (isMeant(this.importing?.tileSet)) this.cancelImport();
    await this.database.clear(world);
    if (isMeant(this.shown?.tileSet)) this.shown?.tileSet.forget();
    if (!this.importing) this.state.update({ import: null });
  }

  storeFor({ content, cutY, look }: TileRecipe): RememberedTiles | null {
    const { save } = content;
    const last = this.shown;
    this.look = look;
    if (last?.saveStamps.spec !== save) this.release(last);
    if (!save || !hasFiles(save.files)) {
      this.shown = null;
      this.state.update({ isFollowing: false });
      return null;
    }
    const saveStamps = last?.saveStamps.spec === save ? last.saveStamps : this.begin(save);
    const tileSet = this.tileSetOf(labelOf(save, cutY, look));
    this.shown = new RememberedTiles(tileSet, saveStamps, (problems) => {
      if (this.isShown(save)) this.viewer.log.add('world', problems);
    });
    return this.shown;
  }

  /** The view and an import share a tile set, so that each finds what the other has made. */
  private tileSetOf(label: TileSetLabel): TileSet {
    const inUse = [this.importing?.tileSet, this.shown?.tileSet].find((tileSet) => tileSet?.label.id === label.id);
    return inUse ?? new TileSet(this.database, label);
  }

  /** Its workers end once the tiles that were made from it have been written. */
  private release(tiles: RememberedTiles | null): void {
    if (tiles) void this.database.flush().then(() => tiles.saveStamps.checker.dispose());
  }

  private isShown(save: SaveSpec): boolean {
    return this.viewer.terrain.content?.save === save;
  }

  private begin(save: SaveSpec): SaveStamps {
    const saveStamps = new SaveStamps(save, this.viewer.pool, this.viewer.signal);
    this.state.update({ isFollowing: false });
    this.followIfDropped(saveStamps);
    return saveStamps;
  }

  private followIfDropped(saveStamps: SaveStamps): void {
    const { spec } = saveStamps;
    const isLive = spec.files.kind === 'files' && spec.files.files.some(({ file }) => isDropped(file));
    if (!isLive || !this.isShown(spec) || this.state.getState().isFollowing) return;
    const { workers } = this.viewer.terrain;
    this.state.update({ isFollowing: true });
    void workers.tellAll((worker) => worker.expectRenewals());
    const host = {
      workers,
      finder: this.viewer.worldFinder,
      isShown: () => this.isShown(spec),
      renewed: this.renewed.bind(this, spec),
    };
    void import('./folder-follower').then(({ FolderFollower }) => new FolderFollower(saveStamps, host).follow());
  }

  private renewed(save: SaveSpec, chunks: ChunkPos[], paths: string[]): void {
    const { log, saves, terrain } = this.viewer;
    const changed = new Set(chunks.map(String));
    // Problems that remain are reported again when those chunks are read.
    log.withdraw('world', ({ file = '', chunk, dimension }) => {
      return dimension !== undefined && paths.includes(file) && (!chunk || changed.has(String(chunk)));
    });
    saves.renew(save);
    if (chunks.length > 0) terrain.stream.markChanged(chunks);
  }
}
