import type { Patch } from '../scan/patches';
import type { WorldReader } from '../scan/world-reader';
import { valuesInContainer } from '../server/plugin-data';
import { findBiomes, findBlocks } from './blocks-and-biomes';
import { Findings, type Found, type SearchQuery } from './findings';
import { ThingSearch } from './saved-things';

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
  return reader.records(patch, (records) => {
    const { x, z, status } = records.facts;
    if (kind === 'structure') {
      const detail = /^(full|postprocessed|fullchunk)$/.test(status === undefined ? 'full' : (status ?? ''))
        ? ''
        : 'In an unfinished chunk';
      for (const structure of records.structures?.() ?? []) search.structure(dimension, structure, detail);
      return;
    }
    if (kind !== 'entity') for (const saved of records.blockEntities()) search.saved(dimension, saved);
    if (kind !== 'sign') for (const saved of records.entities()) search.saved(dimension, saved);
    if (kind !== 'data') return;
    const values = valuesInContainer(records.pluginData?.());
    search.pluginValues(dimension, [x * 16 + 8, 64, z * 16 + 8], `chunk ${x}, ${z}`, values);
  });
}

/** What lies outside the chunks: players, the data of whole worlds, and old structures. */
export async function searchFiles(reader: WorldReader, query: SearchQuery): Promise<Found> {
  const out = new Findings();
  const search = new ThingSearch(query, out);
  const isInScope = (dimension: string | null): boolean => query.dimension === null || dimension === query.dimension;
  const { records } = await reader.dimension();
  if (['item', 'entity', 'data'].includes(query.kind)) {
    for await (const player of records.players?.() ?? []) {
      if (isInScope(player.dimension)) search.saved(player.dimension, player);
    }
  }
  if (query.kind === 'data') {
    for await (const { dimension, file, container } of records.pluginData?.() ?? []) {
      if (isInScope(dimension))
        search.pluginValues(dimension ?? '', null, `the world, in ${file}`, valuesInContainer(container));
    }
  }
  if (query.kind === 'structure') {
    for await (const structure of records.looseStructures?.() ?? []) {
      if (isInScope(structure.dimension)) search.structure(structure.dimension, structure, '');
    }
  }
  return out.result();
}
