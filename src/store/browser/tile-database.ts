import { type DBSchema, deleteDB, type IDBPDatabase, openDB } from 'idb';
import { ReadWatchdog } from '../../tasks/watchdog';
import { CODE_HASH } from '../../voxel/code-hash';
import { Observable } from '../../voxel/observable';

export interface TileSetLabel {
  /** Begins with `RELEASE`, and begins the key of each of its tiles. */
  id: string;
  /** Equal for the dimensions of one world. */
  world: string;
  name: string;
  dimension: string;
}

export interface TileSetFacts extends TileSetLabel {
  bytes: number;
  usedAt: number;
}

interface StorageState {
  status: 'ready' | 'full' | 'unavailable';
  /** The last used first. Null until they are known. */
  tileSets: TileSetFacts[] | null;
}

interface Schema extends DBSchema {
  tiles: { key: string; value: Uint8Array };
  /** The tile sets, under the name that version 1 gave them. */
  shelves: { key: string; value: TileSetFacts };
}

type Connection = IDBPDatabase<Schema>;
type Write = { key: string; value: Uint8Array; replaces: boolean };

export const DATABASE = 'lodescope-terrain';
export const DATABASE_VERSION = 1;
export const RELEASE = `${CODE_HASH}|`;

const STORES = ['tiles', 'shelves'] as const;
/** A tab that is frozen can keep the database from opening. */
const OPEN_PATIENCE_MS = 5000;
const WORK_PATIENCE_SECONDS = 30;
/** Every height of the cut and every stack of packs has a tile set of its own. */
const SETS_PER_DIMENSION = 4;
const MOST_BYTES = 4e9;

const keysFrom = (prefix: string): IDBKeyRange => IDBKeyRange.bound(prefix, `${prefix}\uffff`);

function sizeOf(values: unknown[]): number {
  return values.reduce((sum: number, value) => sum + (value instanceof Uint8Array ? value.length : 0), 0);
}

function isFacts(value: unknown): value is TileSetFacts {
  const { id, world, name, dimension, bytes, usedAt } = Object(value);
  const hasTexts = [id, world, name, dimension].every((text) => typeof text === 'string');
  return hasTexts && id.startsWith(RELEASE) && bytes >= 0 && usedAt >= 0;
}

/** Tiles in IndexedDB. Nothing here rejects: without storage, nothing is found and nothing is kept. */
export class TileDatabase {
  readonly state = new Observable<StorageState>({ status: 'ready', tileSets: null });
  private connection: Promise<Connection>[] | null = null;
  /** One attempt only: what the database does not answer is read from the world instead. */
  private readonly watchdog = new ReadWatchdog(WORK_PATIENCE_SECONDS, 1);
  private readonly writes = new Set<Promise<unknown>>();

  constructor(private readonly onWork: (work: Promise<unknown>) => void = () => {}) {}

  track<T>(work: Promise<T>): Promise<T> {
    const ended: Promise<T> = work.finally(() => this.writes.delete(ended));
    this.writes.add(ended);
    this.onWork(ended);
    return ended;
  }

  async flush(): Promise<void> {
    await Promise.all(this.writes);
  }

  mayHold(id: string): boolean {
    return this.state.getState().tileSets?.some((tileSet) => tileSet.id === id) ?? true;
  }

  /** Also drops what another release has left. */
  async list(): Promise<TileSetFacts[]> {
    const all = await this.use([], (database) => database.getAll('shelves'));
    const tileSets = all.filter(isFacts).sort((a, b) => b.usedAt - a.usedAt);
    this.state.update({ tileSets });
    if (tileSets.length < all.length) {
      await this.delete([IDBKeyRange.upperBound(RELEASE), IDBKeyRange.lowerBound(`${RELEASE}\uffff`)]);
    }
    return tileSets;
  }

  /** Counts as a use of the tile set, and is a new chance for storage that was full. */
  keysOf(id: string): Promise<string[]> {
    return this.use([], async (database) => {
      this.state.update({ status: 'ready' });
      const keys = await database.getAllKeys('tiles', keysFrom(id));
      const facts = keys.length > 0 && (await database.get('shelves', id));
      if (isFacts(facts)) this.store(database, facts, []).catch(() => {});
      return keys.map((key) => key.slice(id.length));
    });
  }

  read(key: string): Promise<unknown> {
    return this.use(undefined, (database) => database.get('tiles', key));
  }

  /** Where there is no room, other tile sets go, the longest unused first. */
  async write(label: TileSetLabel, writes: readonly Write[]): Promise<boolean> {
    for (let evicted = ''; ; ) {
      const attempt = (database: Connection): Promise<string> =>
        this.store(database, label, writes).then(
          () => 'done',
          (error) => (error?.name === 'QuotaExceededError' ? 'full' : 'failed'),
        );
      const outcome = await this.use('failed', attempt);
      if (outcome !== 'full') return outcome === 'done';
      const oldest = (await this.list()).findLast(({ id }) => id !== label.id);
      if (!oldest || oldest.id === evicted) break;
      evicted = oldest.id;
      await this.delete([keysFrom(evicted)]);
    }
    this.state.update({ status: 'full' });
    return false;
  }

  /** Keeps within the limits. This tile set stays, and so does the largest of its dimension, which may be an import. */
  async tidy({ id, world, dimension }: TileSetLabel): Promise<void> {
    const all = await this.list();
    const siblings = all.filter(
      (tileSet) => tileSet.world === world && tileSet.dimension === dimension && tileSet.id !== id,
    );
    const [largest] = siblings.toSorted((a, b) => b.bytes - a.bytes);
    const surplus = siblings.filter((tileSet) => tileSet !== largest).slice(SETS_PER_DIMENSION - 2);
    let bytes = 0;
    for (const tileSet of all) {
      bytes += tileSet.bytes;
      if (bytes > MOST_BYTES && tileSet.world !== world) surplus.push(tileSet);
    }
    if (surplus.length > 0) await this.delete(surplus.map((tileSet) => keysFrom(tileSet.id)));
  }

  /** One world's tiles, or all. */
  async clear(world: string | null): Promise<void> {
    await this.flush();
    const tileSets = (await this.list()).filter((tileSet) => tileSet.world === world);
    await this.delete(world === null ? [keysFrom('')] : tileSets.map(({ id }) => keysFrom(id)));
    if (this.state.getState().status === 'full') this.state.update({ status: 'ready' });
    await this.list();
  }

  private async store(database: Connection, label: TileSetLabel, writes: readonly Write[]): Promise<void> {
    const transaction = database.transaction(STORES, 'readwrite', { durability: 'relaxed' });
    const [tiles, tileSets] = [transaction.objectStore('tiles'), transaction.objectStore('shelves')];
    const count = async (): Promise<void> => {
      const replaced = writes.filter(({ replaces }) => replaces).map(({ key }) => tiles.get(key));
      const [before, ...old] = await Promise.all([tileSets.get(label.id), ...replaced]);
      const kept = Math.max(0, (isFacts(before) ? before.bytes : 0) - sizeOf(old));
      const bytes = kept + sizeOf(writes.map(({ value }) => value));
      await tileSets.put({ ...label, bytes, usedAt: Date.now() }, label.id);
    };
    // Requests run in order, so the count sees the old tiles.
    const requests = [count(), ...writes.map(async ({ key, value }) => tiles.put(value, key))];
    // When a transaction is aborted, its requests fail with a vaguer error than it has itself.
    await Promise.all([...requests, transaction.done]).catch((error) => Promise.reject(transaction.error ?? error));
  }

  private delete(ranges: IDBKeyRange[]): Promise<unknown> {
    return this.use(null, (database): Promise<unknown> => {
      const transaction = database.transaction(STORES, 'readwrite');
      const deletions = STORES.flatMap((name) => ranges.map((range) => transaction.objectStore(name).delete(range)));
      return Promise.all([transaction.done, ...deletions]);
    });
  }

  private async use<T>(otherwise: T, work: (database: Connection) => Promise<T>): Promise<T> {
    // The first of a race wins once both have ended, so a database that opens late is still used.
    this.connection ??= [this.open(), new Promise((_, reject) => setTimeout(reject, OPEN_PATIENCE_MS))];
    const database = await Promise.race(this.connection).catch(() => null);
    const { status } = this.state.getState();
    if (!database || status === 'unavailable') this.state.update({ status: database ? 'ready' : 'unavailable' });
    return database ? this.watchdog.run('The cache', () => work(database)).catch(() => otherwise) : otherwise;
  }

  private async open(mayStartOver = true): Promise<Connection> {
    const drop = (): void => {
      database?.close();
      this.connection = null;
    };
    const database: Connection | null = await openDB<Schema>(DATABASE, DATABASE_VERSION, {
      upgrade(upgraded) {
        for (const name of [...upgraded.objectStoreNames]) upgraded.deleteObjectStore(name);
        for (const name of STORES) upgraded.createObjectStore(name);
      },
      blocking: drop,
      terminated: drop,
    }).catch(() => null);
    if (database && STORES.every((name) => database.objectStoreNames.contains(name))) return database;
    database?.close();
    if (!mayStartOver) throw new Error('the database cannot be opened');
    await deleteDB(DATABASE);
    return this.open(false);
  }
}
