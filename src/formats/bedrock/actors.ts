// From 1.18.30 each actor has a key of its own, and only those that a chunk lists are alive.
import type { ChunkPos } from '../../voxel/column';
import { MAX_COMPOUNDS } from './chunk/compounds';
import { type ChunkKey, inKeyOrder, parseChunkKey, TAG } from './keys';
import type { Database, Entry } from './leveldb/database';
import { exactly, type Key, keyOf, startingWith } from './leveldb/encoding';

const LIST_PREFIX = 'digp';
const ACTOR_PREFIX = 'actorprefix';
const ID_BYTES = 8;

function placeOf(list: Entry): ChunkKey | null {
  return parseChunkKey(list.key.slice(LIST_PREFIX.length) + String.fromCharCode(TAG.entities));
}

/** By `x,z`, the keys of each chunk's actors. */
export async function actorListsOf(
  database: Database,
  chunks: readonly ChunkPos[],
  dimension: number,
  onExcess: (x: number, z: number, file: string) => void,
): Promise<Map<string, Key[]>> {
  const ranges = inKeyOrder(chunks, dimension).flatMap((group) =>
    group.map(({ prefix }) => exactly(LIST_PREFIX + prefix)),
  );
  const lists = new Map<string, Key[]>();
  for (const list of await database.read(ranges)) {
    const { x, z } = placeOf(list) as ChunkKey;
    const listed = Math.floor(list.value.length / ID_BYTES);
    if (listed > MAX_COMPOUNDS) onExcess(x, z, list.file);
    const count = Math.min(listed, MAX_COMPOUNDS);
    const ids = Array.from({ length: count }, (_, i) => keyOf(list.value.subarray(i * ID_BYTES, (i + 1) * ID_BYTES)));
    lists.set(
      `${x},${z}`,
      [...new Set(ids)].map((id) => ACTOR_PREFIX + id),
    );
  }
  return lists;
}

/** For each list, those of its actors that exist. */
export async function readActors(database: Database, lists: readonly Key[][]): Promise<Entry[][]> {
  const actors = await database.read([...new Set(lists.flat())].sort().map(exactly));
  const byKey = new Map(actors.map((actor) => [actor.key, actor]));
  return lists.map((keys) => keys.flatMap((key) => byKey.get(key) ?? []));
}

export async function regionsWithActors(database: Database, dimension: number): Promise<{ x: number; z: number }[]> {
  const regions = new Map<string, { x: number; z: number }>();
  for await (const lists of database.readAll(startingWith(LIST_PREFIX))) {
    for (const place of lists.filter(({ value }) => value.length > 0).map(placeOf)) {
      if (place?.dimension === dimension)
        regions.set(`${place.x >> 5},${place.z >> 5}`, { x: place.x >> 5, z: place.z >> 5 });
    }
  }
  return [...regions.values()];
}
