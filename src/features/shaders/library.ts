import type { DBSchema, IDBPDatabase } from 'idb';
import { BUILT_IN_PATCHES, builtInPack } from '../../shaders/built-in/patches';
import type { Pack } from '../../shaders/patch';
import { type DatabasePlan, withDatabase } from '../../store/browser-storage';
import { OWN_PACK } from './state';

/** The changed files' texts by path. */
export type Edits = ReadonlyMap<string, string>;

interface Schema extends DBSchema {
  packs: { key: string; value: Pack };
  edits: { key: string; value: Edits };
}

const DATABASE: DatabasePlan<Schema> = {
  name: 'lodescope-shaders',
  version: 1,
  upgrade(created) {
    created.createObjectStore('packs');
    created.createObjectStore('edits');
  },
};

/** The patches to choose from and the user's edits to them, by id. Without storage they last as long as the page. */
export class Library {
  private readonly packs = new Map<string, Pack | null>();
  private readonly edits = new Map<string, Edits>();

  constructor(
    private readonly mayStore: boolean,
    private readonly onUnsaved: (error: unknown) => void,
  ) {}

  get names(): string[] {
    return [...this.packs.keys()].map((id) => id.slice(OWN_PACK.length)).sort((a, b) => a.localeCompare(b));
  }

  async load(): Promise<void> {
    if (!this.mayStore) return;
    const ids = await withDatabase(DATABASE, (database) => database.getAllKeys('packs')).catch(() => []);
    for (const id of ids) this.packs.set(id, null);
  }

  /** Undefined when there is no such patch any more. */
  async get(id: string): Promise<{ pack: Pack; edits: Edits } | undefined> {
    const builtIn = BUILT_IN_PATCHES.find((patch) => patch.id === id);
    const pack = builtIn ? builtInPack(builtIn) : (this.packs.get(id) ?? (await this.read('packs', id)));
    return pack && { pack, edits: this.edits.get(id) ?? (await this.read('edits', id)) ?? new Map() };
  }

  /** Replaces a pack of the same name, and the edits to it. Gives its id. */
  async add(pack: Pack): Promise<string> {
    const id = OWN_PACK + pack.name;
    this.packs.set(id, pack);
    await Promise.all([this.setEdits(id, new Map()), this.write((database) => database.put('packs', pack, id))]);
    return id;
  }

  setEdits(id: string, edits: Edits): Promise<void> {
    this.edits.set(id, edits);
    return this.write((database) => (edits.size > 0 ? database.put('edits', edits, id) : database.delete('edits', id)));
  }

  async remove(id: string): Promise<void> {
    this.packs.delete(id);
    await Promise.all([this.setEdits(id, new Map()), this.write((database) => database.delete('packs', id))]);
  }

  private async write(change: (database: IDBPDatabase<Schema>) => Promise<unknown>): Promise<void> {
    if (this.mayStore) await withDatabase(DATABASE, change).catch(this.onUnsaved);
  }

  private async read<Store extends 'packs' | 'edits'>(
    store: Store,
    id: string,
  ): Promise<Schema[Store]['value'] | undefined> {
    if (!this.mayStore) return undefined;
    return withDatabase(DATABASE, (database) => database.get(store, id)).catch(() => undefined);
  }
}
