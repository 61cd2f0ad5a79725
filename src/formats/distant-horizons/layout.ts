import { baseName, folderOf } from '../../files/paths';
import { dimensionOfNumber, END, NETHER, OVERWORLD } from '../../voxel/game';
import { withNamespace } from '../../voxel/state';

/** What a store's path tells. */
export interface StorePlace {
  /** The folder of the save or the server that it belongs to. */
  root: string;
  /** Undefined where the path does not say. */
  dimension?: string;
  /** Tells apart the worlds of one server: the hash of a seed. */
  seedHash?: string;
}

const USUAL_NAME = /^DistantHorizons\.sqlite$/i;
const VANILLA = [OVERWORLD, NETHER, END];

export function placeOf(path: string): StorePlace {
  const folder = folderOf(path);
  if (!USUAL_NAME.test(baseName(path))) return { root: folder };

  // In a save, each dimension has a `data` folder.
  const custom = /^((?:.*\/)?)dimensions\/([^/]+)\/(.+)\/data\/$/.exec(folder);
  if (custom) return { root: custom[1], dimension: `${custom[2]}:${custom[3]}` };
  const numbered = /^((?:.*\/)?)DIM(-?\d+)\/data\/$/.exec(folder);
  if (numbered) return { root: numbered[1], dimension: dimensionOfNumber(Number(numbered[2])) };
  if (baseName(folder) === 'data') return { root: folderOf(folder) };

  // For a server, each has a folder like `the_nether`, or from version 2.3 `<hash>@minecraft@@the_nether`.
  const named = /^(?:([^@]+)@)?([^@]+)@@(.+)$/.exec(baseName(folder));
  if (named) return { root: folderOf(folder), dimension: `${named[2]}:${named[3]}`, seedHash: named[1] };
  const dimension = withNamespace(baseName(folder));
  return VANILLA.includes(dimension) ? { root: folderOf(folder), dimension } : { root: folder };
}

/** The mod escapes a server's name as in a URL's query. */
export function nameOfFolder(folder: string): string {
  const name = baseName(folder);
  try {
    return decodeURIComponent(name.replaceAll('+', ' '));
  } catch {
    return name;
  }
}

/** The Y of a dimension's lowest block, which the store does not hold. Only the overworld of 1.18 and later is below 0. */
export function floorOf(dimension: string, height: number): number {
  return height <= 256 || dimension === NETHER || dimension === END ? 0 : -64;
}
