import { numberAt } from '../../nbt/plain';
import { savedOfBedrock } from '../../world/bedrock-saved';
import type { Player } from '../../world/records';
import { readCompounds } from './chunk/compounds';
import { dimensionId } from './keys';
import type { Entry } from './leveldb/database';

export const LOCAL_PLAYER = '~local_player';
/** Each guest has a key that holds the player, and others that only point to it. */
export const GUEST_PREFIX = 'player_';

/** Null for a value that holds no player. */
export function playerOf({ key, value }: Entry, onDamage: (error: unknown) => void): Player | null {
  const [tag] = readCompounds(value, onDamage);
  const saved = tag && savedOfBedrock(tag);
  if (!saved) return null;
  const uuid = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.exec(key)?.[0] ?? null;
  const fallback = key === LOCAL_PLAYER ? 'Player' : (uuid ?? key);
  return {
    ...saved,
    id: 'minecraft:player',
    name: saved.name.length > 0 ? saved.name : [{ text: fallback }],
    dimension: dimensionId(numberAt(saved.nbt, 'DimensionId') ?? 0),
    uuid,
    file: key,
  };
}
