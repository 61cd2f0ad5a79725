import type { FileTree } from '../../files/file-tree';
import { unpackBlob } from './compression';
import { AREAS_BY_BLOB, decodeLongs, decodeVarInts } from './decode-runs';
import { decodeMapping, ROW_COLUMNS, Row, type RowPos } from './row';
import { columnsOf, Database, type SchemaEntry } from './sqlite/database';
import { Pages } from './sqlite/pages';
import { decodeRecord, type Value } from './sqlite/record';

export interface StoreFile {
  path: string;
  /** Whether a `-wal` file lies beside it. */
  hasLog: boolean;
}

/** A row's values by the names of their columns. */
interface StoredRow {
  field(name: string): Value | undefined;
  /** Unpacked. */
  blob(name: string): Promise<Uint8Array | null>;
}

const KEY = ['DetailLevel', 'PosX', 'PosZ'];
/** The tables of Distant Horizons 2.0. */
const OLD_TABLES = ['DhFullData', 'Legacy_FullData_V1'];
/** The mod's own highest level is 9. */
const MAX_LEVEL = 16;
const MAX_BLOCKS = 2 ** 25;

/** The table `FullData` of a `DistantHorizons.sqlite`. */
export class Store {
  private constructor(
    private readonly database: Database,
    private readonly schema: Map<string, SchemaEntry>,
    private readonly names: string[],
    private readonly tableRoot: number,
    private readonly keyRoot: number,
  ) {}

  /** Null for a file that is something else. */
  static async open(tree: FileTree, { path, hasLog }: StoreFile): Promise<Store | null> {
    const pages = await Pages.open(tree, path, hasLog);
    if (!pages) return null;
    const database = new Database(pages);
    const schema = await database.schema();
    const [table, index] = [schema.get('FullData'), schema.get('sqlite_autoindex_FullData_1')];
    if (!table && OLD_TABLES.some((name) => schema.has(name))) throw new Error(TOO_OLD);
    const { names, key } = columnsOf(table?.sql ?? '');
    if (!table || !index || String(key) !== String(KEY)) return null;
    return new Store(database, schema, names, table.root, index.root);
  }

  /** Visits the position of every row, from the index alone. */
  async eachPosition(visit: (position: RowPos) => void, onDamage: (error: unknown) => void): Promise<void> {
    await this.database.scan(this.keyRoot, ({ local }) => visit(positionIn(decodeRecord(local))), onDamage);
  }

  /** Up to `limit` of the rows whose changes the mod has not yet carried up into the coarser levels. */
  async unapplied(limit: number): Promise<RowPos[]> {
    const { database, names } = this;
    const index = this.schema.get('FullDataUpdatedIndex');
    const rowIds: number[] = [];
    if (index) await database.scan(index.root, ({ local }) => rowIds.push(Number(decodeRecord(local).at(-1))));
    const positions: RowPos[] = [];
    for (const rowId of rowIds.slice(0, limit)) {
      const values = decodeRecord((await database.row(this.tableRoot, rowId)).local);
      positions.push(positionIn(KEY.map((name) => values[names.indexOf(name)])));
    }
    return positions;
  }

  /** Whether it holds terrain of version 2.0 that the mod has not converted. */
  async hasOldRows(): Promise<boolean> {
    const table = this.schema.get(OLD_TABLES[1]);
    return table !== undefined && !(await this.database.isEmpty(table.root));
  }

  async has(position: RowPos): Promise<boolean> {
    return (await this.rowIdOf(position)) !== undefined;
  }

  /** Null where there is no such row. Throws, with the end of a sentence, for a damaged one. */
  async read(position: RowPos): Promise<Row | null> {
    const stored = await this.storedAt(position);
    if (!stored) return null;
    const version = stored.field('DataFormatVersion');
    if (version !== 1 && version !== 2) throw new Error(`its data format ${Number(version)} is not known`);
    const mapping = await stored.blob('Mapping');
    const row = new Row(mapping ? decodeMapping(mapping) : [], await stepsOf(stored));
    for (const name of version === 1 ? ['Data'] : Object.keys(AREAS_BY_BLOB)) {
      const bytes = await stored.blob(name);
      if (bytes && version === 1) decodeLongs(bytes, row);
      else if (bytes) decodeVarInts(bytes, AREAS_BY_BLOB[name], row);
    }
    row.check();
    return row;
  }

  /** How far each column of a row was generated, which is much quicker to read than the row. */
  async steps(position: RowPos): Promise<Uint8Array | null> {
    const stored = await this.storedAt(position);
    return stored && stepsOf(stored);
  }

  private async storedAt(position: RowPos): Promise<StoredRow | null> {
    const rowId = await this.rowIdOf(position);
    if (rowId === undefined) return null;
    const values = await this.database.record(await this.database.row(this.tableRoot, rowId));
    const field = (name: string): Value | undefined => values[this.names.indexOf(name)];
    const { level, x, z } = position;
    if ([level, x, z].some((part, i) => part !== field(KEY[i]))) throw new Error('its index leads to another row');
    return {
      field,
      async blob(name) {
        const packed = field(name);
        return packed instanceof Uint8Array && packed.length > 0 ? unpackBlob(packed, field('CompressionMode')) : null;
      },
    };
  }

  private rowIdOf({ level, x, z }: RowPos): Promise<number | undefined> {
    return this.database.find(this.keyRoot, [level, x, z]);
  }
}

export const TOO_OLD = 'it is from Distant Horizons 2.0. Join the world once with a later version, which converts it';

async function stepsOf(stored: StoredRow): Promise<Uint8Array | null> {
  const steps = await stored.blob('ColumnGenerationStep');
  if (steps && steps.length < ROW_COLUMNS) throw new Error('its list of generated columns ends too soon');
  // The copy lets go of the rest of an uncompressed record.
  return steps && new Uint8Array(steps.subarray(0, ROW_COLUMNS));
}

function positionIn([level, x, z]: (Value | undefined)[]): RowPos {
  const isWithin = (value: unknown, limit: number): value is number =>
    Number.isInteger(value) && Math.abs(value as number) <= limit;
  if (isWithin(level, MAX_LEVEL) && level >= 0) {
    const limit = MAX_BLOCKS / 64 / 2 ** level;
    if (isWithin(x, limit) && isWithin(z, limit)) return { level, x, z };
  }
  throw new Error('a row lies outside any world');
}
