import { type FSWatcher, watch } from 'node:fs';
import { lstat, readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { TreeSpec } from '../../files/file-tree';
import { baseName, folderOf } from '../../files/paths';
import type { RegionFile } from '../../formats/anvil/world';
import { regionKey } from '../bake/place';

/** The game no longer writes `.mcr`, so a new one is somebody's copy. */
const NEW_REGION = /^r\.(-?\d{1,5})\.(-?\d{1,5})\.(mca|linear)$/;
const STATS_AT_ONCE = 64;
/** Looking at every file takes at most a twentieth of the time. */
const REST_AFTER_SWEEP = 20;
/** A file that is empty or gone may be in the middle of being replaced. */
const REPLACED_WITHIN_MS = 1500;
const HEADER_BYTES = 8192;

export interface Sighting {
  x: number;
  z: number;
  /** Null once it is gone. */
  file: RegionFile | null;
  /** Changes whenever the file does. */
  signature: string;
}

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
export class RegionWatch {
  private readonly known = new Map<string, Sighting>();
  private readonly files: Map<string, RegionFile>;
  /** The places that `files` covers, each with one file only. */
  private readonly taken: Set<string>;
  private readonly hinted = new Set<string>();
  private readonly emptySince = new Map<string, number>();
  private readonly watchers: FSWatcher[] = [];
  private folders: string[] = [];
  private placeOf: (path: string) => string = (path) => path;
  private nextSweep = 0;

  private constructor(regions: readonly RegionFile[]) {
    this.files = new Map(regions.map((file) => [file.path, file]));
    this.taken = new Set(regions.map(regionKey));
  }

  static async open(tree: TreeSpec, regions: readonly RegionFile[]): Promise<RegionWatch> {
    const watcher = new RegionWatch(regions);
    const { path: given, zip } = rootOf(tree);
    const root = await realpath(given);
    const isFolder = (await stat(root)).isDirectory();
    watcher.placeOf = (path) => (isFolder ? join(root, zip ?? path) : root);
    if (isFolder && !zip) watcher.folders = [...new Set(regions.map(({ path }) => folderOf(path)))];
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

  /** The regions that differ from the last call: at first, all. */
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
    const leastBytes = isKnown && this.folders.length > 0 && path.endsWith('.mca') ? HEADER_BYTES : 1;
    if (info?.isFile() && info.size >= leastBytes) {
      this.emptySince.delete(path);
      const file = this.files.get(path) ?? { x, z, path, size: info.size };
      this.files.set(path, file);
      this.taken.add(regionKey(file));
      return { x, z, file, signature: `${info.size} ${info.mtimeMs} ${info.ctimeMs}` };
    }
    if (!this.files.has(path)) return null;
    const since = this.emptySince.get(path) ?? performance.now();
    this.emptySince.set(path, since);
    if (isKnown && performance.now() - since < REPLACED_WITHIN_MS) return null;
    this.emptySince.delete(path);
    this.files.delete(path);
    this.taken.delete(regionKey(place));
    return { x, z, file: null, signature: 'gone' };
  }

  private newRegion(path: string): { x: number; z: number } | null {
    const match = NEW_REGION.exec(baseName(path));
    const place = match && { x: Number(match[1]) | 0, z: Number(match[2]) | 0 };
    return place && !this.taken.has(regionKey(place)) ? place : null;
  }
}
