import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { WORLD_EXAMPLES } from '../../src/inspect/sql/examples';
import { pinsOf } from '../../src/inspect/sql/pins';
import { loadSqlite } from '../../src/inspect/sql/sqlite';
import { WorldIndex } from '../../src/inspect/sql/world-index';
import { lodescope } from '../support/command';
import { folderOfFiles } from '../support/files';
import { town } from '../support/town';

const files = town();
const ask = (...args) => lodescope('sql', folderOfFiles(files), ...args);

describe('a world', () => {
  test('has the tables of the interface', async () => {
    const rows = async (query) => (await ask(query, '--json')).json();
    const dimension = 'minecraft:overworld';
    expect(await rows('SELECT * FROM chunks WHERE x = 0 AND z = 0')).toEqual([
      {
        dimension,
        x: 0,
        z: 0,
        status: 'full',
        data_version: 4671,
        inhabited_ticks: 7200,
        saved_at: 1_700_000_000,
        bytes: expect.any(Number),
      },
    ]);
    expect(await rows('SELECT * FROM items WHERE inside IS NOT NULL')).toEqual([
      {
        dimension,
        x: 5,
        y: 9,
        z: 6,
        id: 'minecraft:diamond',
        count: 7,
        name: null,
        holder: 'minecraft:chest',
        holder_name: null,
        inside: 'minecraft:shulker_box',
      },
    ]);
    expect(await rows('SELECT x, z, id, name FROM entities WHERE name IS NOT NULL')).toEqual([
      { x: 20.5, z: 21.25, id: 'minecraft:zombie', name: 'Old Bob' },
    ]);
    expect(await rows("SELECT nbt ->> '$.Items[0].count' AS n, 1 AS n FROM block_entities WHERE x = 50")).toEqual([
      { n: 3, 'n:2': 1 },
    ]);
  });

  test('longs keep their digits, and CSV holds no formula', async () => {
    const seed = `SELECT nbt ->> '$.BukkitValues."pets:seed"' AS seed FROM entities WHERE seed`;
    expect((await ask(seed, '--json')).out).toBe('[{"seed":9223372036854775807}]\n');
    expect((await ask('SELECT name, -count AS n FROM items WHERE name IS NOT NULL; -- named', '--csv')).out).toBe(
      "name,n\n'=Loot,-1\n",
    );
  });

  test.each(WORLD_EXAMPLES)('the example "$title" runs', async ({ sql }) => {
    expect(await ask(sql)).toMatchObject({ status: 0, err: '' });
  });

  test.each([
    ['DELETE FROM chunks', 'read-only'],
    ['PRAGMA user_version = 9', 'read-only'],
    ["VACUUM INTO 'copy.db'", 'read-only'],
    ["ATTACH ':memory:' AS other", 'attached'],
    ['SELECT 1; DROP TABLE items', 'one statement'],
    ['SELECT * FROM nowhere', 'No such table: nowhere'],
    [' ; ', 'empty'],
  ])('%s is refused', async (query, cause) => {
    expect(await ask(query)).toMatchObject({ status: 2, out: '', err: expect.stringContaining(cause) });
  });
});

describe('a SQLite file', () => {
  test('an exported index has a version, and opens in WAL mode too, with a warning', async () => {
    const bytes = new WorldIndex(await loadSqlite()).export().fill(2, 18, 20);
    const path = join(folderOfFiles({ 'index.sqlite': bytes, 'index.sqlite-wal': 'x'.repeat(64) }), 'index.sqlite');
    const answer = await lodescope('sql', path, 'PRAGMA user_version', '--json');
    expect([answer.json(), answer.err]).toEqual([[{ user_version: 1 }], expect.stringContaining('index.sqlite-wal')]);
    expect(readFileSync(path).equals(bytes)).toBe(true);
  });

  test('an index keeps the tables and columns of version 1, in their order', async () => {
    const { database } = new WorldIndex(await loadSqlite());
    for (const [table, columns] of Object.entries({
      chunks: 'dimension x z status data_version inhabited_ticks saved_at bytes',
      block_entities: 'dimension x y z id name nbt',
      entities: 'dimension x y z id name nbt',
      players: 'dimension x y z uuid name nbt',
      items: 'dimension x y z id count name holder holder_name inside',
    })) {
      const first = columns.split(' ');
      expect(database.selectValues('SELECT name FROM pragma_table_info(?)', [table]).slice(0, first.length)).toEqual(
        first,
      );
    }
  });

  test('a damaged one is said to be', async () => {
    const path = join(folderOfFiles({ 'a.db': 'SQLite format 3\0'.padEnd(4096, 'x') }), 'a.db');
    expect(await lodescope('sql', path, 'SELECT * FROM t')).toMatchObject({
      status: 1,
      err: expect.stringContaining('damaged'),
    });
  });
});

test('rows without a y are chunks, and rows without a place have no pin', () => {
  expect(
    pinsOf(
      ['X', 'Z', 'n'],
      [
        [-1, 2, 5],
        [null, 2, 5],
      ],
    ),
  ).toEqual([{ dimension: null, x: -8, y: null, z: 40, label: '5' }, null]);
});
