import { inflate } from '../../../files/inflate';
import { decodeModifiedUtf8 } from '../../../nbt/modified-utf8';
import { MAX_CHUNK_BYTES } from './region';

const GZIP = 1;
const ZLIB = 2;
export const UNCOMPRESSED = 3;
export const LZ4 = 4;
const CUSTOM = 127;
/** Added to the others when the data is in a `.mcc` file. */
export const EXTERNAL = 128;

let lz4: typeof import('../../../files/lz4') | undefined;

/** Must have finished before an LZ4 chunk is unpacked. */
export async function loadLz4(): Promise<void> {
  lz4 ??= await import('../../../files/lz4');
}

/** The result may be overwritten by the next call. */
export function unpackChunk(compression: number, data: Uint8Array): Uint8Array {
  if (compression === ZLIB || compression === GZIP) return inflate(data, MAX_CHUNK_BYTES);
  if (compression === UNCOMPRESSED) return data;
  if (compression === LZ4 && lz4) return lz4.unpackLz4Blocks(data, MAX_CHUNK_BYTES);
  if (compression === CUSTOM) {
    const nameEnd = Math.min(data.length, 2 + Math.min(80, (data[0] << 8) | data[1]));
    throw new Error(`it uses the custom compression "${decodeModifiedUtf8(data, 2, nameEnd)}", which is not supported`);
  }
  throw new Error(`it uses the unknown compression type ${compression}`);
}
