import type { Database, SqlValue } from '@sqlite.org/sqlite-wasm';
import { messageOf } from '../../voxel/problem';
import type { Cell } from '../csv';
import type { Sqlite } from './sqlite';

export interface Answer {
  /** No two are alike. */
  columns: string[];
  rows: Cell[][];
  /** There were more rows than the limits allow. */
  isCut: boolean;
}

export interface Limits {
  rows: number;
  characters: number;
}

export interface TableSummary {
  name: string;
  columns: string[];
}

/** The fault is in the query, not in the database. */
export class QueryError extends Error {}

const MAX_VALUE_BYTES = 2 ** 26;
const GAPS = /\s|;|--.*|\/\*[\s\S]*?(\*\/|$)/g;
const NO_LIMITS = { rows: Infinity, characters: Infinity };

/** Runs users' queries, which can only read. */
export class Queries {
  constructor(
    private readonly sqlite: Sqlite,
    private readonly database: Database,
  ) {
    const { capi } = sqlite;
    capi.sqlite3_limit(database, capi.SQLITE_LIMIT_ATTACHED, 0);
    capi.sqlite3_limit(database, capi.SQLITE_LIMIT_LENGTH, MAX_VALUE_BYTES);
    this.run('PRAGMA temp_store = MEMORY');
  }

  run(sql: string, limits: Limits = NO_LIMITS): Answer {
    const { capi } = this.sqlite;
    if (sql.replace(GAPS, '') === '') throw new QueryError('The query is empty.');
    try {
      const text = sql.replace(/^[\s;]+/, '');
      const statement = this.database.prepare(text);
      try {
        if (!capi.sqlite3_stmt_readonly(statement)) throw new QueryError('The database is read-only.');
        const rest = text.slice(capi.sqlite3_sql(statement).length);
        if (rest.replace(GAPS, '') !== '') throw new QueryError('Run one statement at a time.');
        const columns = distinct(statement.columnCount > 0 ? statement.getColumnNames() : []);
        const rows: Cell[][] = [];
        for (let characters = 0; statement.step(); ) {
          if (rows.length >= limits.rows || characters > limits.characters) return { columns, rows, isCut: true };
          const row = statement.get([]).map(cellOf);
          for (const cell of row) characters += typeof cell === 'string' ? cell.length : 8;
          rows.push(row);
        }
        return { columns, rows, isCut: false };
      } finally {
        statement.finalize();
      }
    } catch (error) {
      throw explained(error);
    }
  }

  /** Also its views. One that needs an extension has no columns. */
  tables(): TableSummary[] {
    const listing =
      "SELECT name FROM sqlite_schema WHERE type IN ('table', 'view') AND name NOT GLOB 'sqlite_*' ORDER BY 1";
    return this.run(listing).rows.map(([cell]) => {
      const name = String(cell);
      try {
        return { name, columns: this.database.selectValues('SELECT name FROM pragma_table_info(?)', name).map(String) };
      } catch {
        return { name, columns: [] };
      }
    });
  }
}

function cellOf(value: SqlValue): Cell {
  if (typeof value !== 'object' || value === null) return value;
  return Array.from(new Uint8Array(value), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

function distinct(names: string[]): string[] {
  const taken = new Set<string>();
  for (const name of names) {
    let free = name;
    for (let copy = 2; taken.has(free); copy++) free = `${name}:${copy}`;
    taken.add(free);
  }
  return [...taken];
}

function explained(error: unknown): Error {
  if (error instanceof QueryError) return error;
  const message = messageOf(error);
  const cause = message.replace(/^SQLITE_\w+: (sqlite3 result code \d+: )?/, '');
  if (/^SQLITE_(CORRUPT|NOTADB)/.test(message)) return new Error(`The database is damaged: ${cause}.`);
  if (/^SQLITE_IOERR/.test(message)) return new Error('The file cannot be read. If it has changed, drop it again.');
  return new QueryError(`${cause.charAt(0).toUpperCase()}${cause.slice(1)}.`);
}
