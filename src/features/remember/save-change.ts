import { filesBeside, pathOfFile } from '../../files/dropped';
import type { TreeSpec } from '../../files/file-tree';
import type { Dimension, Region, World } from '../../world/world';

/** Dropped files by path. */
export type Listing = Map<string, File>;

export interface RegionChange {
  region: Region;
  /** Those of the chunks that are shown, and those in the newer files. */
  known: Uint32Array;
  stamps: Uint32Array;
}

/** A dropped dimension as it is after the game has saved. */
export interface SaveChange {
  files: Listing;
  world: World;
  dimension: Dimension;
  regions: RegionChange[];
  /** Of the files that are new, newer or gone. */
  paths: string[];
}

export interface ChangeFinder {
  /** The folders that may change, as they are now. */
  list(): Promise<Listing>;
  /** Null if nothing has changed, or if the game seems to be in the middle of writing it. */
  find(listing: Listing): Promise<SaveChange | null>;
}

export function isSameFile(a: File | undefined, b: File | undefined): boolean {
  return a?.lastModified === b?.lastModified && a?.size === b?.size;
}

export function listingOf(files: TreeSpec): Listing {
  return new Map(files.kind === 'files' ? files.files.map(({ path, file }) => [path, file]) : []);
}

export function treeOf(listing: Iterable<[string, File]>): TreeSpec {
  return { kind: 'files', files: Array.from(listing, ([path, file]) => ({ path, file })) };
}

/** What is now in the folders of these files. */
export async function listBeside(files: readonly File[]): Promise<Listing> {
  return new Map((await Promise.all(files.map(filesBeside))).flat().map((file) => [pathOfFile(file), file]));
}
