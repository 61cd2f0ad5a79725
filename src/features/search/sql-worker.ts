import { streamFile, type TreeSpec } from '../../files/file-tree';
import { openTree } from '../../files/open-tree';
import { type Answer, type Limits, Queries, type TableSummary } from '../../inspect/sql/queries';
import { openReadOnly } from '../../inspect/sql/read-only-file';
import { loadSqlite } from '../../inspect/sql/sqlite';
import { WorldIndex } from '../../inspect/sql/world-index';

/** A global of workers, which the page's type library lacks. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** Builds a world's index, or answers queries on one file. Cancel ends the worker. */
export class SqlWorker {
  private readonly sqlite = loadSqlite();
  private index: Promise<WorldIndex> | undefined;
  private queries!: Queries;

  async addRows(json: string): Promise<void> {
    (await this.indexSoFar()).add(JSON.parse(json));
  }

  async finishIndex(): Promise<Blob> {
    return new Blob([(await this.indexSoFar()).export()]);
  }

  /** A file in a zip or behind a URL, as a blob, which can be read without waiting. */
  async copyOf(spec: TreeSpec, path: string): Promise<Blob> {
    const pieces: Blob[] = [];
    for await (const piece of streamFile(await openTree(spec), path)) pieces.push(new Blob([piece.slice()]));
    return new Blob(pieces);
  }

  async open(file: Blob): Promise<TableSummary[]> {
    const sqlite = await this.sqlite;
    const reader = new FileReaderSync();
    const read = (start: number, end: number): Uint8Array =>
      new Uint8Array(reader.readAsArrayBuffer(file.slice(start, end)));
    this.queries = new Queries(sqlite, openReadOnly(sqlite, { size: file.size, read }));
    return this.queries.tables();
  }

  run(sql: string, limits: Limits): Answer {
    return this.queries.run(sql, limits);
  }

  private indexSoFar(): Promise<WorldIndex> {
    this.index ??= this.sqlite.then((sqlite) => new WorldIndex(sqlite));
    return this.index;
  }
}
