import type { TagMap } from '../../nbt/tag';
import type { Vec3 } from '../../voxel/camera';
import type { ChunkPos } from '../../voxel/column';
import type { ChunkFacts, RecordFilter, RecordSource } from '../../world/records';
import type { Saved } from '../../world/saved';
import { type EntityRef, type EntitySummary, summaryOf } from './entity-summary';

/** What the inspector shows of a chunk. */
export interface ChunkSummary extends ChunkFacts {
  blockEntityCount: number;
  entities: EntitySummary[];
  /** Whether it can be shown in the NBT tree. */
  hasTag: boolean;
}

export type PlayerSummary = EntitySummary & { dimension: string };

/** Something in a save that has NBT of its own. */
export type RecordRef = EntityRef | { kind: 'chunk'; chunk: ChunkPos } | { kind: 'block entity'; position: Vec3 };

const summariesOf = (entities: Saved[], x: number, z: number): EntitySummary[] =>
  entities.map((entity, index) => summaryOf(entity, { kind: 'entity', chunk: [x, z], index }));

async function entitiesByChunk(
  source: RecordSource,
  chunks: readonly ChunkPos[],
  only: RecordFilter,
): Promise<Map<string, Saved[]>> {
  const found = new Map<string, Saved[]>();
  await source.read(
    chunks,
    (records) => {
      const key = `${records.facts.x},${records.facts.z}`;
      if (records.entityCount > 0) found.set(key, [...(found.get(key) ?? []), ...records.entities()]);
    },
    only,
  );
  return found;
}

export async function entitiesIn(
  source: RecordSource,
  chunks: readonly ChunkPos[],
  only: RecordFilter = 'entities',
): Promise<EntitySummary[]> {
  const found = await entitiesByChunk(source, chunks, only);
  return chunks.flatMap(([x, z]) => summariesOf(found.get(`${x},${z}`) ?? [], x, z));
}

export async function playersIn(source: RecordSource): Promise<PlayerSummary[]> {
  const entities: PlayerSummary[] = [];
  for await (const player of source.players?.() ?? []) {
    entities.push({ ...summaryOf(player, { kind: 'player', file: player.file }), dimension: player.dimension });
  }
  return entities;
}

/** The chunk that holds a block, and the block entity there. */
export async function recordsAt(
  source: RecordSource,
  [x, y, z]: Vec3,
): Promise<{ chunk: ChunkSummary | null; blockEntity: Saved | null }> {
  const at = [Math.floor(x / 16), Math.floor(z / 16)] as const;
  const found: { chunk: ChunkSummary | null; blockEntity: Saved | null } = { chunk: null, blockEntity: null };
  const entities: Saved[] = [];
  await source.read([at], (records) => {
    for (const entity of records.entities()) entities.push(entity);
    if (!records.hasTerrain) return;
    const blockEntities = records.blockEntities();
    found.chunk = {
      ...records.facts,
      blockEntityCount: blockEntities.length,
      entities: [],
      hasTag: Boolean(records.tag),
    };
    found.blockEntity = blockEntities.find((saved) => saved.x === x && saved.y === y && saved.z === z) ?? null;
  });
  if (found.chunk) found.chunk.entities = summariesOf(entities, ...at);
  return found;
}

export async function findSaved(source: RecordSource, ref: EntityRef): Promise<Saved | null> {
  if (ref.kind === 'entity') {
    return (await entitiesByChunk(source, [ref.chunk], 'entities')).get(String(ref.chunk))?.[ref.index] ?? null;
  }
  for await (const player of source.players?.(ref.file) ?? []) if (player.file === ref.file) return player;
  return null;
}

export async function tagOf(source: RecordSource, ref: RecordRef): Promise<TagMap | null> {
  if (ref.kind === 'block entity') return (await recordsAt(source, ref.position)).blockEntity?.tag ?? null;
  if (ref.kind !== 'chunk') return (await findSaved(source, ref))?.tag ?? null;
  const tags: (TagMap | undefined)[] = [];
  await source.read([ref.chunk], (records) => records.hasTerrain && tags.push(records.tag?.()), 'terrain');
  return tags[0] ?? null;
}
