import { type FSWatcher, watch } from 'node:fs';
import { lstat, readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { TreeSpec } from '../../files/file-tree';
import { folderOf } from '../../files/paths';
import type { FoundWorld } from '../../world/find-worlds';
import type { RegionFiles } from '../../world/format';
import type { Dimension, Region, World } from '../../world/world';
import { regionKey } from '../bundles/place';
import type { Sighting, Watch } from './watch';

const STATS_AT_ONCE = 64;
/** Looking at every file takes at most a twentieth of the time. */
const REST_AFTER_SWEEP = 20;
/** A file that is empty or gone may be in the middle of being replaced. */
const REPLACED_WITHIN_MS = 1500;

/** The path on disk that a tree is read from, and whether through a zip. */
function rootOf(spec: TreeSpec): { path: string; zip: string | null } {
  if (spec.kind === 'disk') return { path: spec.path, zip: null };
  if (spec.kind !== 'zip' && spec.kind !== 'part') throw new Error('it is not on disk');
  const root = rootOf(spec.parent);
  return { path: root.path, zip: root.zip ?? (spec.kind === 'zip' ? spec.path : null) };
}

/**
 * Notices changes to a dimension's region files. The system's own notices say which to look at first, and a sweep over
 * all of them finds the rest, since network disks and containers often give none.
 */
export class RegionWatch implements Watch {
  private readonly known = new Map<string, Sighting>();
  private readonly files: Map<string, Region>;
  /** The places that `files` covers, each with one file only. */
  private readonly taken: Set<string>;
  private readonly hinted = new Set<string>();
  private readonly emptySince = new Map<string, number>();
  private readonly watchers: FSWatcher[] = [];
  private folders: string[] = [];
  private placeOf: (path: string) => string = (path) => path;
  private nextSweep = 0;

  private constructor(
    readonly world: World,
    private readonly layout: RegionFiles,
    regions: readonly Region[],
  ) {
    this.files = new Map(regions.map((region) => [layout.pathOf(region), region]));
    this.taken = new Set(regions.map(regionKey));
  }

  static async open({ tree, world }: FoundWorld, { regions }: Dimension, layout: RegionFiles): Promise<RegionWatch> {
    const watcher = new RegionWatch(world, layout, regions);
    const { path: given, zip } = rootOf(tree);
    const root = await realpath(given);
    const isFolder = (await stat(root)).isDirectory();
    watcher.placeOf = (path) => (isFolder ? join(root, zip ?? path) : root);
    if (isFolder && !zip) watcher.folders = [...new Set([...watcher.files.keys()].map(folderOf))];
    return watcher;
  }

  listen(): void {
    for (const folder of this.folders) {
      try {
        const hint = (_: string, name: string | null): unknown => name && this.hinted.add(folder + name);
        this.watchers.push(watch(this.placeOf(folder), { persistent: false }, hint).on('error', () => {}));
      } catch {
        // The sweep does without.
      }
    }
  }

  async changes(): Promise<Sighting[]> {
    const start = performance.now();
    const isSweep = start >= this.nextSweep;
    const paths = new Set([...this.hinted, ...this.emptySince.keys(), ...(isSweep ? this.files.keys() : [])]);
    this.hinted.clear();
    for (const folder of isSweep ? this.folders : []) {
      for (const name of await readdir(this.placeOf(folder)).catch(() => [])) paths.add(folder + name);
    }
    const changed: Sighting[] = [];
    const queue = paths.values();
    const lookAtRest = async (): Promise<void> => {
      for (const path of queue) {
        const sighting = await this.look(path);
        if (!sighting || sighting.signature === this.known.get(regionKey(sighting))?.signature) continue;
        this.known.set(regionKey(sighting), sighting);
        changed.push(sighting);
      }
    };
    await Promise.all(Array.from({ length: STATS_AT_ONCE }, lookAtRest));
    if (isSweep) this.nextSweep = start + Math.min(performance.now() - start, paths.size / 10) * REST_AFTER_SWEEP;
    return changed;
  }

  close(): void {
    for (const watcher of this.watchers) watcher.close();
  }

  private async look(path: string): Promise<Sighting | null> {
    const place = this.files.get(path) ?? this.newRegion(path);
    if (!place) return null;
    const { x, z } = place;
    const info = await lstat(this.placeOf(path)).catch(() => null);
    const isKnown = this.known.has(regionKey(place));
    const leastBytes = isKnown && this.folders.length > 0 ? this.layout.leastBytes(path) : 1;
    if (info?.isFile() && info.size >= leastBytes) {
      this.emptySince.delete(path);
      const region = this.files.get(path) ?? { ...place, size: info.size };
      this.files.set(path, region);
      this.taken.add(regionKey(region));
      return { x, z, region, file: path, signature: `${info.size} ${info.mtimeMs} ${info.ctimeMs}` };
    }
    if (!this.files.has(path)) return null;
    const since = this.emptySince.get(path) ?? performance.now();
    this.emptySince.set(path, since);
    if (isKnown && performance.now() - since < REPLACED_WITHIN_MS) return null;
    this.emptySince.delete(path);
    this.files.delete(path);
    this.taken.delete(regionKey(place));
    return { x, z, region: null, signature: 'gone' };
  }

  private newRegion(path: string): Region | null {
    const region = this.layout.regionIn({ path, size: 0 });
    return region && !this.taken.has(regionKey(region)) ? region : null;
  }
}
