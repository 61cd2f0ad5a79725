import assert from 'node:assert/strict';
import fc from 'fast-check';
import { openTree } from '../../../src/files/open-tree';
import { unpackBlob } from '../../../src/formats/distant-horizons/compression';
import { Database } from '../../../src/formats/distant-horizons/sqlite/database';
import { Pages } from '../../../src/formats/distant-horizons/sqlite/pages';
import { spanBottom, spanTop } from '../../../src/voxel/run-columns';
import { ENGINE_ERROR, mutate, mutations } from '../../fuzz/mutations';
import { specOf } from '../../support/files';
import { find, readerOf } from '../../support/read-world';
import { ground, PACKERS, rowValues, storeOfValues } from './writers';

const coordinate = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer());
const filled = (length: number, seed: number) => Uint8Array.from({ length }, (_, i) => (i * i + seed) % 251);

const databaseReadsWhatSqliteWrites = fc.asyncProperty(
  fc.constantFrom(512, 1024, 4096, 65_536),
  fc.uniqueArray(fc.tuple(fc.nat(9), coordinate, coordinate, fc.oneof(fc.nat(600), fc.nat(9000))), {
    selector: (row) => String(row.slice(0, 3)),
    maxLength: 80,
    size: 'max',
  }),
  async (pageSize, rows) => {
    const values = rows.map(([DetailLevel, PosX, PosZ, length], i) => ({
      DetailLevel,
      PosX,
      PosZ,
      Data: filled(length + 1, i),
    }));
    const database = new Database(
      await Pages.open(await openTree(specOf({ a: storeOfValues(values, pageSize) })), 'a', false),
    );
    const schema = await database.schema();
    const [table, index] = ['FullData', 'sqlite_autoindex_FullData_1'].map((name) => schema.get(name).root);
    let listed = 0;
    await database.scan(index, () => listed++);
    assert.equal(listed, rows.length);
    assert.equal(await database.find(index, [10, 0, 0]), undefined);
    for (const row of values) {
      const rowId = await database.find(index, [row.DetailLevel, row.PosX, row.PosZ]);
      const [level, x, z, data] = await database.record(await database.row(table, rowId));
      assert.deepEqual(
        [level, x, z, Buffer.compare(data as Uint8Array, row.Data)],
        [row.DetailLevel, row.PosX, row.PosZ, 0],
      );
    }
  },
);

const damagedBlobsEndAndSpoilNoOther = fc.asyncProperty(
  fc.integer({ min: 1, max: 4 }),
  fc.nat(3000),
  mutations,
  async (mode, length, changes) => {
    const bytes = filled(length + 1, 0);
    const whole = PACKERS[mode](bytes);
    await unpackBlob(mutate(whole, changes), mode).catch(({ message }) => assert.doesNotMatch(message, ENGINE_ERROR));
    assert.deepEqual(new Uint8Array(await unpackBlob(whole, mode)), bytes);
  },
);

const corner = (x: number, z: number) => (x < 8 && z < 8 ? ground(x + z) : undefined);
const rows = ([1, 2] as const).map((format) => rowValues({ at: [format - 1, 0, 0], column: corner, format }));
const packedStore = storeOfValues(
  ([1, 2] as const).map((format) => rowValues({ at: [format - 1, 0, 0], column: corner, format, compression: 1 })),
  512,
);
const BLOBS = ['Data', 'Mapping', 'ColumnGenerationStep', 'NorthAdjData'];

const damagedStoresAreShownOrRefused = fc.asyncProperty(
  fc.nat(2 * BLOBS.length * 2 - 1),
  mutations,
  async (target, changes) => {
    // Half of the time the file is damaged, and otherwise one blob of one row.
    const blob = BLOBS[target >> 1];
    const damaged = rows.map((row, i) =>
      i === target % 2 && row[blob] ? { ...row, [blob]: Uint8Array.of(...mutate(row[blob], changes), 0) } : row,
    );
    const { found, problems } = await find({
      'DistantHorizons.sqlite': blob ? storeOfValues(damaged) : mutate(packedStore, changes),
    });
    if (found.length === 0) assert.match(problems[0].message, /^DistantHorizons\.sqlite /);
    else {
      const opened = await readerOf(found[0]);
      await opened.reader.columns.read([[0, 0]], ({ sections }) => assert(sections.length <= 512));
      const tile = await opened.reader.coarse.read({ level: 1, x: 0, z: 0 });
      for (let column = 0; tile && column < 1024; column++) {
        for (let run = tile.starts[column], ceiling = Infinity; run < tile.ends[column]; run += 2) {
          assert(spanTop(tile.runs[run]) <= ceiling && spanBottom(tile.runs[run]) < spanTop(tile.runs[run]));
          ceiling = spanBottom(tile.runs[run]);
        }
      }
      problems.push(...opened.problems);
    }
    for (const { message } of problems) assert.doesNotMatch(message, ENGINE_ERROR);
  },
);

export const STORE_PROPERTIES = {
  databaseReadsWhatSqliteWrites,
  damagedBlobsEndAndSpoilNoOther,
  damagedStoresAreShownOrRefused,
};
