import { Inflate } from 'pako';
import { type Archive, STORED, type ZipEntry } from './directory';

/** The most that is held unpacked of one entry. Stored and streamed entries may be of any size. */
export const MAX_ENTRY_BYTES = 1 << 30;

const LOCAL_HEADER_BYTES = 30;
const LOCAL_HEADER_SIGNATURE = 0x04034b50;
/** Reads start small, since often only a region's header is wanted, and double. */
const FIRST_READ_BYTES = 32 << 10;
const LARGEST_READ_BYTES = 2 << 20;
/** Deflate expands at most about a thousandfold, so this bounds what one step can produce. */
const STEP_BYTES = 16 << 10;

/** The archive's bytes are wrong, as opposed to unreadable. */
export class DamagedEntryError extends Error {
  constructor(archive: Archive, entry: ZipEntry, cause: string) {
    super(`${entry.path} in ${archive.path} is damaged: ${cause}`);
  }
}

export async function dataOffset(archive: Archive, entry: ZipEntry): Promise<number> {
  const header = await archive.read(entry.offset, entry.offset + LOCAL_HEADER_BYTES);
  const view = new DataView(header.buffer, header.byteOffset, header.length);
  if (header.length < LOCAL_HEADER_BYTES || view.getUint32(0, true) !== LOCAL_HEADER_SIGNATURE) {
    throw new DamagedEntryError(archive, entry, 'its header is missing');
  }
  return entry.offset + LOCAL_HEADER_BYTES + view.getUint16(26, true) + view.getUint16(28, true);
}

export function checkFitsInMemory(archive: Archive, entry: ZipEntry): void {
  if (entry.size <= MAX_ENTRY_BYTES) return;
  throw new Error(
    `${entry.path} in ${archive.path} is past the limit of 1 GB for a file in a zip. Unpack the zip first.`,
  );
}

/** An entry's content in order, unpacked only as far as it is asked for. Never more or less than its stated size. */
export async function* unpack(archive: Archive, entry: ZipEntry): AsyncGenerator<Uint8Array, void> {
  let size = 0;
  for await (const piece of piecesOf(archive, entry)) {
    size += piece.length;
    if (size > entry.size) throw new DamagedEntryError(archive, entry, 'it is larger than the zip says');
    yield piece;
  }
  if (size < entry.size) throw new DamagedEntryError(archive, entry, 'it ends too early');
}

async function* piecesOf(archive: Archive, entry: ZipEntry): AsyncGenerator<Uint8Array, void> {
  if (entry.method === STORED) return yield* packedPieces(archive, entry);
  if (!entry.source) return yield* inflatedPieces(archive, entry);
  checkFitsInMemory(archive, entry);
  const whole = await entry.source.arrayBuffer().catch((error: Error) => {
    throw new DamagedEntryError(archive, entry, error.message);
  });
  yield new Uint8Array(whole);
}

async function* packedPieces(archive: Archive, entry: ZipEntry): AsyncGenerator<Uint8Array, void> {
  let start = await dataOffset(archive, entry);
  const end = Math.min(start + entry.packedSize, archive.size);
  for (let length = FIRST_READ_BYTES; start < end; length = Math.min(length * 2, LARGEST_READ_BYTES)) {
    yield await archive.read(start, Math.min(start + length, end));
    start += length;
  }
}

async function* inflatedPieces(archive: Archive, entry: ZipEntry): AsyncGenerator<Uint8Array, void> {
  const inflater = new Inflate({ raw: true, chunkSize: STEP_BYTES });
  const output: Uint8Array[] = [];
  inflater.onData = (piece: Uint8Array): void => {
    output.push(piece);
  };
  for await (const packed of packedPieces(archive, entry)) {
    for (let start = 0; start < packed.length; start += STEP_BYTES) {
      inflater.push(packed.subarray(start, start + STEP_BYTES));
      yield* output.splice(0);
      if (inflater.err) throw new DamagedEntryError(archive, entry, inflater.msg);
    }
  }
}
