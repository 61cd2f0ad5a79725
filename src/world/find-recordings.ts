import type { FileEntry, FileTree, OpenTree, TreeSpec } from '../files/file-tree';
import { partOf } from '../files/open-tree';
import { folderOf, isLitter } from '../files/paths';
import type { RecordingFormatEntry, RecordingLocation } from './recording';

type Formats = Record<string, RecordingFormatEntry>;

/** Where the game and servers keep recordings. */
export const RECORDINGS_FOLDER = /(^|\/)((replay_)?recordings|replays)\//;
/** Elsewhere, zips are looked into only when little else was given: not the backups and packs of a whole server. */
const MAX_FILES_BESIDE_ZIPS = 8;
const MAX_ZIPS = 500;
const ZIP = /\.zip$/i;

/** The recordings in what was dropped and in its zips, the newest first. What cannot be listed holds none. */
export async function findRecordingsOf(formats: Formats, spec: TreeSpec, open: OpenTree): Promise<RecordingLocation[]> {
  const tree = await open(spec).catch(() => null);
  const files = ((await tree?.list().catch(() => null)) ?? []).filter(({ path }) => !isLitter(path));
  const found = namedRecordings(formats, spec, files);
  const isLittle = files.length <= MAX_FILES_BESIDE_ZIPS || files.every(({ path }) => /\.(zip|json)$/i.test(path));
  const zips = files.filter(
    ({ path }) => ZIP.test(path) && (isLittle || RECORDINGS_FOLDER.test(path)) && !archiveFormat(formats, path),
  );
  for (const file of zips.slice(0, MAX_ZIPS)) {
    const zip: TreeSpec = { kind: 'zip', parent: partOf(spec, [file.path]), path: file.path };
    const entries = await open(zip)
      .then((inner) => inner.list())
      .catch(() => null);
    const inside = namedRecordings(formats, zip, entries ?? []);
    const format = entries
      ? inside.find(({ path, isUnpacked }) => isUnpacked && folderOf(path) === '')?.format
      : tree && (await formatOfCutZip(formats, tree, file.path));
    found.push(...(format ? [locate(formats, format, spec, files, file, false)] : inside));
  }
  return found.sort((a, b) => (b.modified ?? 0) - (a.modified ?? 0) || b.path.localeCompare(a.path));
}

/** Tells which of these files belong to a recording, going by their names alone. */
export function recordingFileRule(formats: Formats, files: readonly FileEntry[]): (path: string) => boolean {
  const rules = Object.values(formats).map(({ archives, mainFiles, otherFiles, companions }) => {
    const folders = [...new Set(files.flatMap(({ path }) => (mainFiles.test(path) ? [folderOf(path)] : [])))];
    return (path: string): boolean =>
      [archives, mainFiles, companions].some((pattern) => pattern?.test(path)) ||
      folders.some((folder) => path.startsWith(folder) && otherFiles.test(path.slice(folder.length)));
  });
  return (path) => rules.some((rule) => rule(path));
}

function archiveFormat(formats: Formats, path: string): string | undefined {
  return Object.keys(formats).find((id) => formats[id].archives?.test(path));
}

/** Those that the names of the files give away. Several main files with one name are one recording. */
function namedRecordings(formats: Formats, spec: TreeSpec, files: readonly FileEntry[]): RecordingLocation[] {
  const found = new Map<string, RecordingLocation>();
  for (const file of files) {
    const unpacked = Object.keys(formats).find((id) => formats[id].mainFiles.test(file.path));
    const format = unpacked ?? archiveFormat(formats, file.path);
    if (!format || isLitter(file.path)) continue;
    const key = unpacked ? `${file.path.replace(formats[format].nameSuffix, '')}/` : file.path;
    const known = found.get(key);
    if (known) known.size += file.size;
    else found.set(key, locate(formats, format, spec, files, file, unpacked !== undefined));
  }
  return [...found.values()];
}

function locate(
  formats: Formats,
  format: string,
  spec: TreeSpec,
  files: readonly FileEntry[],
  { path, size, modified }: FileEntry,
  isUnpacked: boolean,
): RecordingLocation {
  const { companions, nameSuffix } = formats[format];
  const folder = folderOf(path);
  const isCompanion = (other: string): boolean | undefined =>
    companions?.test(other.startsWith(folder) ? other.slice(folder.length) : other);
  const others = files.map((file) => file.path).filter(isCompanion);
  const tree = partOf(spec, [isUnpacked ? folder : path, ...others]);
  const name = path.replace(nameSuffix, '') || 'Recording';
  return { format, tree, path, isUnpacked, name, size, modified: modified ?? null };
}

/** A zip that has lost its directory still starts with the name of its first file. */
async function formatOfCutZip(formats: Formats, tree: FileTree, path: string): Promise<string | undefined> {
  const [nameLengthAt, nameAt] = [26, 30];
  const head = await tree.read(path, 0, 256).catch(() => new Uint8Array());
  const first = String.fromCharCode(...head.subarray(nameAt, nameAt + head[nameLengthAt]));
  return Object.keys(formats).find((id) => formats[id].mainFiles.test(first) || formats[id].otherFiles.test(first));
}
