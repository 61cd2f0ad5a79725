import { Inflate } from 'pako';
import { inflate } from '../../../files/inflate';
import { COMPOUND, NbtCursor } from '../../../nbt/cursor';
import { decodeModifiedUtf8 } from '../../../nbt/modified-utf8';
import { openRoot } from '../../../nbt/tree';
import { MAX_CHUNK_BYTES, type PackedChunk } from './region';

const GZIP = 1;
const ZLIB = 2;
export const UNCOMPRESSED = 3;
export const LZ4 = 4;
const CUSTOM = 127;
/** zlib's flag that hands over all output so far. */
const SYNC_FLUSH = 2;
const GZIP_MARK = 0x1f;
const GZIP_HEADER = 10;
/** Added to the others when the data is in a `.mcc` file. */
export const EXTERNAL = 128;

let lz4: typeof import('../../../files/lz4') | undefined;

/** Must have finished before an LZ4 chunk is unpacked. */
export async function loadLz4(): Promise<void> {
  lz4 ??= await import('../../../files/lz4');
}

/** The result may be overwritten by the next call. */
export function unpackChunk({ compression, data, padded = data }: PackedChunk): Uint8Array {
  try {
    // A zlib stream marks its own end, so bytes after it do no harm.
    return unpackStream(compression, compression === ZLIB ? padded : data);
  } catch (error) {
    const nbt = unpackCutStream(compression, data, padded);
    if (nbt) return nbt;
    throw error;
  }
}

export function holdsWholeNbt(chunk: PackedChunk): boolean {
  try {
    checkIsWhole(unpackChunk(chunk));
    return true;
  } catch {
    return false;
  }
}

/** The game stops reading at the end of the NBT, so a stream may lack its checksum or its end mark. */
function unpackCutStream(compression: number, data: Uint8Array, padded: Uint8Array): Uint8Array | null {
  try {
    if (compression === LZ4) return checkIsWhole(unpackStream(LZ4, padded));
    return compression === ZLIB || compression === GZIP ? checkIsWhole(inflateAsFarAsItGoes(data), true) : null;
  } catch {
    return null;
  }
}

function inflateAsFarAsItGoes(data: Uint8Array, raw = false): Uint8Array {
  const inflater = new Inflate({ raw });
  const pieces: Uint8Array[] = [];
  let size = 0;
  inflater.onData = (piece) => {
    size += piece.length;
    if (size > MAX_CHUNK_BYTES) throw new Error('it is past the size limit');
    pieces.push(piece.slice());
  };
  inflater.push(data, SYNC_FLUSH);
  // After a whole gzip stream, pako takes stray bytes for the header of a second.
  const hasStrayBytes = data[0] === GZIP_MARK && inflater.msg === 'incorrect header check';
  if (hasStrayBytes) return inflateAsFarAsItGoes(data.subarray(GZIP_HEADER), true);
  if (inflater.err) throw new Error(inflater.msg);
  const nbt = new Uint8Array(size);
  let at = 0;
  for (const piece of pieces) {
    nbt.set(piece, at);
    at += piece.length;
  }
  return nbt;
}

/** `mustFill` is for data that no checksum vouches for: the zeros of a half-written chunk can end its NBT early. */
function checkIsWhole(nbt: Uint8Array, mustFill = false): Uint8Array {
  const cursor = new NbtCursor(nbt);
  openRoot(cursor);
  cursor.skip(COMPOUND);
  if (mustFill && cursor.pos < nbt.length) throw new Error('it goes on past its NBT');
  return nbt;
}

function unpackStream(compression: number, data: Uint8Array): Uint8Array {
  if (compression === ZLIB || compression === GZIP) return inflate(data, MAX_CHUNK_BYTES);
  if (compression === UNCOMPRESSED) return data;
  if (compression === LZ4 && lz4) return lz4.unpackLz4Blocks(data, MAX_CHUNK_BYTES);
  if (compression === CUSTOM) {
    const nameEnd = Math.min(data.length, 2 + Math.min(80, (data[0] << 8) | data[1]));
    throw new Error(`it uses the custom compression "${decodeModifiedUtf8(data, 2, nameEnd)}", which is not supported`);
  }
  throw new Error(`it uses the unknown compression type ${compression}`);
}
