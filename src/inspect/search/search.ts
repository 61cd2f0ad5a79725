import { baseName, folderOf, isLitter } from '../../files/paths';
import { END, NETHER } from '../../formats/anvil/layout';
import { readDatBytes } from '../../formats/anvil/level';
import { readPlainDatFile } from '../../nbt/dat-file';
import { type PlainCompound, valueAt } from '../../nbt/plain';
import { messageOf } from '../../voxel/problem';
import { dimensionFolder, structuresOf } from '../records';
import type { Patch } from '../scan/patches';
import { blockEntitiesIn, type WorldReader } from '../scan/world-reader';
import { valuesInContainer } from '../server/plugin-data';
import { Findings, type Found, type SearchQuery } from './findings';
import { ThingSearch } from './saved-things';
import { findBiomes, findBlocks } from './terrain';

/** 1.13, which moved structures into the chunks. */
const STRUCTURES_IN_CHUNKS = 1519;
/** Old versions keep these with the overworld's files. */
const HOME_OF_STRUCTURE = new Map([
  ['minecraft:fortress', NETHER],
  ['minecraft:endcity', END],
]);

/** Hits at `reach` or beyond are only counted. */
export async function searchPatch(
  reader: WorldReader,
  patch: Patch,
  query: SearchQuery,
  reach: number,
): Promise<Found> {
  const out = new Findings(reach);
  const find = query.kind === 'block' ? findBlocks : query.kind === 'biome' ? findBiomes : findThings;
  await find(reader, patch, query, out);
  return out.result();
}

function findThings(reader: WorldReader, patch: Patch, query: SearchQuery, out: Findings): Promise<void> {
  const { dimension } = patch;
  const { kind } = query;
  const search = new ThingSearch(query, out);
  return reader.records(patch, (records, stored) => {
    if (kind === 'structure') {
      const detail = /^(full|postprocessed|fullchunk)$/.test(records.status ?? '') ? '' : 'In an unfinished chunk';
      for (const structure of records.structures()) search.structure(dimension, structure, detail);
      return;
    }
    if (kind !== 'entity') for (const saved of blockEntitiesIn(records, stored)) search.saved(dimension, saved);
    if (kind !== 'sign') for (const saved of records.entities()) search.saved(dimension, saved);
    if (kind !== 'data') return;
    const { x, z } = stored;
    const values = valuesInContainer(records.pluginData());
    search.pluginValues(dimension, [x * 16 + 8, 64, z * 16 + 8], `chunk ${x}, ${z}`, values);
  });
}

/** What lies outside the region files: players, the data of whole worlds, and old structures. */
export async function searchFiles(reader: WorldReader, query: SearchQuery): Promise<Found> {
  const out = new Findings();
  const search = new ThingSearch(query, out);
  const isInScope = (dimension: string): boolean => query.dimension === null || dimension === query.dimension;
  if (['item', 'entity', 'data'].includes(query.kind)) {
    for await (const player of reader.players())
      if (isInScope(player.dimension)) search.saved(player.dimension, player);
  }
  if (query.kind === 'data') await findWorldData(reader, query, search);
  if (query.kind === 'structure' && (reader.world.dataVersion ?? 0) < STRUCTURES_IN_CHUNKS) {
    for (const dimension of reader.world.dimensions) {
      const folder = `${dimensionFolder(dimension)}data/`;
      const mayList = (path: string): boolean => folderOf(path) === folder && !/^(map_|idcounts)/.test(baseName(path));
      for await (const [, root] of datFiles(reader, mayList)) {
        for (const structure of structuresOf(valueAt(root, 'data', 'Features'))) {
          const home = HOME_OF_STRUCTURE.get(structure.id) ?? dimension.id;
          if (isInScope(home)) search.structure(home, structure, '');
        }
      }
    }
  }
  return out.result();
}

async function findWorldData(reader: WorldReader, query: SearchQuery, search: ThingSearch): Promise<void> {
  const isContainer = (path: string): boolean =>
    /(^|\/)(level|data\/paper\/persistent_data_container)\.dat$/.test(path);
  for await (const [path, root] of datFiles(reader, isContainer)) {
    const folder = path.replace(/(level|data\/paper\/\w+)\.dat$/, '');
    const owner = reader.world.dimensions.find((dimension) => dimensionFolder(dimension).startsWith(folder));
    if (query.dimension !== null && owner?.id !== query.dimension) continue;
    const container = root.Data ? valueAt(root, 'Data', 'BukkitValues') : root.data;
    search.pluginValues(owner?.id ?? '', null, `the world, in ${path}`, valuesInContainer(container));
  }
}

async function* datFiles(
  { tree, report }: WorldReader,
  isWanted: (path: string) => boolean,
): AsyncGenerator<[path: string, root: PlainCompound]> {
  for (const { path } of await tree.list()) {
    if (!path.endsWith('.dat') || isLitter(path) || !isWanted(path)) continue;
    const root = await readDatBytes(tree, path)
      .then(readPlainDatFile)
      .catch((error) =>
        report({ severity: 'warning', file: path, message: `${path} cannot be read: ${messageOf(error)}.` }),
      );
    if (root) yield [path, root];
  }
}
