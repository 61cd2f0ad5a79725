import { type PlainCompound, stringAt } from '../../nbt/plain';
import { titleOf } from '../../world/titles';
import type { Patch } from '../scan/patches';
import type { WorldReader } from '../scan/world-reader';
import type { Hit } from './findings';
import { idMatcher } from './matching';

/** Where versions have kept a spawner's mob. The last is a trial spawner's. */
export const SPAWNED_MOB_PATHS = ['SpawnData entity id', 'SpawnData id', 'EntityId', 'spawn_data entity id'];

const SPAWNER = /^minecraft:(mob_|trial_)?spawner$/;

export interface SpawnerHit extends Hit {
  at: NonNullable<Hit['at']>;
  /** The block's name. */
  block: string;
}

export function isSpawner(block: string): boolean {
  return SPAWNER.test(block);
}

/** The mob of a search like "zombie spawner", which names no block. */
export function mobAskedFor(text: string): string | null {
  return /^(?!(?:mob|trial)[ _]spawner)([^:[]+?)[ _](?:trial[ _])?spawners?$/i.exec(text.trim())?.[1] ?? null;
}

function mobOf(nbt: PlainCompound): string | undefined {
  return SPAWNED_MOB_PATHS.map((path) => stringAt(nbt, ...path.split(' '))).find(Boolean);
}

/** Titles each by its mob, as "Zombie spawner". With `wantedMob`, the others are left out. */
export async function nameSpawners(
  reader: WorldReader,
  { dimension }: Patch,
  hits: readonly SpawnerHit[],
  wantedMob: string | null,
): Promise<SpawnerHit[]> {
  const chunks = new Map(hits.map(({ at: [x, , z] }) => [`${x >> 4},${z >> 4}`, [x >> 4, z >> 4] as const]));
  const mobs = new Map<string, string | undefined>();
  const { records } = await reader.dimension(dimension);
  await records.read(
    [...chunks.values()],
    (chunk) => {
      for (const { x, y, z, nbt } of chunk.blockEntities()) mobs.set(`${x},${y},${z}`, mobOf(nbt));
    },
    'terrain',
  );
  const isWanted = idMatcher(wantedMob ?? '');
  return hits.flatMap((hit) => {
    const id = mobs.get(String(hit.at));
    if (!id) return wantedMob === null ? hit : [];
    const mob = titleOf(id);
    const title = `${mob} ${hit.block.includes('trial') ? 'trial spawner' : 'spawner'}`;
    return isWanted(mob.replaceAll(' ', '_')) ? { ...hit, title } : [];
  });
}
