import { Decompress, decompress } from 'fzstd';
import { instantiate } from '../voxel/wasm';
import { WASM } from './generated/xxh64-wasm';
import { UnpackLimitError } from './unpack-limit';

const MAGIC = 0xfd2fb528;
const SINGLE_SEGMENT = 0x20;
const HAS_CHECKSUM = 0x04;
const ENOUGH = Symbol();

const xxh64 = instantiate<{
  memory: WebAssembly.Memory;
  begin(): void;
  add(length: number): void;
  finish(length: number, total: number): number;
}>(WASM);

/** The library does not check this. `frame` must end where the frame does. False also when it cannot be told. */
export function hasWrongChecksum(frame: Uint8Array, output: Uint8Array): boolean {
  if (!xxh64 || frame.length < 9 || (frame[4] & HAS_CHECKSUM) === 0) return false;
  const memory = new Uint8Array(xxh64.memory.buffer);
  let piece = output.subarray(0, 0);
  xxh64.begin();
  for (let at = 0; at < output.length; at += piece.length) {
    piece = output.subarray(at, at + memory.length);
    memory.set(piece);
    xxh64.add(piece.length);
  }
  const stated = new DataView(frame.buffer, frame.byteOffset).getInt32(frame.length - 4, true);
  return xxh64.finish(piece.length, output.length) !== stated;
}

/** Unpacks one zstd frame. Of a damaged one it returns what comes before the damage. */
export function unpackZstd(input: Uint8Array, limit: number): Uint8Array {
  const size = statedSize(input, limit);
  if (size) {
    try {
      // Far quicker than streaming, which moves the whole window after every block.
      return decompress(input, new Uint8Array(size));
    } catch {
      return unpackZstdStart(input, size, limit);
    }
  }
  const output = unpackZstdStart(input, limit + 1, limit);
  if (output.length > limit) throw new UnpackLimitError(limit);
  return output;
}

/** The first `wanted` bytes of a frame, or as many as come before its end or any damage. */
export function unpackZstdStart(input: Uint8Array, wanted: number, limit: number): Uint8Array {
  if (statedSize(input, limit) === null) return new Uint8Array(0);
  const pieces: Uint8Array[] = [];
  let size = 0;
  try {
    new Decompress((piece) => {
      pieces.push(piece.subarray(0, wanted - size));
      size += piece.length;
      if (size >= wanted) throw ENOUGH;
    }).push(input, true);
  } catch {
    // The caller sees that bytes are missing, and knows what was lost with them.
  }
  const output = new Uint8Array(Math.min(size, wanted));
  let at = 0;
  for (const piece of pieces) {
    output.set(piece, at);
    at += piece.length;
  }
  return output;
}

/** The unpacked size in the frame's header: 0 when it gives none, and null when this is no frame. */
function statedSize(input: Uint8Array, limit: number): number | null {
  const littleEndian = (start: number, length: number): number =>
    input.subarray(start, start + length).reduceRight((value, byte) => value * 256 + byte, 0);
  if (littleEndian(0, 4) !== MAGIC) return null;
  const flags = input[4];
  const single = (flags & SINGLE_SEGMENT) !== 0;
  const window = single ? 0 : 2 ** (10 + (input[5] >> 3));
  const sizeBytes = [single ? 1 : 0, 2, 4, 8][flags >> 6];
  const size = littleEndian((single ? 5 : 6) + [0, 1, 2, 4][flags & 3], sizeBytes) + (sizeBytes === 2 ? 256 : 0);
  if (Math.max(size, window) > limit) throw new UnpackLimitError(limit);
  return size;
}
