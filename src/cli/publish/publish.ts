import { type Manifest, SITE_FORMAT, type SiteDimension } from '../../store/format/manifest';
import { MANIFEST_NAME } from '../../store/format/routes';
import type { World } from '../../world/world';
import { folderOfDimension, type OutFolder } from './out-folder';
import { dropReceipt, dropReceipts, readReceipts, writeReceipt } from './receipts';
import { type BuiltRegion, buildRegions, type RegionWork, type Shard } from './regions';
import { buildUpperLevels, bundlesOf } from './upper-levels';

/** Until the manifest is replaced, which is the last write, the site that was there is served unharmed. */
async function finish(
  out: OutFolder,
  { name, version, spawn, dimensions }: World,
  regions: BuiltRegion[],
): Promise<Manifest> {
  const built: SiteDimension[] = [];
  for (const { id } of dimensions) {
    const own = regions.filter(({ dimension, chunkCount }) => dimension === id && chunkCount > 0);
    if (own.length > 0) built.push(await buildUpperLevels(out, id, own));
  }
  if (built.length === 0) throw new Error(`No finished chunk of ${name} could be read.`);
  await out.putViewer();
  const manifest: Manifest = {
    format: SITE_FORMAT,
    name,
    version,
    spawn: spawn && { dimension: spawn.dimension, x: spawn.x, y: spawn.y, z: spawn.z },
    dimensions: built,
    viewer: out.viewerFiles,
  };
  const isNew = await out.put(MANIFEST_NAME, Buffer.from(JSON.stringify(manifest)));
  // The terrain of the build before stays too, for the pages that have it open.
  const inUse = isNew
    ? await Promise.all([...built, ...(out.manifest?.dimensions ?? [])].map((each) => bundlesOf(out, each)))
    : null;
  await out.prune(inUse && new Set([...inUse.flat(), ...manifest.viewer, ...regions.flatMap(pathsOf)]));
  await dropReceipts(out);
  return manifest;
}

/**
 * The paths of a region's bundles. Those of a region with no finished chunk are kept too, so the next build skips it.
 */
function pathsOf({ dimension, tiles, chunks }: BuiltRegion): string[] {
  return [tiles, chunks].map((name) => folderOfDimension(dimension) + name);
}

export async function publishWhole(work: RegionWork): Promise<Manifest> {
  return finish(work.out, work.save.world, await buildRegions(work, { index: 1, count: 1 }));
}

export async function publishShard(work: RegionWork, shard: Shard): Promise<void> {
  await dropReceipt(work.out, shard);
  await writeReceipt(work.out, shard, await buildRegions(work, shard));
}

export async function mergeShards({ out, save }: RegionWork): Promise<Manifest> {
  return finish(out, save.world, await readReceipts(out));
}
