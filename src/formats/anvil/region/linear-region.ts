import { viewOf } from '../../../files/data-view';
import type { FileTree } from '../../../files/file-tree';
import { UnpackLimitError } from '../../../files/unpack-limit';
import { hasWrongChecksum, unpackZstd, unpackZstdStart } from '../../../files/zstd';
import { SLOTS, slotOf } from '../../../world/slots';
import { UNCOMPRESSED } from './compression';
import { type ChunkRecord, MAX_CHUNK_BYTES, type OpenRegion, type Warn } from './region';

const MAX_LINEAR_BYTES = 512 * 2 ** 20;

const MAGIC = 0xc3ff13183cca9d9an;
const STREAM_START = 32;
const TABLE_BYTES = SLOTS * 8;
/** Holds the stream's first blocks, and so the table. */
const START_BYTES = 160 * 1024;
const BUCKETED_VERSION = 3;

export interface Contents {
  sizes: Uint32Array;
  timestamps: Uint32Array;
  /** Missing or short where the stream is damaged. */
  chunks: (Uint8Array | undefined)[];
}

/** Keeps a region's unpacked contents for a while, or makes them. */
type KeepContents = (region: object, unpack: () => Promise<Contents>) => Promise<Contents>;

/** A `.linear` file: a whole region in one zstd stream, or from version 3 in a grid of them. */
export async function openLinearRegion(
  tree: FileTree,
  file: string,
  keep: KeepContents,
  warn: Warn,
): Promise<OpenRegion> {
  const start = await tree.read(file, 0, START_BYTES);
  if (start.length < STREAM_START || viewOf(start).getBigUint64(0) !== MAGIC)
    throw new Error('it is not a linear region');
  const version = start[8];
  if (version > BUCKETED_VERSION) throw new Error(`version ${version} of the linear format is not supported`);
  const identity = {};
  const contents = (): Promise<Contents> =>
    keep(identity, async () => {
      const bytes = await tree.read(file, 0, MAX_LINEAR_BYTES);
      if (version === BUCKETED_VERSION) return readBuckets(bytes, warn);
      const stream = bytes.subarray(STREAM_START, STREAM_START + viewOf(bytes).getUint32(20));
      return readStream(unpack(stream, warn));
    });
  const { sizes, timestamps } =
    version === BUCKETED_VERSION
      ? await contents()
      : readStream(unpackZstdStart(start.subarray(STREAM_START), TABLE_BYTES, MAX_LINEAR_BYTES));
  return {
    file,
    locations: sizes,
    timestamps,
    sharesData: () => false,
    async *records(slots) {
      const now = await contents();
      yield slots.map((slot): ChunkRecord => {
        const data = now.chunks[slot];
        if (now.sizes[slot] > MAX_CHUNK_BYTES) return { slot, damage: new UnpackLimitError(MAX_CHUNK_BYTES).message };
        if (data?.length !== now.sizes[slot]) return { slot, damage: 'the zstd stream is damaged or ends before it' };
        return { slot, compression: UNCOMPRESSED, data };
      });
    },
  };
}

function unpack(stream: Uint8Array, warn: Warn): Uint8Array {
  const bytes = unpackZstd(stream, MAX_LINEAR_BYTES);
  if (hasWrongChecksum(stream, bytes)) warn('Its checksum is wrong, so some of its blocks may be.');
  return bytes;
}

function noContents(): Contents {
  return { sizes: new Uint32Array(SLOTS), timestamps: new Uint32Array(SLOTS), chunks: [] };
}

function readStream(bytes: Uint8Array): Contents {
  if (bytes.length < TABLE_BYTES) throw new Error('its zstd stream is damaged');
  const view = viewOf(bytes);
  const contents = noContents();
  for (let slot = 0, at = TABLE_BYTES; slot < SLOTS; at += contents.sizes[slot++]) {
    contents.sizes[slot] = view.getUint32(slot * 8);
    contents.timestamps[slot] = view.getUint32(slot * 8 + 4);
    contents.chunks[slot] = bytes.subarray(at, at + contents.sizes[slot]);
  }
  return contents;
}

function readBuckets(bytes: Uint8Array, warn: Warn): Contents {
  const grid = bytes[17];
  // After the header and a bit for each chunk come named features, and then each bucket's size, level and hash.
  let table = 26 + SLOTS / 8;
  while (bytes[table] > 0) table += 1 + bytes[table] + 4;
  table++;
  let at = table + grid * grid * 13;
  if (32 % grid !== 0 || at > bytes.length) throw new Error('its header is damaged');
  const side = 32 / grid;
  const contents = noContents();
  let unpacked = 0;
  for (let index = 0; index < grid * grid; index++) {
    const stored = viewOf(bytes).getUint32(table + index * 13);
    if (stored === 0) continue;
    const bucket = unpack(bytes.subarray(at, at + stored), warn);
    at += stored;
    unpacked += bucket.length;
    if (unpacked > MAX_LINEAR_BYTES) throw new UnpackLimitError(MAX_LINEAR_BYTES);
    const isWhole = readBucket(bucket, Math.floor(index / grid) * side, (index % grid) * side, side, contents);
    if (!isWhole) warn('Some of its zstd streams are damaged, and their chunks are lost.');
  }
  return contents;
}

function readBucket(bucket: Uint8Array, x: number, z: number, side: number, contents: Contents): boolean {
  const view = viewOf(bucket);
  for (let i = 0, at = 0; i < side * side; i++) {
    if (at + 12 > bucket.length) return false;
    const slot = slotOf(x + Math.floor(i / side), z + (i % side));
    // The stated size counts the eight bytes of the time.
    const size = Math.max(0, view.getUint32(at) - 8);
    contents.sizes[slot] = size;
    contents.timestamps[slot] = view.getUint32(at + 8);
    contents.chunks[slot] = bucket.subarray(at + 12, at + 12 + size);
    at += 12 + size;
  }
  return true;
}
