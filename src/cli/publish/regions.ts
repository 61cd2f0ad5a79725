import { stat } from 'node:fs/promises';
import type { RegionPos } from '../../lod/region-map';
import { entriesIn, joinBundle, jsonOf, LINKS_ENTRY, REGION_TIER, splitBundle } from '../../store/format/bundle';
import type { ReportProblem } from '../../voxel/problem';
import { regionsDrawn } from '../../world/backdrop';
import type { FoundWorld } from '../../world/find-worlds';
import type { Dimension, Region } from '../../world/world';
import type { Bundlers } from '../bundles/bundlers';
import { entryOf, readEntries } from '../bundles/entries';
import { hashOf } from '../bundles/files';
import { placeOf, regionKey } from '../bundles/place';
import type { BundleJob } from '../bundles/region-bundler';
import { BUNDLE_NAME, folderOfDimension, type OutFolder } from './out-folder';

export interface Shard {
  /** From 1. */
  index: number;
  count: number;
}

/** A region whose bundles are in the site's folder. */
export interface BuiltRegion extends RegionPos {
  dimension: string;
  tiles: string;
  chunks: string;
  chunkCount: number;
}

export interface RegionWork {
  save: Pick<FoundWorld, 'world' | 'tree'>;
  out: OutFolder;
  bundlers: Bundlers;
  report: ReportProblem;
  /** After each region. */
  progress(done: number, total: number, chunksBuilt: number): void;
}

/** Decided by the region's position alone, so that shards agree even if the save gains a region while they start. */
function isInShard(id: string, region: RegionPos, { index, count }: Shard): boolean {
  const offset = Number.parseInt(hashOf(`${id} ${region.z >> 3} ${region.x >> 3}`).slice(0, 6), 16);
  return (offset + (region.x & 7) + (region.z & 7) * 8) % count === index - 1;
}

/** The bundles that this or a killed build last wrote for a region. */
async function earlierOf(out: OutFolder, folder: string, names: readonly string[]): Promise<BundleJob['earlier']> {
  const times = await Promise.all(names.map(async (name) => (await stat(out.at(folder, name))).mtimeMs));
  const tiles = out.at(folder, names[times.indexOf(Math.max(...times))]);
  const [links] = await readEntries(tiles, REGION_TIER, [LINKS_ENTRY]);
  return { tiles, chunks: out.at(folder, jsonOf<string>(links)) };
}

/** Brings the bundles of a shard's regions up to date. A build that is killed keeps the regions that it had written. */
export async function buildRegions(work: RegionWork, shard: Shard): Promise<BuiltRegion[]> {
  const { save, out, bundlers, report } = work;
  const tasks: (() => Promise<BuiltRegion>)[] = [];
  let chunksBuilt = 0;

  async function plan(dimension: Dimension): Promise<void> {
    const { id, regions } = dimension;
    const folder = folderOfDimension(id);
    const own = new Map(regions.map((region) => [regionKey(region), region]));
    const existing = new Map<string, string[]>();
    for (const name of await out.enter(folder)) {
      const [, kind, key, ending] = BUNDLE_NAME.exec(name) ?? [];
      if (kind === 'r' && ending === 'tiles') existing.set(key, [...(existing.get(key) ?? []), name]);
    }
    async function build(region: Region): Promise<BuiltRegion> {
      const key = regionKey(region);
      const names = existing.get(key);
      const earlier = names ? await earlierOf(out, folder, names).catch(() => null) : null;
      const job = { ...placeOf(save, id, region, (at) => own.get(at)), earlier, wantsChunks: true };
      const bundled = await bundlers.inTurn((bundler) => bundler.bundle(job));
      bundled.problems.forEach(report);
      chunksBuilt += bundled.changed.length;
      const chunks = await out.putBundle(folder, `r.${key}`, 'chunks', bundled.chunks as Uint8Array);
      const entries = splitBundle(bundled.tiles, entriesIn(REGION_TIER)).with(
        LINKS_ENTRY,
        entryOf(JSON.stringify(chunks)),
      );
      const tiles = await out.putBundle(folder, `r.${key}`, 'tiles', joinBundle(entries));
      return { dimension: id, x: region.x, z: region.z, tiles, chunks, chunkCount: bundled.chunkCount };
    }
    for (const region of regionsDrawn(save.world, dimension)) {
      if (isInShard(id, region, shard)) tasks.push(() => build(region));
    }
  }
  for (const dimension of save.world.dimensions) await plan(dimension);

  const built: BuiltRegion[] = [];
  const queue = tasks.values();
  const takeTasks = async (): Promise<void> => {
    for (const task of queue) work.progress(built.push(await task()), tasks.length, chunksBuilt);
  };
  // One more than there are threads, so that none waits while files are written.
  await Promise.all(Array.from({ length: bundlers.threadCount + 1 }, takeTasks));
  return built;
}
