import type { RegionPos } from '../../lod/region-map';
import { ByteLoadCache, LoadCache } from '../../tasks/lru-cache';
import type { ChunkPos } from '../../voxel/column';
import { ancestorTile, chunksOfTile, REGION_LEVEL, type Tile, tileKey, tileOfChunk } from '../../voxel/tile';
import {
  chunkEntry,
  entriesIn,
  GROUP_TIER,
  jsonOf,
  LINKS_ENTRY,
  NO_ENTRY,
  REGION_CHUNKS,
  REGION_TIER,
  TOP_TIER,
  tileEntry,
} from '../format/bundle';
import { type BundleRef, type GroupLinks, placeInGroup, regionsOf, type SiteDimension } from '../format/manifest';
import { BundleFile, type SiteHost } from './bundle-file';
import { KEPT_CHUNK_BYTES, type TerrainClient } from './terrain-client';

const KEPT_INDEXES = 512;
const KEPT_WHOLE_FILES_BYTES = 96 * 2 ** 20;

/** One dimension of a built site. */
export class SiteClient implements TerrainClient {
  readonly regions: RegionPos[];
  private readonly closing = new AbortController();
  private readonly host: SiteHost = {
    servesRanges: null,
    wholeFiles: new ByteLoadCache(KEPT_WHOLE_FILES_BYTES),
    closed: this.closing.signal,
  };
  private readonly chunks = new ByteLoadCache(KEPT_CHUNK_BYTES);
  /** The bundles above the regions, by the key of their top tile. */
  private readonly names: Map<string, string>;
  private readonly files = new LoadCache<string, BundleFile>(KEPT_INDEXES);
  private readonly links = new LoadCache<string, GroupLinks>(KEPT_INDEXES);

  constructor(
    private readonly manifestUrl: URL,
    private readonly dimension: SiteDimension,
  ) {
    this.regions = regionsOf(dimension);
    const named = (refs: BundleRef[], level: number): [string, string][] =>
      refs.map(({ x, z, file }) => [tileKey({ level, x, z }), file]);
    this.names = new Map([...named(dimension.groups, GROUP_TIER.top), ...named(dimension.tops, TOP_TIER.top)]);
  }

  has(): boolean {
    return true;
  }

  async tile(tile: Tile): Promise<Uint8Array> {
    const tier = [TOP_TIER, GROUP_TIER].find(({ bottom }) => tile.level >= bottom) ?? REGION_TIER;
    const top = ancestorTile(tile, tier.top);
    const name = tier === REGION_TIER ? (await this.linksOf(top))?.tiles : this.names.get(tileKey(top));
    return name ? (await this.file(name, entriesIn(tier))).entry(tileEntry(tier, tile)) : NO_ENTRY;
  }

  chunk(x: number, z: number): Promise<Uint8Array> {
    return this.chunks.load(`${x},${z}`, async () => {
      return (await this.chunkFile(tileOfChunk([x, z], REGION_LEVEL)))?.entry(chunkEntry(x, z)) ?? NO_ENTRY;
    });
  }

  async chunksIn(x: number, z: number): Promise<ChunkPos[]> {
    const region = { level: REGION_LEVEL, x, z };
    const starts = await (await this.chunkFile(region))?.starts();
    return starts
      ? chunksOfTile(region).filter((chunk) => starts[chunkEntry(...chunk) + 1] > starts[chunkEntry(...chunk)])
      : [];
  }

  close(): void {
    this.closing.abort();
    this.chunks.clear();
    this.host.wholeFiles.clear();
  }

  private async chunkFile(region: Tile): Promise<BundleFile | null> {
    const name = (await this.linksOf(region))?.chunks;
    return name ? this.file(name, REGION_CHUNKS) : null;
  }

  private async linksOf(region: Tile): Promise<GroupLinks[number]> {
    const name = this.names.get(tileKey(ancestorTile(region, GROUP_TIER.top)));
    if (!name) return null;
    const load = async (): Promise<GroupLinks> =>
      jsonOf(await (await this.file(name, entriesIn(GROUP_TIER))).entry(LINKS_ENTRY));
    return (await this.links.load(name, load))[placeInGroup(region)];
  }

  private file(name: string, entries: number): Promise<BundleFile> {
    // The leading dot keeps every request on the site's own host, whatever its manifest says.
    const url = new URL(`./${this.dimension.folder}${name}`, this.manifestUrl);
    return this.files.load(name, async () => new BundleFile(url, entries, this.host));
  }
}
