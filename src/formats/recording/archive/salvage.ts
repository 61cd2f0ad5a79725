import type { ZipEntry } from '../../../files/zip/directory';
import type { Archive } from '../../../files/zip/locate-directory';

const SIGNATURE = 0x04034b50;
const HEADER_BYTES = 30;
const MAX_NAME_BYTES = 32;
const SCAN_BYTES = 4 << 20;
const SIZES_COME_LATER = 8;
/** It takes up nearly all of an `.mcpr`, so there is no need to search through it. */
const LARGE_ENTRY = 'recording.tmcpr';

function scan(bytes: Uint8Array, base: number, archive: Archive, entries: Map<string, ZipEntry>): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const firstByte = SIGNATURE & 255;
  for (
    let at = bytes.indexOf(firstByte);
    at >= 0 && at + HEADER_BYTES < bytes.length;
    at = bytes.indexOf(firstByte, at + 1)
  ) {
    if (view.getUint32(at, true) !== SIGNATURE) continue;
    const nameLength = Math.min(view.getUint16(at + 26, true), MAX_NAME_BYTES);
    const path = String.fromCharCode(...bytes.subarray(at + HEADER_BYTES, at + HEADER_BYTES + nameLength));
    // A deflate stream knows its own end, so it may as well run to the end of the file.
    const packedSize = view.getUint16(at + 6, true) & SIZES_COME_LATER ? archive.size : view.getUint32(at + 18, true);
    const method = view.getUint16(at + 8, true);
    if (!entries.has(path))
      entries.set(path, { path, size: 0, method, offset: base + at, packedSize: packedSize || archive.size, crc: 0 });
  }
}

/** The entries of a zip that has lost its directory, found by their local headers. */
export async function salvageEntries(archive: Archive): Promise<Map<string, ZipEntry>> {
  const entries = new Map<string, ZipEntry>();
  for (let start = 0; start < archive.size; start += SCAN_BYTES) {
    if (entries.has(LARGE_ENTRY)) start = Math.max(start, archive.size - SCAN_BYTES);
    scan(await archive.read(start, start + SCAN_BYTES + HEADER_BYTES + MAX_NAME_BYTES), start, archive, entries);
  }
  return entries;
}
