import type { FileTree } from '../../../files/file-tree';
import { folderOf } from '../../../files/paths';
import { type Archive, DEFLATED, readDirectory, STORED, type ZipEntry } from '../../../files/zip/directory';
import { dataOffset } from '../../../files/zip/unpack';
import { isBareStream, type RecordingLocation, STREAM_NAME } from '../location';
import { salvageEntries } from './salvage';
import { DeflatedSegments, joined, PlainSegments, rangeOf, type Segments, SMALL_PIECE_BYTES } from './segments';

const MAX_SMALL_BYTES = 16 << 20;
/** Opening a recording takes several small reads, which a file up to this size is spared. */
const READ_WHOLE_BYTES = 512 << 10;

/** The files of one recording, whichever form it came in. */
export interface Entries {
  /** A folder that was still being written, or a zip without its end. */
  isUnfinished: boolean;
  /** The stream's CRC-32, where a zip gives it. */
  crc: number | null;
  open(name: string): Promise<Segments | null>;
}

function archiveOf(tree: FileTree, path: string, size: number): Archive {
  if (size > READ_WHOLE_BYTES) return { path, size, read: (start, end) => tree.read(path, start, end) };
  let whole: Promise<Uint8Array> | undefined;
  async function read(start: number, end: number): Promise<Uint8Array> {
    whole ??= tree.read(path, 0, size);
    return (await whole).subarray(start, end);
  }
  return { path, size, read };
}

async function folderEntries(tree: FileTree, { path }: RecordingLocation): Promise<Entries> {
  const files = await tree.list();
  return {
    isUnfinished: /\.(tmp|del)\/changed\/$|^changed\/$/.test(folderOf(path)),
    crc: null,
    async open(name) {
      const wanted = (name === STREAM_NAME ? path : folderOf(path) + name).toLowerCase();
      const file = files.find((entry) => entry.path.toLowerCase() === wanted);
      return file ? new PlainSegments(archiveOf(tree, file.path, file.size)) : null;
    },
  };
}

async function segmentsOf(archive: Archive, entry: ZipEntry): Promise<Segments> {
  const stored = rangeOf(archive, await dataOffset(archive, entry), entry.packedSize);
  if (entry.method === STORED) return new PlainSegments(stored);
  if (entry.method === DEFLATED) return new DeflatedSegments(stored);
  throw new Error(`it is compressed by zip method ${entry.method}. Unpack it and open the folder`);
}

async function zipEntries(tree: FileTree, { path, size }: RecordingLocation): Promise<Entries> {
  const archive = archiveOf(tree, path, size);
  const directory = await readDirectory(archive).catch(() => null);
  // Someone who unpacked a recording and zipped its folder has left the entries one level down.
  const stream = [...(directory?.values() ?? [])].find((entry) => `/${entry.path}`.endsWith(`/${STREAM_NAME}`));
  const entries = directory && stream ? directory : await salvageEntries(archive);
  if (!directory && entries.size === 0)
    throw new Error(size === 0 ? 'it is empty' : 'it is not a zip file, as a recording is');
  return {
    isUnfinished: !stream,
    crc: stream?.crc ?? null,
    async open(name) {
      const entry = entries.get(folderOf(stream?.path ?? '') + name);
      return entry ? segmentsOf(archive, entry) : null;
    },
  };
}

export function openEntries(tree: FileTree, location: RecordingLocation): Promise<Entries> {
  return isBareStream(location.path) ? folderEntries(tree, location) : zipEntries(tree, location);
}

export async function readSmallEntry(entries: Entries, name: string): Promise<Uint8Array | null> {
  const segments = await entries.open(name);
  if (!segments) return null;
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of segments.pieces(SMALL_PIECE_BYTES)) {
    pieces.push(piece.slice());
    size += piece.length;
    if (size > MAX_SMALL_BYTES) throw new Error('it is past the limit of 16 MB');
  }
  return joined(pieces);
}
