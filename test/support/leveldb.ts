// Writes LevelDB's files, so that tests can shape a database exactly.
import { deflateRawSync, deflateSync } from 'node:zlib';
import snappy from 'snappyjs';
import { maskedCrc } from '../../src/formats/bedrock/leveldb/encoding';

/** A null value deletes the key. */
export type Put = [key: Buffer | string, value: Uint8Array | string | null];

const bytesOf = (data: Uint8Array | string): Buffer =>
  typeof data === 'string' ? Buffer.from(data, 'latin1') : Buffer.from(data);
const uint32 = (value: number): Buffer => Buffer.from(Uint32Array.of(value).buffer);
const uint64 = (value: number): Buffer => Buffer.from(BigUint64Array.of(BigInt(value)).buffer);

export function varint(value: number): Buffer {
  return value < 128
    ? Buffer.of(value)
    : Buffer.concat([Buffer.of((value % 128) + 128), varint(Math.floor(value / 128))]);
}
const counted = (data: Uint8Array | string): Buffer => Buffer.concat([varint(data.length), bytesOf(data)]);

export function logFile(records: Buffer[]): Buffer {
  const parts: Buffer[] = [];
  let room = 32768;
  for (const record of records) {
    for (let at = 0, isFirst = true; isFirst || at < record.length; isFirst = false) {
      if (room < 7) {
        parts.push(Buffer.alloc(room));
        room = 32768;
      }
      const data = record.subarray(at, at + room - 7);
      at += data.length;
      const isLast = at === record.length;
      const typed = Buffer.concat([Buffer.of(isFirst ? (isLast ? 1 : 2) : isLast ? 4 : 3), data]);
      parts.push(uint32(maskedCrc(typed)), uint32(data.length).subarray(0, 2), typed);
      room -= 7 + data.length;
    }
  }
  return Buffer.concat(parts);
}

function batch([key, value]: Put, sequence: number): Buffer {
  const write = value === null ? [Buffer.of(0), counted(key)] : [Buffer.of(1), counted(key), counted(value)];
  return Buffer.concat([uint64(sequence), uint32(1), ...write]);
}

export function blockBytes(entries: [key: Buffer, value: Buffer][]): Buffer {
  const parts = entries.flatMap(([key, value], i) => {
    let shared = 0;
    while (i > 0 && shared < key.length && key[shared] === entries[i - 1][0][shared]) shared++;
    return [varint(shared), varint(key.length - shared), varint(value.length), key.subarray(shared), value];
  });
  return Buffer.concat([...parts, uint32(0), uint32(1)]);
}

/** A zstd frame that holds its data uncompressed. */
function zstdFrame(data: Buffer): Buffer {
  const header = uint32((data.length << 3) | 1).subarray(0, 3);
  return Buffer.concat([Buffer.of(0x28, 0xb5, 0x2f, 0xfd, 0xa0), uint32(data.length), header, data]);
}

const PACKERS: ((data: Buffer) => Uint8Array)[] = [
  (data) => data,
  (data) => snappy.compress(data),
  deflateSync,
  zstdFrame,
  deflateRawSync,
];

/** With its trailer. */
export function storedBlock(packed: Uint8Array, compression: number): Buffer {
  const typed = Buffer.concat([packed, Buffer.of(compression)]);
  return Buffer.concat([typed, uint32(maskedCrc(typed))]);
}

function tableFile(entries: [Buffer, Buffer][], compression: number, blockSize: number): Buffer {
  const parts: Buffer[] = [];
  let offset = 0;
  const add = (block: [Buffer, Buffer][]): Buffer => {
    const stored = storedBlock(PACKERS[compression](blockBytes(block)), compression);
    parts.push(stored);
    offset += stored.length;
    return Buffer.concat([varint(offset - stored.length), varint(stored.length - 5)]);
  };
  const index: [Buffer, Buffer][] = [];
  for (let first = 0, size = 0, i = 0; i < entries.length; i++) {
    size += entries[i][0].length + entries[i][1].length;
    if (size < blockSize && i < entries.length - 1) continue;
    index.push([entries[i][0], add(entries.slice(first, i + 1))]);
    [first, size] = [i + 1, 0];
  }
  const handles = Buffer.concat([add([]), add(index)], 40);
  return Buffer.concat([...parts, handles, Buffer.from('57fb808b247547db', 'hex')]);
}

export interface DatabaseShape {
  /** Oldest first. They become `000010.ldb` and up. */
  tables?: Put[][];
  log?: Put[];
  compression?: number;
  blockSize?: number;
}

/** The files of a database, under `db/`. */
export function databaseFiles({ tables = [], log = [], compression = 4, blockSize = 4096 }: DatabaseShape) {
  const files: Record<string, Uint8Array> = { 'db/CURRENT': Buffer.from('MANIFEST-000002\n') };
  const edits = [Buffer.concat([varint(1), counted('leveldb.BytewiseComparator'), varint(2), varint(900)])];
  let sequence = 1;
  for (const [i, puts] of tables.filter(({ length }) => length > 0).entries()) {
    const entries = puts
      .map(([key, value]) => ({ key: bytesOf(key), value, sequence: sequence++ }))
      .sort((a, b) => Buffer.compare(a.key, b.key) || b.sequence - a.sequence)
      .map(({ key, value, sequence }): [Buffer, Buffer] => [
        Buffer.concat([key, uint64(sequence * 256 + Number(value !== null))]),
        bytesOf(value ?? ''),
      ]);
    const file = tableFile(entries, compression, blockSize);
    files[`db/${String(10 + i).padStart(6, '0')}.ldb`] = file;
    const [smallest, largest] = [entries[0], entries.at(-1)].map(([key]) => counted(key));
    edits.push(Buffer.concat([...[7, 0, 10 + i, file.length].map(varint), smallest, largest]));
  }
  files['db/MANIFEST-000002'] = logFile(edits);
  files['db/000900.log'] = logFile(log.map((put) => batch(put, sequence++)));
  return files;
}
