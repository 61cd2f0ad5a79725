import { viewOf } from '../data-view';

export const MAX_ZIP_ENTRIES = 500_000;
const MAX_DIRECTORY_BYTES = 128 << 20;

export const RECORD_SIGNATURE = 0x02014b50;
const END_SIGNATURE = 0x06054b50;
const END_BYTES = 22;
const ZIP64_END_SIGNATURE = 0x06064b50;
/** The zip64 end record and its locator, which come just before the ordinary end record. */
const ZIP64_END_BYTES = 56 + 20;
/** The end record is nearly always last. A comment may follow it, or whatever a download added. */
const TAIL_SIZES = [1 << 10, 1 << 20];
const MAX_FALSE_ENDS = 16;

export interface Archive {
  path: string;
  size: number;
  read(start: number, end: number): Promise<Uint8Array>;
}

interface DirectoryPlace {
  start: number;
  end: number;
  /** To add to the offsets that the zip states, as when a self-extractor comes before it. */
  shift: number;
}

export async function locateDirectory(archive: Archive): Promise<DirectoryPlace> {
  for (const tailSize of TAIL_SIZES) {
    const tailStart = Math.max(0, archive.size - tailSize);
    const tail = viewOf(await archive.read(tailStart, archive.size));
    // Where the tail is not the whole file, leave room to look back for the zip64 records.
    const first = tailStart === 0 ? 0 : ZIP64_END_BYTES;
    let tries = MAX_FALSE_ENDS;
    for (let at = tail.byteLength - END_BYTES; at >= first && tries > 0; at--) {
      if (tail.getUint32(at, true) !== END_SIGNATURE) continue;
      const place = await placeFromEnd(archive, tail, at, tailStart);
      if (place) return place;
      tries--;
    }
  }
  throw notWhole(archive, 'its list of files is missing');
}

/** Null when these bytes only look like an end record. */
async function placeFromEnd(
  archive: Archive,
  tail: DataView,
  at: number,
  tailStart: number,
): Promise<DirectoryPlace | null> {
  const wideAt = at - ZIP64_END_BYTES;
  const isWide = wideAt >= 0 && tail.getUint32(wideAt, true) === ZIP64_END_SIGNATURE;
  const [count, size, statedStart] = isWide
    ? [32, 40, 48].map((field) => Number(tail.getBigUint64(wideAt + field, true)))
    : [tail.getUint16(at + 10, true), tail.getUint32(at + 12, true), tail.getUint32(at + 16, true)];
  const end = tailStart + (isWide ? wideAt : at);
  if (size === 0) return end === 0 ? { start: 0, end, shift: 0 } : null;
  for (const start of [end - size, statedStart]) {
    if (start < 0 || start + size > end) continue;
    const head = await archive.read(start, start + 4);
    if (head.length < 4 || viewOf(head).getUint32(0, true) !== RECORD_SIGNATURE) continue;
    const disk = isWide ? tail.getUint32(wideAt + 16, true) : tail.getUint16(at + 4, true);
    if (disk !== 0) throw new Error(`${archive.path} is one part of a split zip. Unpack it, then open the folder.`);
    if (count > MAX_ZIP_ENTRIES || size > MAX_DIRECTORY_BYTES) throw tooManyEntries(archive);
    if (start >= statedStart) return { start, end: start + size, shift: start - statedStart };
  }
  return null;
}

export function notWhole({ path }: Archive, cause: string): Error {
  return new Error(`${path} is not a whole zip file: ${cause}. If it was downloaded, download it again.`);
}

export function tooManyEntries({ path }: Archive): Error {
  const limit = MAX_ZIP_ENTRIES.toLocaleString('en');
  return new Error(`${path} is past the limit of ${limit} entries in a zip. Unpack it, then open the folder.`);
}
