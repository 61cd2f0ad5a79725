import { createHash } from 'node:crypto';
import { deflateSync, gzipSync } from 'node:zlib';
import { compressBlock } from 'lz4js';
import { hash } from 'lz4js/xxh32.js';
import { encode, Int } from 'nbt-ts';
import type { FileTree } from '../../src/files/file-tree';
import { SaveSource } from '../../src/formats/anvil/save-source';
import type { Column } from '../../src/voxel/column';
import type { Problem } from '../../src/voxel/problem';
import { zstdFrame } from './zstd-frame';

export interface RegionEntry {
  x: number;
  z: number;
  nbt: Uint8Array;
  /** 1 gzip, 2 zlib (the default), 3 none, 4 LZ4. Any other number stores `nbt` as it is. */
  compression?: number;
  timestamp?: number;
}

function lz4Blocks(bytes: Uint8Array): Buffer {
  const parts: Uint8Array[] = [];
  for (let at = 0, isLast = false; !isLast; at += 65536) {
    const block = bytes.subarray(at, at + 65536);
    isLast = block.length === 0;
    const packed = new Uint8Array(70000);
    const size = compressBlock(block, packed, 0, block.length, new Uint32Array(65536));
    const header = Buffer.alloc(21, 'LZ4Block');
    header[8] = size > 0 ? 0x26 : 0x16;
    header.writeUInt32LE(size || block.length, 9);
    header.writeUInt32LE(block.length, 13);
    header.writeUInt32LE(isLast ? 0 : hash(0x9747b28c, block, 0, block.length) & 0xfffffff, 17);
    parts.push(header, size > 0 ? packed.subarray(0, size) : block);
  }
  return Buffer.concat(parts);
}

export function compress(nbt: Uint8Array, compression: number): Uint8Array {
  return compression === 1
    ? gzipSync(nbt)
    : compression === 2
      ? deflateSync(nbt)
      : compression === 4
        ? lz4Blocks(nbt)
        : nbt;
}

/** A `.mca` file, its chunks in the order given. */
export function regionBytes(entries: RegionEntry[]): Buffer {
  const header = Buffer.alloc(8192);
  let sector = 2;
  const records = entries.map(({ x, z, nbt, compression = 2, timestamp = 1_700_000_000 }) => {
    const data = compress(nbt, compression);
    const record = Buffer.alloc(Math.ceil((data.length + 5) / 4096) * 4096);
    record.writeUInt32BE(data.length + 1);
    record[4] = compression;
    record.set(data, 5);
    const slot = (x & 31) + 32 * (z & 31);
    header.writeUInt32BE(sector * 256 + Math.min(255, record.length / 4096), slot * 4);
    header.writeUInt32BE(timestamp, 4096 + slot * 4);
    sector += record.length / 4096;
    return record;
  });
  return Buffer.concat([header, ...records]);
}

export type Files = Record<string, Uint8Array>;

/** A world's files by path: `level.dat`, and a region file wherever there are chunks. */
export function worldFiles(entries: RegionEntry[], name = 'Test world', spawn = [8, 20, 8]): Files {
  const [SpawnX, SpawnY, SpawnZ] = spawn.map((value) => new Int(value));
  const Data = { LevelName: name, DataVersion: new Int(4671), Version: { Name: '1.21.11' }, SpawnX, SpawnY, SpawnZ };
  const files: Files = { 'level.dat': gzipSync(encode('', { Data })) };
  const pathOf = ({ x, z }: RegionEntry) => `region/r.${x >> 5}.${z >> 5}.mca`;
  for (const path of new Set(entries.map(pathOf)))
    files[path] = regionBytes(entries.filter((entry) => pathOf(entry) === path));
  return files;
}

/** Sees later changes to `files`. */
export function treeOf(files: Files): FileTree {
  return {
    list: async () => Object.entries(files).map(([path, bytes]) => ({ path, size: bytes.length })),
    async read(path, start, end) {
      if (!files[path]) throw new Error(`${path} does not exist`);
      return files[path].subarray(start, end);
    },
  };
}

interface SourcePlan {
  dimension?: string;
  showUnfinished?: boolean;
  numericNames?: Record<number, string>;
  tree?: FileTree;
}

/** A source over every region file in `files`, and the problems that it reports. */
export function sourceOf(files: Files, plan: SourcePlan = {}): { source: SaveSource; problems: Problem[] } {
  const { dimension = 'minecraft:overworld', showUnfinished = false, numericNames = {}, tree = treeOf(files) } = plan;
  const regions = Object.entries(files).flatMap(([path, bytes]) => {
    const name = /r\.(-?\d+)\.(-?\d+)\.\w+$/.exec(path);
    return name ? [{ x: Number(name[1]), z: Number(name[2]), path, size: bytes.length }] : [];
  });
  const problems: Problem[] = [];
  const options = { showUnfinished, numericNames, report: (problem: Problem) => problems.push(problem) };
  return { source: new SaveSource(tree, { id: dimension, regions }, options), problems };
}

/** Every block of a column as one string, so that two columns can be compared. */
export function digestOf(column: Column): string {
  const out = new Uint16Array(4096);
  const sum = createHash('md5').update(String(column.minSection));
  for (const { palette, blocks, biomePalette, biomeCells } of column.sections) {
    out.fill(palette[0]);
    blocks?.unpack(palette, out);
    sum.update(out);
    biomeCells?.unpack(biomePalette, out);
    sum.update(out);
  }
  return sum.digest('hex');
}

/** What `look` makes of each column of region 0, 0, by `x,z`. */
export async function readAll<T>(source: SaveSource, look: (column: Column) => T): Promise<Record<string, T>> {
  const seen: Record<string, T> = {};
  await source.read(await source.chunksIn(0, 0), (column) => {
    seen[`${column.x},${column.z}`] = look(column);
  });
  return seen;
}

/** A `.linear` file of version 1, or of version 3 with 2 × 2 buckets. */
export function linearBytes(entries: RegionEntry[], version: 1 | 3): Buffer {
  const magic = Buffer.from('c3ff13183cca9d9a', 'hex');
  const nbtAt = (x: number, z: number) =>
    entries.find((entry) => entry.x === x && entry.z === z)?.nbt ?? Buffer.alloc(0);
  const word = (value: number, length: number) =>
    Buffer.from(
      value
        .toString(16)
        .padStart(8, '0')
        .padEnd(length * 2, '0'),
      'hex',
    );
  if (version === 1) {
    const chunks = Array.from({ length: 1024 }, (_, slot) => nbtAt(slot & 31, slot >> 5));
    const stream = zstdFrame(Buffer.concat([...chunks.map((nbt) => word(nbt.length, 8)), ...chunks]), true);
    return Buffer.concat([magic, Buffer.from([1]), Buffer.alloc(11), word(stream.length, 12), stream, magic]);
  }
  const buckets = [0, 1, 2, 3].map((index) => {
    const chunks = Array.from({ length: 256 }, (_, i) =>
      nbtAt((index >> 1) * 16 + (i >> 4), (index & 1) * 16 + (i & 15)),
    );
    return zstdFrame(Buffer.concat(chunks.flatMap((nbt) => [word(nbt.length && nbt.length + 8, 12), nbt])), false);
  });
  const header = [magic, Buffer.from([3]), Buffer.alloc(8), Buffer.from([2]), Buffer.alloc(8 + 128 + 1)];
  return Buffer.concat([...header, ...buckets.map((bucket) => word(bucket.length, 13)), ...buckets, magic]);
}
