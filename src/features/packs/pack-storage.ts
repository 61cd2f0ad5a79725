import type { DBSchema } from 'idb';
import type { Mapping } from '../../blocks/packs/mappings';
import { type DatabasePlan, withDatabase } from '../../store/browser-storage';
import type { StackedPack } from './stacked-pack';

export interface Stack {
  /** Strongest first. */
  packs: StackedPack[];
  mappings: Mapping[];
}

interface Schema extends DBSchema {
  /** Each is written once, because that copies its files. */
  packs: { key: string; value: StackedPack };
  lists: { key: 'current'; value: { order: { id: string; enabled: boolean }[]; mappings: Mapping[] } };
}

const DATABASE: DatabasePlan<Schema> = {
  name: 'lodescope-packs',
  version: 1,
  upgrade(created) {
    created.createObjectStore('packs', { keyPath: 'id' });
    created.createObjectStore('lists');
  },
};

export function loadStack(): Promise<Stack> {
  return withDatabase(DATABASE, async (database) => {
    const { order = [], mappings = [] } = (await database.get('lists', 'current')) ?? {};
    const stored = new Map((await database.getAll('packs')).map((pack) => [pack.id, pack]));
    const packs = order.flatMap(({ id, enabled }) => {
      const pack = stored.get(id);
      return pack ? [{ ...pack, enabled }] : [];
    });
    return { packs, mappings };
  });
}

/** The lists go first, so that they are kept even when a pack does not fit. */
export function saveStack({ packs, mappings }: Stack): Promise<void> {
  return withDatabase(DATABASE, async (database) => {
    await database.put('lists', { order: packs.map(({ id, enabled }) => ({ id, enabled })), mappings }, 'current');
    const stored = await database.getAllKeys('packs');
    for (const id of stored) if (!packs.some((pack) => pack.id === id)) await database.delete('packs', id);
    for (const pack of packs) if (!stored.includes(pack.id)) await database.put('packs', pack);
  });
}
