import type { Database } from '@sqlite.org/sqlite-wasm';
import { messageOf } from '../../voxel/problem';
import type { IndexRows } from './index-rows';
import type { Sqlite } from './sqlite';

/** Raise it when a table or a column is added. */
const INDEX_VERSION = 1;
const PAGE_BYTES = 8192;
/** It is held twice while it is exported, and WebAssembly has 2 GB. */
const MAX_INDEX_MB = 900;

/** NUMERIC keeps a block's coordinates whole and an entity's exact. */
const PLACE = 'dimension TEXT, x NUMERIC, y NUMERIC, z NUMERIC';
const SCHEMA = `
  PRAGMA page_size = ${PAGE_BYTES};
  PRAGMA max_page_count = ${Math.floor((MAX_INDEX_MB * 1e6) / PAGE_BYTES)};
  PRAGMA user_version = ${INDEX_VERSION};
  CREATE TABLE chunks (dimension TEXT, x INTEGER, z INTEGER, status TEXT, data_version INTEGER, inhabited_ticks INTEGER, saved_at INTEGER, bytes INTEGER);
  CREATE TABLE block_entities (${PLACE}, id TEXT, name TEXT, nbt TEXT);
  CREATE TABLE entities (${PLACE}, id TEXT, name TEXT, nbt TEXT);
  CREATE TABLE players (${PLACE}, uuid TEXT, name TEXT, nbt TEXT);
  CREATE TABLE items (${PLACE}, id TEXT, count INTEGER, name TEXT, holder TEXT, holder_name TEXT, inside TEXT);`;

/** A world's tables, in memory. */
export class WorldIndex {
  readonly database: Database;

  constructor(private readonly sqlite: Sqlite) {
    this.database = new sqlite.oo1.DB(':memory:');
    this.database.exec(SCHEMA);
  }

  add(tables: IndexRows): void {
    try {
      this.database.transaction(() => {
        for (const [table, rows] of Object.entries(tables)) {
          if (rows.length === 0) continue;
          const insert = this.database.prepare(`INSERT INTO ${table} VALUES (${rows[0].map(() => '?')})`);
          for (const row of rows) insert.bind(row).stepReset();
          insert.finalize();
        }
      });
    } catch (error) {
      if (!/FULL|NOMEM|no transaction/.test(messageOf(error))) throw error;
      throw new Error(`The index is past the limit of ${MAX_INDEX_MB} MB. Open one dimension's folder by itself.`);
    }
  }

  /** As a `.sqlite` file. */
  export(): Uint8Array<ArrayBuffer> {
    return this.sqlite.capi.sqlite3_js_db_export(this.database);
  }
}
