import { readFile } from 'node:fs/promises';
import {
  entriesIn,
  GROUP_TIER,
  joinBundle,
  jsonOf,
  LINKS_ENTRY,
  NO_ENTRY,
  REGION_TIER,
  type Tier,
  TOP_TIER,
  tileEntry,
} from '../../store/format/bundle';
import {
  type BundleRef,
  GROUP_REGIONS,
  type GroupLinks,
  placeInGroup,
  type SiteDimension,
} from '../../store/format/manifest';
import { ancestorTile, childTiles, REGION_LEVEL, type Tile, tileKey } from '../../voxel/tile';
import { entryOf, parentEntry, readEntries } from '../bundles/entries';
import { hashOf } from '../bundles/files';
import { regionKey } from '../bundles/place';
import { folderOfDimension, type OutFolder } from './out-folder';
import type { BuiltRegion } from './regions';

/** Sorted, so that the order in which regions were built leaves no trace. */
function byAncestor<T extends { x: number; z: number }>(items: readonly T[], level: number, tier: Tier): [Tile, T[]][] {
  const groups = new Map<string, [Tile, T[]]>();
  for (const item of items.toSorted((a, b) => a.z - b.z || a.x - b.x)) {
    const root = ancestorTile({ level, x: item.x, z: item.z }, tier.top);
    if (!groups.has(tileKey(root))) groups.set(tileKey(root), [root, []]);
    groups.get(tileKey(root))?.[1].push(item);
  }
  return [...groups.values()];
}

/** A tier's entries, from the tiles that are given and the parents of those. */
function entriesAbove(
  tier: Tier,
  root: Tile,
  given: ReadonlyMap<string, Uint8Array>,
  givenLevel: number,
): Uint8Array[] {
  const entries = new Array<Uint8Array>(entriesIn(tier)).fill(NO_ENTRY);
  const make = (tile: Tile): Uint8Array => {
    const children = tile.level > Math.min(tier.bottom, givenLevel) ? childTiles(tile).map(make) : [];
    const isMerged = tile.level > givenLevel && children.some(({ length }) => length > 0);
    const entry = isMerged ? parentEntry(children, tile.level) : (given.get(tileKey(tile)) ?? NO_ENTRY);
    if (tile.level >= tier.bottom) entries[tileEntry(tier, tile)] = entry;
    return entry;
  };
  make(root);
  return entries;
}

/** Writes the bundles above a dimension's regions. One whose parts are the same as in the last build is kept. */
export async function buildUpperLevels(
  out: OutFolder,
  id: string,
  regions: readonly BuiltRegion[],
): Promise<SiteDimension> {
  const folder = folderOfDimension(id);
  const before = out.manifest?.dimensions.find((dimension) => dimension.folder === folder);
  const earlier = new Map(
    [...(before?.groups ?? []), ...(before?.tops ?? [])].map(({ file }) => [file.replace(/(\.\w+){2}$/, ''), file]),
  );

  async function isCurrent(file: string, tier: Tier, links: Uint8Array): Promise<boolean> {
    const [stored] = await readEntries(out.at(folder, file), tier, [LINKS_ENTRY]);
    return Buffer.compare(stored, links) === 0 && file.includes(hashOf(await readFile(out.at(folder, file))));
  }

  async function bundle(
    tier: Tier,
    root: Tile,
    linked: unknown,
    parts: { file: string; tiles: Tile[] }[],
  ): Promise<BundleRef> {
    const [kind, below] = tier === GROUP_TIER ? ['g', REGION_TIER] : ['t', GROUP_TIER];
    const place = `${kind}.${regionKey(root)}`;
    const links = entryOf(JSON.stringify(linked));
    const old = earlier.get(place);
    if (old && (await isCurrent(old, tier, links).catch(() => false))) return { x: root.x, z: root.z, file: old };
    const given = new Map<string, Uint8Array>();
    for (const { file, tiles } of parts) {
      const entries = await readEntries(
        out.at(folder, file),
        below,
        tiles.map((tile) => tileEntry(below, tile)),
      );
      for (const [i, tile] of tiles.entries()) given.set(tileKey(tile), entries[i]);
    }
    const bytes = joinBundle(entriesAbove(tier, root, given, below.top).with(LINKS_ENTRY, links));
    return { x: root.x, z: root.z, file: await out.putBundle(folder, place, 'tiles', bytes) };
  }

  const groups: SiteDimension['groups'] = [];
  for (const [root, members] of byAncestor(regions, REGION_LEVEL, GROUP_TIER)) {
    const links: GroupLinks = new Array(GROUP_REGIONS).fill(null);
    for (const region of members) links[placeInGroup(region)] = { tiles: region.tiles, chunks: region.chunks };
    const parts = members.map(({ x, z, tiles }) => {
      const tile = { level: REGION_LEVEL, x, z };
      return { file: tiles, tiles: [tile, ...childTiles(tile)] };
    });
    groups.push({
      ...(await bundle(GROUP_TIER, root, links, parts)),
      regions: links.map((link) => (link ? 1 : 0)).join(''),
    });
  }
  const tops: BundleRef[] = [];
  for (const [root, members] of byAncestor(groups, GROUP_TIER.top, TOP_TIER)) {
    const parts = members.map(({ x, z, file }) => ({ file, tiles: [{ level: GROUP_TIER.top, x, z }] }));
    tops.push(
      await bundle(
        TOP_TIER,
        root,
        members.map(({ file }) => file),
        parts,
      ),
    );
  }
  return { id, folder, chunks: regions.reduce((sum, { chunkCount }) => sum + chunkCount, 0), groups, tops };
}

/** The paths of all the bundles that a dimension of a site uses, as far as they can be told. */
export async function bundlesOf(out: OutFolder, { folder, groups, tops }: SiteDimension): Promise<string[]> {
  const names = [...groups, ...tops].map(({ file }) => file);
  for (const { file } of groups) {
    const entries = await readEntries(out.at(folder, file), GROUP_TIER, [LINKS_ENTRY]).catch(() => []);
    for (const link of entries.flatMap(jsonOf<GroupLinks>)) if (link) names.push(link.tiles, link.chunks);
  }
  return names.map((name) => folder + name);
}
