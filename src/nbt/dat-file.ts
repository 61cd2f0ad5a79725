import { Inflate } from 'pako';
import { COMPOUND } from './cursor';
import { type PlainCompound, toPlain } from './plain';
import type { TagMap } from './tag';
import { readRoot } from './tree';

export const MAX_DAT_BYTES = 64 * 2 ** 20;

/** Reads a file such as `level.dat`, whether gzip, zlib or uncompressed. */
export function readDatFile(bytes: Uint8Array): TagMap {
  if (bytes.length === 0) throw new Error('the file is empty');
  return readRoot(bytes[0] === COMPOUND ? bytes : unpack(bytes));
}

export function readPlainDatFile(bytes: Uint8Array): PlainCompound {
  return toPlain(readDatFile(bytes)) as PlainCompound;
}

function unpack(bytes: Uint8Array): Uint8Array {
  const inflater = new Inflate();
  let size = 0;
  inflater.onData = (piece) => {
    size += piece.length;
    if (size > MAX_DAT_BYTES) throw new Error(`it unpacks to more than the limit of ${MAX_DAT_BYTES / 2 ** 20} MB`);
    inflater.chunks.push(piece);
  };
  if (!inflater.push(bytes, true)) throw new Error(`it is not NBT, or its compression is damaged (${inflater.msg})`);
  return inflater.result;
}

/** Refuses a huge file without reading all of it. */
export async function readDatBytes(
  tree: { read(path: string, start: number, end: number): Promise<Uint8Array> },
  path: string,
): Promise<Uint8Array> {
  const bytes = await tree.read(path, 0, MAX_DAT_BYTES + 1);
  if (bytes.length > MAX_DAT_BYTES) throw new Error(`it is past the limit of ${MAX_DAT_BYTES / 2 ** 20} MB`);
  return bytes;
}
