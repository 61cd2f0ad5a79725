import { type Example, examplesFor, WORLD_EXAMPLES } from '../../inspect/sql/examples';
import { type Pin, pinsOf } from '../../inspect/sql/pins';
import type { Answer, TableSummary } from '../../inspect/sql/queries';
import { Session } from '../../tasks/session';
import type { Viewer } from '../../viewer/viewer';
import { Observable } from '../../voxel/observable';
import type { FoundDatabase } from './databases';
import { databasesIn } from './databases';
import SearchTools from './feature';
import { scan } from './scan';
import type { SqlWorker } from './sql-worker';
import { Task } from './task';

export interface ConsoleState {
  /** Those that were dropped alone, then those around the world. */
  databases: FoundDatabase[];
  /** Null is the world's index. */
  chosen: FoundDatabase | null;
  /** Null until the database has been opened. */
  tables: TableSummary[] | null;
  examples: Example[];
  sql: string;
  answer: (Answer & { pins: (Pin | null)[] }) | null;
}

const LIMITS = { rows: 50_000, characters: 32_000_000 };
/** For a database that has to be unpacked or downloaded first. A dropped file is read in place, at any size. */
const MAX_COPIED_BYTES = 2e9;
const ON_THE_INDEX = { chosen: null, tables: null, examples: WORLD_EXAMPLES, sql: WORLD_EXAMPLES[0].sql, answer: null };

/**
 * The SQL console. Every database, the index too, is kept as a blob, so a runaway query's worker can be ended without
 * loss.
 */
export class SqlConsole {
  readonly task = new Task();
  readonly state = new Observable<ConsoleState>({ databases: [], ...ON_THE_INDEX });
  private readonly tools: SearchTools;
  private index: Blob | null = null;
  private copy: Blob | null = null;
  private connection: Session<SqlWorker> | null = null;
  private around: FoundDatabase[] = [];

  constructor(private readonly viewer: Viewer) {
    this.tools = viewer.feature(SearchTools);
    const takeDropped = (): void => {
      const { databases } = this.tools.dropped.getState();
      this.list();
      if (databases.length > 0) void this.choose(databases[0]);
    };
    this.tools.dropped.subscribe(takeDropped);
    // The panel that first asks for the console is still being drawn.
    queueMicrotask(takeDropped);
    this.lookAround();
  }

  /** Null is the world's index, which is not built until it is asked something. */
  async choose(chosen: FoundDatabase | null): Promise<void> {
    this.task.reset();
    this.connection?.dispose();
    this.copy = null;
    this.state.update(chosen ? { chosen, tables: null, examples: [], sql: '', answer: null } : ON_THE_INDEX);
    this.tools.showPins([]);
    if (!chosen) return;
    await this.task.run('Opening the database', async (signal) => {
      await this.connect(signal);
      const examples = examplesFor(this.state.getState().tables ?? []);
      this.state.update({ examples, sql: this.state.getState().sql || (examples[0]?.sql ?? '') });
    });
  }

  run(): Promise<void> {
    const { sql } = this.state.getState();
    this.clear();
    return this.task.run('Running', async (signal) => {
      const connection = await this.connect(signal);
      this.task.report('Running', null);
      const answer = await connection.call((worker) => worker.run(sql, LIMITS));
      const pins = pinsOf(answer.columns, answer.rows);
      this.state.update({ answer: { ...answer, pins } });
      this.tools.showPins(pins);
    });
  }

  clear(): void {
    this.state.update({ answer: null });
    this.tools.showPins([]);
  }

  /** Null if it was cancelled or failed. */
  async exportIndex(): Promise<Blob | null> {
    if (!this.index) await this.task.run('Reading the world', async (signal) => void (await this.buildIndex(signal)));
    return this.index;
  }

  /** The next query reads the world again. */
  forgetIndex(): void {
    this.task.reset();
    this.connection?.dispose();
    this.index = null;
  }

  reset(): void {
    this.forgetIndex();
    this.around = [];
    this.list();
    void this.choose(null);
    this.lookAround();
  }

  /** Once the input that brought the world has been offered to every feature. */
  private lookAround(): void {
    void this.viewer.work.inTurn(async () => {
      const tree = this.tools.surroundings();
      this.around = tree ? await databasesIn(tree).catch(() => []) : [];
      this.list();
    });
  }

  private list(): void {
    this.state.update({ databases: [...this.tools.dropped.getState().databases, ...this.around] });
  }

  /** A query may rightly keep its thread silent for any time, and only Cancel ends it. */
  private startWorker(signal: AbortSignal): Session<SqlWorker> {
    return new Session(this.viewer.pool, 'sql', {
      threads: 'own',
      isIrreplaceable: true,
      patience: { silence: Infinity },
      signals: [signal, this.viewer.signal],
    });
  }

  /** The worker, which is ended if the task that uses it is cancelled. */
  private async connect(signal: AbortSignal): Promise<Session<SqlWorker>> {
    const kept = this.connection;
    if (kept && !kept.hasEnded) {
      signal.addEventListener('abort', () => kept.dispose());
      return kept;
    }
    const { chosen } = this.state.getState();
    const file = chosen ? await this.fileOf(chosen, signal) : (this.index ?? (await this.buildIndex(signal)));
    const connection = this.startWorker(signal);
    try {
      this.state.update({ tables: await connection.call((worker) => worker.open(file)) });
    } catch (error) {
      connection.dispose();
      throw error;
    }
    this.connection = connection;
    return connection;
  }

  private async fileOf({ tree, path, size }: FoundDatabase, signal: AbortSignal): Promise<Blob> {
    if (tree.kind === 'files') return tree.files[0].file;
    if (size > MAX_COPIED_BYTES)
      throw new Error(`${path} is past the limit of 2 GB. Unpack it, and drop it by itself.`);
    if (this.copy) return this.copy;
    const copier = this.startWorker(signal);
    this.copy = await copier.call((worker) => worker.copyOf(tree, path)).finally(() => copier.dispose());
    return this.copy;
  }

  private async buildIndex(signal: AbortSignal): Promise<Blob> {
    const builder = this.startWorker(signal);
    try {
      this.task.report('Reading the world', null);
      await scan(this.viewer, {
        scope: { dimension: null },
        signal,
        work: (worker, patch) => worker.indexRows(patch),
        keep: (rows) => builder.call((worker) => worker.addRows(rows)),
        onProgress: (fraction) => this.task.report('Reading the world', fraction),
      });
      this.index = await builder.call((worker) => worker.finishIndex());
      return this.index;
    } finally {
      builder.dispose();
    }
  }
}
