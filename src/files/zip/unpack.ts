import { Inflate } from 'pako';
import { viewOf } from '../data-view';
import { causeOf } from '../errors';
import { DEFLATE64, STORED, type ZipEntry } from './directory';
import type { Archive } from './locate-directory';

/** The most that is held unpacked of one entry. Stored and streamed entries may be of any size. */
const MAX_ENTRY_BYTES = 1 << 30;

const LOCAL_HEADER_BYTES = 30;
/** With its name and extra fields. */
const USUAL_HEADER_BYTES = 512;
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
  return (
    entry.offset + headerLength(archive, entry, await archive.read(entry.offset, entry.offset + LOCAL_HEADER_BYTES))
  );
}

function headerLength(archive: Archive, entry: ZipEntry, header: Uint8Array): number {
  const view = viewOf(header);
  if (header.length < LOCAL_HEADER_BYTES || view.getUint32(0, true) !== LOCAL_HEADER_SIGNATURE) {
    throw new DamagedEntryError(archive, entry, 'its header is missing');
  }
  return LOCAL_HEADER_BYTES + view.getUint16(26, true) + view.getUint16(28, true);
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
  if (entry.method !== DEFLATE64) return yield* inflatedPieces(archive, entry);
  checkFitsInMemory(archive, entry);
  const { unpackDeflate64 } = await import('./deflate64');
  yield await unpackDeflate64(archive, entry).catch((error) => {
    throw new DamagedEntryError(archive, entry, causeOf(error));
  });
}

async function* packedPieces(archive: Archive, entry: ZipEntry): AsyncGenerator<Uint8Array, void> {
  // One read brings the header and all of a small file.
  const firstEnd = entry.offset + Math.min(FIRST_READ_BYTES, USUAL_HEADER_BYTES + entry.packedSize);
  const first = await archive.read(entry.offset, firstEnd);
  const skipped = headerLength(archive, entry, first);
  const end = Math.min(entry.offset + skipped + entry.packedSize, archive.size);
  yield first.subarray(skipped, skipped + entry.packedSize);
  let start = Math.max(firstEnd, entry.offset + skipped);
  for (let length = FIRST_READ_BYTES; start < end; length = Math.min(length * 2, LARGEST_READ_BYTES)) {
    yield await archive.read(start, Math.min(start + length, end));
    start += length;
  }
}

async function* inflatedPieces(archive: Archive, entry: ZipEntry): AsyncGenerator<Uint8Array, void> {
  const inflater = new Inflate({ raw: true, chunkSize: Math.min(STEP_BYTES, entry.size + 1024) });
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
