import { closeSync, openSync, readSync, statSync } from 'node:fs';
import wasmUrl from '@sqlite.org/sqlite-wasm/sqlite3.wasm?url&inline';
import { findDatabases, walWarning } from '../../inspect/server/databases';
import { rowsOfPatch, rowsOfPlayers } from '../../inspect/sql/index-rows';
import { type Answer, Queries, QueryError } from '../../inspect/sql/queries';
import { openReadOnly } from '../../inspect/sql/read-only-file';
import { loadSqlite, type Sqlite } from '../../inspect/sql/sqlite';
import { WorldIndex } from '../../inspect/sql/world-index';
import { UsageError } from '../command';
import { openNodeTree } from '../disk-tree';
import { type Input, nothingRead, openWorld } from '../input';
import type { Terminal } from '../terminal';

const LIMITS = { rows: 2_000_000, characters: 200_000_000 };

export async function answerQuery(input: Input, query: string, terminal: Terminal): Promise<Answer> {
  // The command is bundled, so it carries SQLite within itself.
  const sqlite = await loadSqlite(Buffer.from(wasmUrl.slice(wasmUrl.indexOf(',')), 'base64'));
  const isDatabase =
    statSync(input.spec.path).isFile() && (await findDatabases(await openNodeTree(input.spec))).length > 0;
  try {
    const answer = await (isDatabase ? askDatabase : askWorld)(sqlite, input, query, terminal);
    if (answer.isCut) throw new QueryError('The answer is past the limit of 2 million rows or 200 MB. Add a LIMIT.');
    return answer;
  } catch (error) {
    throw error instanceof QueryError ? new UsageError(error.message) : error;
  }
}

function askDatabase(sqlite: Sqlite, { spec: { path } }: Input, query: string, terminal: Terminal): Answer {
  const warning = walWarning(path, statSync(`${path}-wal`, { throwIfNoEntry: false })?.size ?? 0);
  if (warning) terminal.problems([{ severity: 'warning', message: warning }]);
  const file = openSync(path, 'r');
  const read = (start: number, end: number): Uint8Array => {
    const bytes = new Uint8Array(end - start);
    return bytes.subarray(0, readSync(file, bytes, 0, bytes.length, start));
  };
  try {
    return new Queries(sqlite, openReadOnly(sqlite, { size: statSync(path).size, read })).run(query, LIMITS);
  } finally {
    closeSync(file);
  }
}

async function askWorld(sqlite: Sqlite, input: Input, query: string, terminal: Terminal): Promise<Answer> {
  const opened = await openWorld(input);
  // A mistake in the query shows on empty tables, before the world is read.
  new Queries(sqlite, new WorldIndex(sqlite).database).run(query, { ...LIMITS, rows: 0 });
  const { reader } = opened;
  const index = new WorldIndex(sqlite);
  let chunks = 0;
  for (const patch of await reader.plan({ dimension: null })) {
    const rows = await rowsOfPatch(reader, patch);
    chunks += rows.chunks.length;
    index.add(rows);
  }
  index.add(await rowsOfPlayers(reader));
  terminal.problems(opened.problems);
  if (chunks === 0 && opened.problems.some(({ severity }) => severity === 'error')) throw nothingRead(opened);
  return new Queries(sqlite, index.database).run(query, LIMITS);
}
