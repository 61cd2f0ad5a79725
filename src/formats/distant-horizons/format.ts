import type { FileEntry } from '../../files/file-tree';
import { baseName, folderOf, isWithin } from '../../files/paths';
import { OVERWORLD } from '../../voxel/game';
import { messageOf, type Problem } from '../../voxel/problem';
import type { Finding, SearchScope, WorldFormat } from '../../world/format';
import type { Dimension, World } from '../../world/world';
import { StoreLevels } from './coarse';
import { StoreColumns } from './columns';
import { floorOf, nameOfFolder, placeOf } from './layout';
import { Rows } from './rows';
import { Store, type StoreFile, TOO_OLD } from './store';
import { surveyStore } from './survey';

interface StoreDimension extends Dimension {
  file: StoreFile;
  /** The Y of the lowest block. */
  floor: number;
  staleTiles: string[];
}

interface StoreWorld extends World {
  dimensions: StoreDimension[];
}

const STORE_NAME = /DistantHorizons[^/]*$/i;

/** What the Distant Horizons mod keeps of all the terrain that a player has seen: one SQLite file for each dimension. */
export const distantHorizons: WorldFormat<StoreWorld> = {
  title: 'Distant Horizons store',

  async find(scope) {
    const groups: { key: string; finding: Finding<StoreWorld> }[] = [];
    const empty: string[] = [];
    for (const entry of scope.candidates) {
      const { path } = entry;
      const problems: Problem[] = [];
      const dimension = await describeStore(scope, entry, problems);
      if (dimension === 'empty') empty.push(path);
      if (typeof dimension === 'string') continue;
      const { root: ownRoot, seedHash } = placeOf(path);
      const root = saveAround(scope, path, ownRoot) ?? ownRoot;
      const key = `${root}|${seedHash}`;
      let group = groups.find(
        (other) => other.key === key && other.finding.world.dimensions.every(({ id }) => id !== dimension.id),
      );
      if (!group) {
        group = { key, finding: { world: emptyWorld(root, nameOf(path, scope.name)), paths: [], problems: [] } };
        groups.push(group);
      }
      const { world, paths } = group.finding;
      world.dimensions[dimension.id === OVERWORLD ? 'unshift' : 'push'](dimension);
      world.lastPlayed = Math.max(world.lastPlayed ?? 0, entry.modified ?? 0) || null;
      paths.push(path, ...(dimension.file.hasLog ? [`${path}-wal`] : []));
      group.finding.problems.push(...problems);
    }
    // The mod makes a store for every dimension, visited or not.
    if (groups.length === 0 && scope.found.length === 0) {
      for (const path of empty) scope.refuse(path, 'is a Distant Horizons store with no terrain in it.');
    }
    return groups.map(({ finding }) => finding);
  },

  async open(tree, _, { id, file, floor, staleTiles }, options) {
    const report = (problem: Problem): void => options.report({ ...problem, file: file.path, dimension: id });
    const store = await Store.open(tree, file).catch((error: unknown) => messageOf(error));
    if (!(store instanceof Store)) {
      // The save in front of it is still worth showing.
      report({ severity: 'error', message: `It can no longer be read: ${store ?? 'it is not a store now'}.` });
      return { columns: { chunksIn: async () => [], read: async () => {}, forget() {} } };
    }
    const rows = new Rows(store, report);
    return {
      columns: new StoreColumns(rows, floor),
      coarse: new StoreLevels(rows, floor, new Set(staleTiles)),
      noteOn: async () => ({ isApproximate: true }),
    };
  },
};

async function describeStore(
  { tree, files, refuse }: SearchScope,
  { path, size }: FileEntry,
  problems: Problem[],
): Promise<StoreDimension | 'empty' | 'unusable'> {
  const file = { path, hasLog: files.some((other) => other.path === `${path}-wal` && other.size > 0) };
  let isStore = STORE_NAME.test(path);
  let damage: string | undefined;
  try {
    const store = await Store.open(tree, file);
    if (!store && isStore && size > 0) throw new Error('it does not have the tables of a Distant Horizons store');
    if (!store) return isStore ? 'empty' : 'unusable';
    isStore = true;
    const survey = await surveyStore(store, size, (error) => {
      damage ??= messageOf(error);
    });
    const hasOldRows = await store.hasOldRows().catch(() => false);
    if (!survey && (damage || hasOldRows)) throw new Error(damage ?? TOO_OLD);
    if (!survey) return 'empty';
    const warn = (message: string): void => void problems.push({ severity: 'warning', file: path, message });
    if (damage) warn(`Part of it cannot be read: ${damage}. The rest is shown.`);
    if (hasOldRows) warn(`Some of its terrain is not shown: ${TOO_OLD}.`);
    const { regions, height, likelyDimension, staleTiles } = survey;
    const id = placeOf(path).dimension ?? likelyDimension;
    return { id, regions, file, floor: floorOf(id, height), staleTiles };
  } catch (error) {
    // Any other database is for the SQL tab to judge.
    if (isStore) refuse(path, `cannot be shown: ${messageOf(error)}.`);
    return 'unusable';
  }
}

/** The root of the save that a store belongs behind: the one that it lies in, or the only one that was dropped with it. */
function saveAround({ found }: SearchScope, path: string, ownRoot: string): string | undefined {
  const around = found.find(({ paths }) => isWithin(path, paths));
  if (around) return around.world.root;
  const isAtTop = (root: string): boolean => folderOf(root) === '';
  return found.length === 1 && isAtTop(found[0].world.root) && isAtTop(ownRoot) ? found[0].world.root : undefined;
}

function nameOf(path: string, inputName: string): string {
  const fileName = baseName(path).replace(/\.sqlite$/i, '');
  if (!/^DistantHorizons$/i.test(fileName)) return fileName;
  return nameOfFolder(placeOf(path).root) || (/\.sqlite$/i.test(inputName) ? 'Distant Horizons' : inputName);
}

function emptyWorld(root: string, name: string): StoreWorld {
  const unknown = { version: null, dataVersion: null, lastPlayed: null, icon: null, player: null, spawn: null };
  return { format: 'distant-horizons', name, root, isApproximate: true, dimensions: [], ...unknown };
}
