import type { FileTree, TreeSpec } from '../../../files/file-tree';
import { folderOf } from '../../../files/paths';
import { crc32 } from '../../../files/zip/crc32';
import { DEFLATED, readDirectory, STORED } from '../../../files/zip/directory';
import type { Archive } from '../../../files/zip/locate-directory';
import { dataOffset } from '../../../files/zip/unpack';
import type { RecordingLocation } from '../../../world/recording';
import { salvageEntries } from './salvage';
import { DeflatedSegments, PlainSegments, rangeOf, type Segments } from './segments';

/** Opening a recording takes several small reads, so a file up to this size is read once, whole. */
const READ_WHOLE_BYTES = 512 << 10;

/** The files of one recording by their path inside it, whether it is a zip or a folder. */
export interface RecordingFiles {
  /** It is a zip without its directory, so it was cut short. */
  isSalvaged: boolean;
  has(name: string): boolean;
  names(): string[];
  /** Null in a folder and in a salvaged zip. */
  crcOf(name: string): number | null;
  open(name: string, maxCheckpoints?: number): Promise<Segments | null>;
  /** A file that is itself a zip. */
  zipAt(name: string): TreeSpec;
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

function namesIn(folder: string, paths: string[]): string[] {
  return paths.filter((path) => path.startsWith(folder)).map((path) => path.slice(folder.length));
}

/** Names are matched in any case, as on Windows. */
export async function folderFiles(tree: FileTree, spec: TreeSpec, folder: string): Promise<RecordingFiles> {
  const files = new Map((await tree.list()).map((file) => [file.path.toLowerCase(), file]));
  const keyOf = (name: string): string => (folder + name).toLowerCase();
  return {
    isSalvaged: false,
    has: (name) => files.has(keyOf(name)),
    names: () =>
      namesIn(
        folder,
        [...files.values()].map(({ path }) => path),
      ),
    crcOf: () => null,
    async open(name) {
      const file = files.get(keyOf(name));
      return file ? new PlainSegments(archiveOf(tree, file.path, file.size)) : null;
    },
    zipAt: (name) => ({ kind: 'zip', parent: spec, path: files.get(keyOf(name))?.path ?? name }),
  };
}

async function zipFiles(tree: FileTree, location: RecordingLocation, mainFile: RegExp): Promise<RecordingFiles> {
  const { path, size } = location;
  const archive = archiveOf(tree, path, size);
  const directory = await readDirectory(archive).catch(() => null);
  // Someone who unpacked a recording and zipped its folder has left the entries one level down.
  const main = [...(directory?.keys() ?? [])].find((name) => mainFile.test(name));
  const folder = folderOf(main ?? '');
  const entries = directory && main ? directory : await salvageEntries(archive);
  if (!directory && entries.size === 0)
    throw new Error(size === 0 ? 'it is empty' : 'it is not a zip file, as a recording is');
  return {
    isSalvaged: !main,
    has: (name) => entries.has(folder + name),
    names: () => namesIn(folder, [...entries.keys()]),
    crcOf: (name) => (main ? (entries.get(folder + name)?.crc ?? null) : null),
    async open(name, maxCheckpoints) {
      const entry = entries.get(folder + name);
      if (!entry) return null;
      const stored = rangeOf(archive, await dataOffset(archive, entry), entry.packedSize);
      if (entry.method === STORED) return new PlainSegments(stored);
      if (entry.method === DEFLATED) return new DeflatedSegments(stored, maxCheckpoints);
      throw new Error(`it is compressed by zip method ${entry.method}. Unpack it and open the folder`);
    },
    zipAt: (name) => ({ kind: 'zip', parent: { kind: 'zip', parent: location.tree, path }, path: folder + name }),
  };
}

export function openFiles(tree: FileTree, location: RecordingLocation, mainFile: RegExp): Promise<RecordingFiles> {
  const { isUnpacked, path } = location;
  return isUnpacked ? folderFiles(tree, location.tree, folderOf(path)) : zipFiles(tree, location, mainFile);
}

/** A file's pieces. After the last, `onMismatch` is called if they do not have the checksum `crc`. */
export async function* checkedPieces(
  file: Segments,
  crc: number | null,
  onMismatch: () => void,
): AsyncGenerator<Uint8Array> {
  let sum = 0;
  for await (const piece of file.pieces()) {
    if (crc !== null) sum = crc32(piece, sum);
    yield piece;
  }
  if (crc !== null && sum !== crc) onMismatch();
}
