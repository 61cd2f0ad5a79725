import { decompressBlock } from 'lz4js';
import { hash } from 'lz4js/xxh32.js';
import { UnpackLimitError } from './unpack-limit';

const MAGIC = 'LZ4Block';
const FRAME_MAGIC = 0x184d2204;
const HEADER_BYTES = 21;
const RAW = 0x10;
const PACKED = 0x20;
const CHECKSUM_SEED = 0x9747b28c;

interface Block {
  method: number;
  data: Uint8Array;
  size: number;
  checksum: number;
}

/** Unpacks the block stream of lz4-java, which is not the LZ4 frame format. */
export function unpackLz4Blocks(input: Uint8Array, limit: number): Uint8Array {
  let total = 0;
  for (const { size } of blocksOf(input)) total += size;
  if (total > limit) throw new UnpackLimitError(limit);
  const output = new Uint8Array(total);
  let at = 0;
  for (const { method, data, size, checksum } of blocksOf(input)) {
    const part = output.subarray(at, at + size);
    if (method === RAW && data.length === size) part.set(data);
    else if (method !== PACKED || unpackedSize(data) !== size) throw new Error('its LZ4 data is damaged');
    else decompressBlock(data, part, 0, data.length, 0);
    // lz4-java keeps only 28 bits of the hash.
    if ((hash(CHECKSUM_SEED, part, 0, size) & 0xfffffff) !== checksum) throw new Error('its checksum is wrong');
    at += size;
  }
  return output;
}

/** Unpacks the LZ4 frame format. The mark at its end may be missing, as after a flush. Checksums are not checked. */
export function unpackLz4Frame(input: Uint8Array, limit: number): Uint8Array {
  const view = new DataView(input.buffer, input.byteOffset, input.byteLength);
  if (input.length < 7 || view.getUint32(0, true) !== FRAME_MAGIC) throw new Error('its LZ4 data is damaged');
  const flags = input[4];
  const blocks: { data: Uint8Array; isRaw: boolean }[] = [];
  let total = 0;
  // The flags say whether the header has the size and a dictionary's id, and whether each block has a checksum.
  for (let at = 7 + (flags & 8) + (flags & 1) * 4; at + 4 <= input.length && view.getUint32(at, true) !== 0; ) {
    const end = at + 4 + (view.getUint32(at, true) & 0x7fffffff);
    if (end > input.length) throw new Error('its LZ4 data ends too soon');
    const block = { data: input.subarray(at + 4, end), isRaw: input[at + 3] >= 0x80 };
    blocks.push(block);
    total += block.isRaw ? block.data.length : unpackedSize(block.data);
    at = end + (flags & 16) / 4;
  }
  if (Number.isNaN(total)) throw new Error('its LZ4 data is damaged');
  if (total > limit) throw new UnpackLimitError(limit);
  const output = new Uint8Array(total);
  let at = 0;
  for (const { data, isRaw } of blocks) {
    if (isRaw) output.set(data, at);
    at = isRaw ? at + data.length : decompressBlock(data, output, 0, data.length, at);
  }
  return output;
}

function* blocksOf(input: Uint8Array): Generator<Block> {
  const view = new DataView(input.buffer, input.byteOffset, input.byteLength);
  for (let at = 0; at < input.length; ) {
    const start = at + HEADER_BYTES;
    if (start > input.length) throw new Error('its LZ4 data ends too soon');
    if (String.fromCharCode(...input.subarray(at, at + 8)) !== MAGIC) throw new Error('its LZ4 data is damaged');
    const end = start + view.getUint32(at + 9, true);
    const size = view.getUint32(at + 13, true);
    if (size === 0) return;
    if (end > input.length) throw new Error('its LZ4 data ends too soon');
    const checksum = view.getUint32(at + 17, true);
    yield { method: input[at + 8] & 0xf0, data: input.subarray(start, end), size, checksum };
    at = end;
  }
}

/** Adds up a block's runs without copying them. The library would copy for as long as damaged data tells it to. */
function unpackedSize(data: Uint8Array): number {
  let at = 0;
  const runLength = (first: number): number => {
    let length = first;
    for (let more = first === 15; more; more = data[at++] === 255) length += data[at];
    return length;
  };
  let size = 0;
  while (at < data.length) {
    const token = data[at++];
    const literals = runLength(token >> 4);
    size += literals;
    at += literals;
    if (at >= data.length) break;
    at += 2;
    size += runLength(token & 15) + 4;
  }
  return size;
}
