import { crc32 } from 'node:zlib';
import init from '@sqlite.org/sqlite-wasm';
import lz4 from 'lz4js';
import { zstdFrame } from '../../support/zstd-frame';

/** From the top down: a block as the mod names it, its height, and its light as `block << 4 | sky`. */
export type Run = [block: string, height: number, light?: number];

export interface RowPlan {
  at: [level: number, x: number, z: number];
  /** By the column's place in the row. Nothing for one that is not generated. */
  column(x: number, z: number): Run[] | undefined;
  biome?: string;
  format?: 1 | 2;
  compression?: number;
  /** Put in the place of its own values. */
  fields?: Record<string, unknown>;
}

export const STONE = 'minecraft:stone_STATE_';

/** Stone under one block of `top`, which lies at Y `y` of a dimension from -64 to 319. */
export const ground = (y: number, top = 'minecraft:grass_block_STATE_{snowy:false}'): Run[] => [
  ['AIR', 385 - 65 - y, 15],
  [top, 1, 15],
  [STONE, 64 + y],
];

function unfinishedXz(bytes: Uint8Array): Buffer {
  const withCrc = (...values: number[]) => {
    const part = Buffer.from([...values, 0, 0, 0, 0]);
    part.writeUInt32LE(crc32(Buffer.from(values)), values.length);
    return part;
  };
  const parts: Uint8Array[] = [
    Buffer.from('\xfd7zXZ\0', 'latin1'),
    withCrc(0, 4),
    withCrc(2, 0, 0x21, 1, 0x10, 0, 0, 0),
  ];
  for (let at = 0; at < bytes.length; at += 65_536) {
    const chunk = bytes.subarray(at, at + 65_536);
    parts.push(Buffer.of(at === 0 ? 1 : 2, (chunk.length - 1) >> 8, (chunk.length - 1) & 255), chunk);
  }
  return Buffer.concat(parts);
}

/** By compression mode. LZ4 and XZ are left unfinished, as the mod leaves them. */
export const PACKERS: ((bytes: Uint8Array) => Uint8Array)[] = [
  (bytes) => bytes,
  (bytes) =>
    Uint8Array.from((lz4 as never as { compress(bytes: Uint8Array): number[] }).compress(bytes)).subarray(0, -4),
  (bytes) => zstdFrame(bytes, false),
  unfinishedXz,
  (bytes) => zstdFrame(bytes, true),
];

function placedRuns(runs: Run[], idOf: (block: string) => number) {
  let bottom = runs.reduce((sum, [, height]) => sum + height, 0);
  return runs.map(([block, height, light = 0]) => {
    bottom -= height;
    return { id: idOf(block), height, bottom, light };
  });
}

function longs(columns: ReturnType<typeof placedRuns>[]): Buffer {
  const bytes = Buffer.alloc(columns.length * 2 + columns.flat().length * 8);
  let at = 0;
  for (const runs of columns) {
    at = bytes.writeUInt16BE(runs.length, at);
    for (const { id, height, bottom, light } of runs) {
      at = bytes.writeInt32BE(id, bytes.writeInt32BE((light << 24) | (bottom << 12) | height, at));
    }
  }
  return bytes;
}

function passes(columns: ReturnType<typeof placedRuns>[]): Buffer {
  const runs = columns.flat();
  const jumps = runs.map(({ bottom, height }, i) => bottom - ((runs[i - 1]?.bottom ?? 0) - height));
  const numbers = [
    ...columns.map(({ length }) => length),
    ...runs.map(({ id, light }, i) => id * 4 + (light ? 2 : 0) + (jumps[i] ? 1 : 0)),
    ...runs.map(({ height }) => height),
    ...jumps.filter(Boolean).map((jump) => (jump << 1) ^ (jump >> 31)),
  ];
  const bytes: number[] = [];
  for (let value of numbers) {
    for (; value > 127; value >>>= 7) bytes.push((value & 127) | 128);
    bytes.push(value);
  }
  return Buffer.from(bytes.concat(runs.map(({ light }) => light).filter(Boolean)));
}

export function rowValues({ at, column, biome = 'minecraft:forest', format = 2, compression = 0, fields }: RowPlan) {
  const ids = new Map<string, number>();
  const idOf = (block: string) => ids.get(block) ?? ids.set(block, ids.size).size - 1;
  const planned = Array.from({ length: 4096 }, (_, i) => column(i >> 6, i & 63));
  // The mod leaves filler in columns that it has not generated.
  const all = planned.map((runs) => placedRuns(runs ?? [[STONE, 1]], idOf));
  const where = (test: (x: number, z: number) => boolean) => passes(all.filter((_, i) => test(i >> 6, i & 63)));
  const mapping = [...ids.keys()].map((block) => Buffer.from(`\0\0${biome}_DH-BSW_${block}`));
  for (const entry of mapping) entry.writeUInt16BE(entry.length - 2);
  const blobs = {
    Mapping: Buffer.concat([Buffer.of(0, 0, ids.size >> 8, ids.size & 255), ...mapping]),
    ColumnGenerationStep: Uint8Array.from(planned, (runs) => (runs ? 9 : 0)),
    ...(format === 1
      ? { Data: longs(all) }
      : {
          Data: where((x, z) => x % 63 !== 0 && z % 63 !== 0),
          NorthAdjData: where((_, z) => z === 0),
          SouthAdjData: where((_, z) => z === 63),
          WestAdjData: where((x) => x === 0),
          EastAdjData: where((x) => x === 63),
        }),
  };
  const packed = Object.entries(blobs).map(([name, bytes]) => [name, PACKERS[compression](bytes)]);
  return {
    DetailLevel: at[0],
    PosX: at[1],
    PosZ: at[2],
    DataFormatVersion: format,
    CompressionMode: compression,
    ...Object.fromEntries(packed),
    ...fields,
  };
}

const SCHEMA = `
  CREATE TABLE FullData (
    -- where it is, and how coarse (0, 1, 2)
    DetailLevel TINYINT NOT NULL, PosX INT NOT NULL, PosZ INT NOT NULL,
    Data BLOB, ColumnGenerationStep BLOB, Mapping BLOB, DataFormatVersion TINYINT, CompressionMode TINYINT, ApplyToParent BIT,
    PRIMARY KEY (DetailLevel, PosX, PosZ));
  CREATE INDEX FullDataUpdatedIndex on FullData (ApplyToParent) where ApplyToParent = 1;
  ${['North', 'South', 'East', 'West'].map((side) => `ALTER TABLE FullData ADD ${side}AdjData BLOB;`).join('')}`;

const sqlite = await init();

/** Written by SQLite itself. */
export function databaseBytes(sql: string, rows: Record<string, unknown>[] = [], pageSize = 4096): Uint8Array {
  const database = new sqlite.oo1.DB();
  database.exec(`PRAGMA page_size = ${pageSize}; ${sql}`);
  for (const row of rows) {
    const names = Object.keys(row);
    database.exec({
      sql: `INSERT INTO FullData (${names}) VALUES (${names.map(() => '?')})`,
      bind: Object.values(row) as never,
    });
  }
  const bytes = sqlite.capi.sqlite3_js_db_export(database);
  database.close();
  return bytes;
}

export const storeOfValues = (rows: Record<string, unknown>[], pageSize?: number) =>
  databaseBytes(SCHEMA, rows, pageSize);
export const storeBytes = (plans: RowPlan[]) => storeOfValues(plans.map(rowValues));

/** The write-ahead log that turns one database into another, in one transaction. */
export function logBytes(before: Uint8Array, after: Uint8Array, pageSize = 4096): Buffer {
  const sums = [0, 0];
  const seal = (target: Buffer, at: number, ...parts: Buffer[]) => {
    const words = Buffer.concat(parts);
    for (let i = 0; i < words.length; i += 4) sums[(i >> 2) & 1] = (sums[0] + sums[1] + words.readUInt32LE(i)) >>> 0;
    target.writeUInt32BE(sums[1], target.writeUInt32BE(sums[0], at));
  };
  const words = (...values: number[]) =>
    Buffer.from(values.map((value) => value.toString(16).padStart(8, '0')).join(''), 'hex');
  const header = words(0x377f0682, 3_007_000, pageSize, 0, 11, 22, 0, 0);
  seal(header, 24, header.subarray(0, 24));
  const pageOf = (file: Uint8Array, index: number) =>
    Buffer.from(file.subarray(index * pageSize, (index + 1) * pageSize));
  const count = after.length / pageSize;
  const changed = Array.from({ length: count }, (_, i) => i).filter((i) => !pageOf(after, i).equals(pageOf(before, i)));
  const frames = changed.flatMap((index) => {
    const head = words(index + 1, index === changed.at(-1) ? count : 0, 11, 22, 0, 0);
    seal(head, 16, head.subarray(0, 8), pageOf(after, index));
    return [head, pageOf(after, index)];
  });
  return Buffer.concat([header, ...frames]);
}
