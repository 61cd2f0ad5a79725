// Written by hand because every worker lists every zip: zip.js takes several times as long for the game's jar.
import { viewOf } from '../data-view';
import type { FileEntry } from '../file-tree';
import { cleanPath, isLitter } from '../paths';
import { entryName } from './entry-name';
import {
  type Archive,
  locateDirectory,
  MAX_ZIP_ENTRIES,
  notWhole,
  RECORD_SIGNATURE,
  tooManyEntries,
} from './locate-directory';

export const STORED = 0;
export const DEFLATED = 8;
export const DEFLATE64 = 9;
const OTHER_METHODS: Record<number, string> = { 12: 'bzip2', 14: 'LZMA', 93: 'Zstandard', 95: 'xz', 98: 'PPMd' };

const RECORD_BYTES = 46;
const ENCRYPTED_FLAG = 1;
const ZIP64_FIELD = 0x0001;
/** In a 32-bit number: the real one is in the zip64 field. */
const SEE_ZIP64 = 0xffffffff;

export interface ZipEntry extends FileEntry {
  method: number;
  /** Of its local header. */
  offset: number;
  packedSize: number;
  crc: number;
}

/** The files of a zip, by their cleaned paths. Of two with one name the later counts, as when it is unpacked. */
export async function readDirectory(archive: Archive): Promise<Map<string, ZipEntry>> {
  const { start, end, shift } = await locateDirectory(archive);
  const bytes = await archive.read(start, end);
  const view = viewOf(bytes);
  const entries = new Map<string, ZipEntry>();
  // macOS writes large zips without zip64 and lets their offsets wrap round, and their count too.
  const wraps = shift > 0 && shift % 2 ** 32 === 0;
  let [base, previousOffset] = [wraps ? 0 : shift, 0];
  let count = 0;
  for (let at = 0; at + RECORD_BYTES <= bytes.length; ) {
    if (++count > MAX_ZIP_ENTRIES) throw tooManyEntries(archive);
    const nameEnd = at + RECORD_BYTES + view.getUint16(at + 28, true);
    const extraEnd = nameEnd + view.getUint16(at + 30, true);
    if (view.getUint32(at, true) !== RECORD_SIGNATURE || extraEnd > bytes.length)
      throw notWhole(archive, 'its list of files is damaged');
    const fields = extraFields(bytes, view, nameEnd, extraEnd);
    const name = entryName(bytes.subarray(at + RECORD_BYTES, nameEnd), fields);
    const entry = readRecord(view, at, cleanPath(name), fields.get(ZIP64_FIELD));
    if (wraps && entry.offset < previousOffset) base += 2 ** 32;
    previousOffset = entry.offset;
    entry.offset += base;
    if (entry.path !== '' && !/[\\/]$/.test(name) && !isLitter(entry.path)) {
      checkReadable(archive, entry, view.getUint16(at + 8, true));
      entries.set(entry.path, entry);
    }
    at = extraEnd + view.getUint16(at + 32, true);
  }
  return entries;
}

function readRecord(view: DataView, at: number, path: string, zip64: Uint8Array | undefined): ZipEntry {
  let zip64At = 0;
  const number = (position: number): number => {
    const short = view.getUint32(at + position, true);
    if (short !== SEE_ZIP64 || !zip64 || zip64At + 8 > zip64.length) return short;
    zip64At += 8;
    return Number(viewOf(zip64).getBigUint64(zip64At - 8, true));
  };
  return {
    path,
    // In the order of the zip64 field.
    size: number(24),
    packedSize: number(20),
    offset: number(42),
    method: view.getUint16(at + 10, true),
    modified: timeOf(view.getUint16(at + 14, true), view.getUint16(at + 12, true)),
    crc: view.getUint32(at + 16, true),
  };
}

/** MS-DOS's date and time, in an unknown zone that is taken for ours. */
function timeOf(date: number, time: number): number {
  const day = [1980 + (date >> 9), ((date >> 5) & 15) - 1, date & 31] as const;
  return new Date(...day, time >> 11, (time >> 5) & 63, (time & 31) * 2).getTime();
}

function extraFields(bytes: Uint8Array, view: DataView, start: number, end: number): Map<number, Uint8Array> {
  const fields = new Map<number, Uint8Array>();
  for (let at = start; at + 4 <= end; ) {
    const next = Math.min(end, at + 4 + view.getUint16(at + 2, true));
    fields.set(view.getUint16(at, true), bytes.subarray(at + 4, next));
    at = next;
  }
  return fields;
}

function checkReadable({ path }: Archive, { method }: ZipEntry, flags: number): void {
  if (flags & ENCRYPTED_FLAG)
    throw new Error(`${path} is an encrypted zip. Unpack it with its password, then open the folder.`);
  if (method === STORED || method === DEFLATED || method === DEFLATE64) return;
  const name = OTHER_METHODS[method] ?? `method ${method}`;
  throw new Error(
    `${path} is compressed with ${name}, which Lodescope does not read. Unpack it, then open the folder.`,
  );
}
