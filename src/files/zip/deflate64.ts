import { Reader, ZipReader } from '@zip.js/zip.js/lib/zip-core-native.js';
import type { ZipEntry } from './directory';
import type { Archive } from './locate-directory';

/** Windows writes this method for large files, and 7-Zip on request. Only zip.js unpacks it. */
export async function unpackDeflate64(archive: Archive, entry: ZipEntry): Promise<Uint8Array> {
  const zip = new ZipReader(new ArchiveReader(archive), { strictness: 'tolerant', useWebWorkers: false });
  for await (const other of zip.getEntriesGenerator()) {
    if (other.offset === entry.offset && !other.directory) return new Uint8Array(await other.arrayBuffer());
  }
  throw new Error('it is not where the zip says');
}

class ArchiveReader extends Reader<Archive> {
  constructor(private readonly archive: Archive) {
    super(archive);
    this.size = archive.size;
  }

  override async readUint8Array(start: number, length: number): Promise<Uint8Array<ArrayBuffer>> {
    // zip.js expects an array that starts its own buffer.
    return new Uint8Array(await this.archive.read(start, start + length));
  }
}
