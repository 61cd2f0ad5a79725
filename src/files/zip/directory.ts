import {
  ERR_ENCRYPTED_CENTRAL_DIRECTORY,
  ERR_SPLIT_ZIP_FILE,
  Reader,
  type FileEntry as ZipFileEntry,
  ZipReader,
} from '@zip.js/zip.js/lib/zip-core-native.js';
import { causeOf } from '../errors';
import type { FileEntry } from '../file-tree';
import { cleanPath, isLitter } from '../paths';

export const MAX_ZIP_ENTRIES = 500_000;
const MAX_DIRECTORY_BYTES = 128 << 20;

export const STORED = 0;
export const DEFLATED = 8;
const DEFLATE64 = 9;
const OTHER_METHODS: Record<number, string> = { 12: 'bzip2', 14: 'LZMA', 93: 'Zstandard', 95: 'xz', 98: 'PPMd' };

export interface Archive {
  path: string;
  size: number;
  read(start: number, end: number): Promise<Uint8Array>;
}

export interface ZipEntry extends FileEntry {
  method: number;
  /** Of its local header. */
  offset: number;
  packedSize: number;
  crc: number;
  /** For Deflate64, which only zip.js unpacks. Its entries are large, so the others do not keep theirs. */
  source?: ZipFileEntry;
}

/** Says all there is to say, unlike the errors of zip.js. */
class Refusal extends Error {}

/** The files of a zip, by their cleaned paths. Of two with one name the later counts, as when it is unpacked. */
export async function readDirectory(archive: Archive): Promise<Map<string, ZipEntry>> {
  const zip = new ZipReader(new ArchiveReader(archive), { strictness: 'tolerant', useWebWorkers: false });
  const entries = new Map<string, ZipEntry>();
  let total = 0;
  const onprogress = (_done: number, all: number): undefined => {
    total = all;
  };
  try {
    for await (const entry of zip.getEntriesGenerator({ onprogress, maxAppendedDataSize: 1 << 20 })) {
      if (total > MAX_ZIP_ENTRIES) throw tooManyEntries(archive);
      const path = cleanPath(entry.filename);
      if (entry.directory || entry.filename.endsWith('\\') || path === '' || isLitter(path)) continue;
      if (entry.encrypted) throw encrypted(archive);
      checkMethod(archive, entry.compressionMethod);
      entries.set(path, {
        path,
        size: entry.uncompressedSize,
        modified: entry.lastModDate?.getTime() || undefined,
        method: entry.compressionMethod,
        offset: entry.offset,
        packedSize: entry.compressedSize,
        crc: entry.crc32 ?? 0,
        source: entry.compressionMethod === DEFLATE64 ? entry : undefined,
      });
    }
  } catch (error) {
    throw explain(error, archive);
  }
  return entries;
}

class ArchiveReader extends Reader<Archive> {
  constructor(private readonly archive: Archive) {
    super(archive);
    this.size = archive.size;
  }

  override async readUint8Array(start: number, length: number): Promise<Uint8Array<ArrayBuffer>> {
    if (Math.min(length, this.size - start) > MAX_DIRECTORY_BYTES) throw tooManyEntries(this.archive);
    const bytes = await this.archive.read(Math.max(0, start), Math.max(0, start + length)).catch((error) => {
      throw new Refusal(causeOf(error));
    });
    // zip.js expects an array that starts its own buffer.
    return new Uint8Array(bytes);
  }
}

function explain(error: unknown, archive: Archive): Error {
  if (error instanceof Refusal) return error;
  const cause = causeOf(error);
  if (cause === ERR_ENCRYPTED_CENTRAL_DIRECTORY) return encrypted(archive);
  if (cause === ERR_SPLIT_ZIP_FILE) return new Error(`${archive.path} is one part of a split zip. Unpack it first.`);
  return new Error(`${archive.path} is not a whole zip file (${cause}). If it was downloaded, download it again.`);
}

function checkMethod({ path }: Archive, method: number): void {
  if (method === STORED || method === DEFLATED || method === DEFLATE64) return;
  const name = OTHER_METHODS[method] ?? `method ${method}`;
  throw new Refusal(
    `${path} is compressed with ${name}, which Lodescope does not read. Unpack it, then open the folder.`,
  );
}

function encrypted({ path }: Archive): Error {
  return new Refusal(`${path} is an encrypted zip. Unpack it with its password, then open the folder.`);
}

function tooManyEntries({ path }: Archive): Error {
  const limit = MAX_ZIP_ENTRIES.toLocaleString('en');
  return new Refusal(`${path} is past the limit of ${limit} entries in a zip. Unpack it, then open the folder.`);
}
