import init, { type Sqlite3Static } from '@sqlite.org/sqlite-wasm';

export type Sqlite = Sqlite3Static;

/** `wasm` is for where the library cannot find its own file. */
export function loadSqlite(wasm?: Uint8Array<ArrayBuffer>): Promise<Sqlite> {
  // Its own kinds of storage want isolation headers, and complain without them.
  const vfs = { kvvfs: true, opfs: true, 'opfs-vfs': true, 'opfs-sahpool': true, 'opfs-wl': true };
  Object.assign(globalThis, { sqlite3ApiConfig: { disable: { vfs }, warn: () => {} } });
  if (!wasm) return init();
  const instantiateWasm = (imports: WebAssembly.Imports, done: (...made: unknown[]) => void): Promise<void> =>
    WebAssembly.instantiate(wasm, imports).then(({ instance, module }) => done(instance, module));
  return (init as (options: object) => Promise<Sqlite>)({ instantiateWasm });
}
