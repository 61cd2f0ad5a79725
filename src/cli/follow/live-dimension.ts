import { loadFormat } from '../../formats/registry';
import { RegionMap } from '../../lod/region-map';
import { NO_ENTRY } from '../../store/format/bundle';
import { CHUNK_KEY } from '../../store/format/routes';
import type { ByteLoadCache } from '../../tasks/lru-cache';
import type { ChunkPos } from '../../voxel/column';
import { ancestorTile, childTiles, MAX_LEVEL, REGION_LEVEL, type Tile, tileKey, tileOfChunk } from '../../voxel/tile';
import { regionsDrawn } from '../../world/backdrop';
import type { FoundWorld } from '../../world/find-worlds';
import { chunkInSlot, slotOf } from '../../world/slots';
import type { Dimension } from '../../world/world';
import type { Bundlers } from '../bundles/bundlers';
import { entryOf, parentEntry } from '../bundles/entries';
import { placeOf, regionKey } from '../bundles/place';
import type { RegionPlace } from '../bundles/region-bundler';
import { type Config, TICK_MS } from './config';
import { Journal } from './journal';
import { LiveRegion, type RegionHost } from './live-region';
import { RegionWatch } from './region-watch';
import type { Statistics } from './statistics';
import { TileFolder } from './tile-folder';
import type { Sighting, Watch } from './watch';
import { WorldWatch } from './world-watch';

/** What all dimensions of a server have in common. */
export interface Shared {
  config: Config;
  bundlers: Bundlers;
  memory: ByteLoadCache;
  statistics: Statistics;
}

/**
 * One dimension as it is on disk now. Tiles up to a region's size are stored. Larger ones, and the chunks of level 0,
 * are quick to make and are kept only in memory.
 */
export class LiveDimension implements RegionHost {
  readonly journal = new Journal();
  readonly bundlers: Bundlers;
  readonly statistics: Statistics;
  private readonly regions = new Map<string, LiveRegion>();
  private readonly map = new RegionMap([]);
  /** The chunks of each region that were asked for in this turn of the event loop. */
  private readonly gathering = new Map<LiveRegion, { chunks: ChunkPos[]; read: Promise<(Uint8Array | null)[]> }>();
  private timer: NodeJS.Timeout | undefined;
  private isClosed = false;

  private constructor(
    private readonly save: FoundWorld,
    private readonly id: string,
    private readonly shared: Shared,
    readonly folder: TileFolder,
    private readonly watch: Watch,
  ) {
    this.bundlers = shared.bundlers;
    this.statistics = shared.statistics;
  }

  static async open(save: FoundWorld, described: Dimension, shared: Shared, store: string): Promise<LiveDimension> {
    const { regionFiles } = await loadFormat(save.world.format);
    const watch: Watch = regionFiles
      ? await RegionWatch.open(save, described, regionFiles)
      : new WorldWatch(save, described.id);
    const dimension = new LiveDimension(save, described.id, shared, await TileFolder.open(store), watch);
    if (shared.config.dirtyTrackingEnabled) watch.listen?.();
    for (const sighting of await dimension.changes()) dimension.add(sighting, false);
    for (const { x, z } of regionsDrawn(save.world, described).slice(described.regions.length)) {
      dimension.add({ x, z, region: null, signature: dimension.backdropKey }, false);
    }
    if (shared.config.dirtyTrackingEnabled) dimension.lookLater();
    return dimension;
  }

  tile(tile: Tile): Promise<Uint8Array> {
    if (!this.map.has(tile)) return Promise.resolve(NO_ENTRY);
    return this.shared.memory.load(this.keyOf(tileKey(tile)), async () => {
      if (tile.level <= REGION_LEVEL)
        return this.regions.get(regionKey(ancestorTile(tile, REGION_LEVEL)))?.tile(tile) ?? NO_ENTRY;
      const children: Uint8Array[] = [];
      // One at a time, since there may be thousands of files beneath.
      for (const child of childTiles(tile)) children.push(await this.tile(child));
      this.statistics.tilesBuilt++;
      return parentEntry(children, tile.level);
    });
  }

  chunk(x: number, z: number): Promise<Uint8Array> {
    const region = this.regions.get(regionKey({ x: x >> 5, z: z >> 5 }));
    if (!region) return Promise.resolve(NO_ENTRY);
    return this.shared.memory.load(this.keyOf(`${CHUNK_KEY}/${x}/${z}`), async () => {
      const entry = await this.readChunk(region, [x, z]);
      if (!entry) region.withheld.add(slotOf(x, z));
      if (entry?.length) this.statistics.chunksPacked++;
      // Build the region's bundle now, so that a later save can be compared with its stamps.
      region.prepare();
      return entry ?? NO_ENTRY;
    });
  }

  async list(x: number, z: number): Promise<Uint8Array> {
    const region = this.regions.get(regionKey({ x, z }));
    const chunks = region ? await this.bundlers.call((bundler) => bundler.chunksIn(this.placeOf(region.sighting))) : [];
    return entryOf(JSON.stringify(chunks));
  }

  placeOf(region: Sighting): RegionPlace {
    return placeOf(
      { ...this.save, world: this.watch.world },
      this.id,
      region,
      (key) => this.regions.get(key)?.sighting.region,
    );
  }

  announce(region: Sighting, slots: readonly number[]): void {
    for (const slot of slots) {
      const chunk = chunkInSlot(region, slot);
      this.shared.memory.delete(this.keyOf(`${CHUNK_KEY}/${chunk.join('/')}`));
      for (let level = 1; level <= MAX_LEVEL; level++)
        this.shared.memory.delete(this.keyOf(tileKey(tileOfChunk(chunk, level))));
    }
    this.journal.announce(region, slots);
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
    this.watch.close?.();
  }

  /** Tiles that were stored over another backdrop are out of date. */
  private get backdropKey(): string {
    return this.watch.world.backdrop?.decodingKey ?? '';
  }

  private async changes(): Promise<Sighting[]> {
    const sightings = await this.watch.changes();
    return sightings.map((sighting) => ({ ...sighting, signature: sighting.signature + this.backdropKey }));
  }

  private keyOf(key: string): string {
    return `${this.save.location} ${this.id} ${key}`;
  }

  private async readChunk(region: LiveRegion, chunk: ChunkPos): Promise<Uint8Array | null> {
    let batch = this.gathering.get(region);
    if (!batch) {
      const chunks: ChunkPos[] = [];
      const read = new Promise(setImmediate).then(() => {
        this.gathering.delete(region);
        return this.bundlers.call((bundler) => bundler.columns(this.placeOf(region.sighting), chunks));
      });
      batch = { chunks, read };
      this.gathering.set(region, batch);
    }
    const index = batch.chunks.push(chunk) - 1;
    return (await batch.read)[index];
  }

  private add(sighting: Sighting, isNew: boolean): LiveRegion {
    const region = new LiveRegion(sighting, this, isNew);
    this.regions.set(regionKey(sighting), region);
    this.map.add(sighting);
    return region;
  }

  private lookLater(): void {
    const { dirtyTrackingInterval, generateOnChunkLoad } = this.shared.config;
    this.timer = setTimeout(async () => {
      for (const sighting of await this.changes()) {
        const region = this.regions.get(regionKey(sighting)) ?? this.add(sighting, true);
        region.changed(sighting, generateOnChunkLoad);
      }
      if (!this.isClosed) this.lookLater();
    }, dirtyTrackingInterval * TICK_MS).unref();
  }
}
