import { type DBSchema, type IDBPDatabase, type OpenDBCallbacks, openDB } from 'idb';
import { type JsonObject, objectOf } from '../files/json-values';
import { ReadWatchdog } from '../tasks/watchdog';

/** One attempt only, since a write must not be made twice. A frozen tab can keep a database from opening for ever. */
const watchdog = new ReadWatchdog(10, 1);
const WORK_SECONDS = 50;

export interface DatabasePlan<Schema extends DBSchema> {
  name: string;
  version: number;
  upgrade: OpenDBCallbacks<Schema>['upgrade'];
}

/** Holds the database open only for `work`, so that it never blocks the upgrade of a newer release in another tab. */
export async function withDatabase<Schema extends DBSchema, T>(
  { name, version, upgrade }: DatabasePlan<Schema>,
  work: (database: IDBPDatabase<Schema>) => Promise<T>,
): Promise<T> {
  const what = `The browser's storage "${name}"`;
  // Another tab's upgrade must not wait for a connection that opened after it was given up.
  const blocking = (_from: number, _to: unknown, event: Event): void => (event.target as IDBDatabase).close();
  const database = await watchdog
    .run(what, () => openDB<Schema>(name, version, { upgrade, blocking }))
    .catch((error: Error) => {
      throw error.name === 'VersionError' ? new Error('the storage belongs to a newer Lodescope') : error;
    });
  return watchdog.run(what, () => work(database), WORK_SECONDS).finally(() => database.close());
}

function stored(key: string): JsonObject {
  try {
    return objectOf(JSON.parse(localStorage.getItem(key) ?? '{}'));
  } catch {
    return {};
  }
}

/** A small choice from local storage. It has no fields if it is absent, damaged or of another version. */
export function readChoice(key: string, version: number): JsonObject {
  const choice = stored(key);
  return choice.version === version ? choice : {};
}

/** Leaves a newer release's choice as it is. */
export function writeChoice(key: string, version: number, fields: object): void {
  if (Number(stored(key).version) > version) return;
  try {
    localStorage.setItem(key, JSON.stringify({ version, ...fields }));
  } catch {
    // Without storage it lasts as long as the page.
  }
}
