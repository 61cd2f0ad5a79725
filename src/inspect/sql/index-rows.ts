import type { Saved } from '../../world/saved';
import { type Span, textOf } from '../../world/text';
import { eachStack, inventoriesOf } from '../items';
import { jsonOf } from '../json';
import type { Patch } from '../scan/patches';
import type { WorldReader } from '../scan/world-reader';

type Row = (string | number | null)[];

/** In the order of the columns in `world-index.ts`. */
export type IndexRows = Record<'chunks' | 'block_entities' | 'entities' | 'players' | 'items', Row[]>;

const noRows = (): IndexRows => ({ chunks: [], block_entities: [], entities: [], players: [], items: [] });
const nameOf = (name: Span[]): string | null => (name.length > 0 ? textOf(name) : null);

function addSaved(rows: IndexRows, table: Row[], dimension: string, saved: Saved, key: string | null = saved.id): void {
  const place = [dimension, saved.x, saved.y, saved.z];
  table.push([...place, key, nameOf(saved.name), jsonOf(saved.nbt)]);
  for (const { stacks } of inventoriesOf(saved.nbt, saved.dataVersion)) {
    for (const [{ id, count, name }, within] of eachStack(stacks)) {
      rows.items.push([...place, id, count, nameOf(name), saved.id, nameOf(saved.name), within.at(-1)?.id ?? null]);
    }
  }
}

export async function rowsOfPatch(reader: WorldReader, patch: Patch): Promise<IndexRows> {
  const { dimension } = patch;
  const rows = noRows();
  await reader.records(patch, (records) => {
    const { x, z, status, dataVersion, inhabitedTicks, savedAt, storedBytes } = records.facts;
    const [blockEntities, entities] = [records.blockEntities(), records.entities()];
    const facts = [status, dataVersion, inhabitedTicks, savedAt, storedBytes].map((fact) => fact ?? null);
    if (records.hasTerrain) rows.chunks.push([dimension, x, z, ...facts]);
    for (const saved of blockEntities) addSaved(rows, rows.block_entities, dimension, saved);
    for (const saved of entities) addSaved(rows, rows.entities, dimension, saved);
  });
  return rows;
}

export async function rowsOfPlayers(reader: WorldReader): Promise<IndexRows> {
  const rows = noRows();
  const { records } = await reader.dimension();
  for await (const player of records.players?.() ?? [])
    addSaved(rows, rows.players, player.dimension, player, player.uuid);
  return rows;
}
