import type { FileEntry } from '../files/file-tree';
import { baseName, folderOf } from '../files/paths';

export const REGION_FILE = /\.(mca|mcr|linear)$/i;
/** Region files in these folders hold no blocks. */
export const NOT_TERRAIN = /^(entities|poi)$/i;

/** Each ends a sentence that starts with the name of a file or folder. */
const PRE_MCREGION =
  'is a world from before McRegion (Beta 1.3). Open a copy once in a version from Beta 1.3 to 1.1 to convert it.';

function archive(kind: string): string {
  return `is a ${kind} archive, and Lodescope reads only zips. Unpack it, then open the folder.`;
}

const BY_FILE_NAME: [RegExp, string][] = [
  [/\.ldb$/i, "is one file of a Bedrock world. Open the world's whole folder."],
  [/\.(mclevel|mine)$/i, 'is a Classic or Indev world, from before McRegion, which Lodescope does not read.'],
  [/\.rar$/i, archive('RAR')],
  [/\.7z(\.\d+)?$/i, archive('7z')],
  [/\.(tar(\.\w+)?|tgz|txz|tbz2?|tzst)$/i, archive('tar')],
  [/\.(z\d\d|zip\.\d+)$/i, 'is one part of a split zip. Unpack it, then open the folder.'],
  [/\.slime$/i, 'is a world in the Slime format. Export it as an ordinary world first.'],
  [/\.(crdownload|part|download)$/i, 'is a download that has not finished. Wait for it, or download it again.'],
  [/\.mcpr$/i, 'is a recording, not a world.'],
];

/** What the files inside tell about a world's folder. */
const BY_PATH_IN_WORLD: [RegExp, string][] = [
  [/(^|\/)c\.-?[0-9a-z]+\.-?[0-9a-z]+\.dat$/i, PRE_MCREGION],
  [/(^|\/)(?<!data\/)chunks\.dat$/, 'is a Pocket Edition world from before 0.9, which Lodescope does not read.'],
  [/\.3dr$/i, 'is a Cubic Chunks world, which Lodescope does not read. Convert it to an ordinary world first.'],
];

const BY_SIGNATURE: [offset: number, signature: string, reason: string][] = [
  [0, 'Rar!\x1a\x07', archive('RAR')],
  [0, '7z\xbc\xaf\x27\x1c', archive('7z')],
  [257, 'ustar', archive('tar')],
  [0, '\xfd7zXZ', archive('xz')],
  [0, 'BZh', archive('bzip2')],
  [0, '\x28\xb5\x2f\xfd', archive('Zstandard')],
];

/** How much of a file `isZip` and `refusalByContent` need. */
export const HEAD_BYTES = 512;

export function isZip(head: Uint8Array): boolean {
  return startsWith(head, 0, 'PK\x03\x04');
}

export function refusalByName(path: string): string | undefined {
  return BY_FILE_NAME.find(([pattern]) => pattern.test(path))?.[1];
}

export function refusalByContent(head: Uint8Array): string | undefined {
  const known = BY_SIGNATURE.find(([offset, signature]) => startsWith(head, offset, signature));
  if (known) return known[2];
  const isPage = /^\s*<(!doctype html|html)/i.test(new TextDecoder().decode(head));
  return isPage ? 'is a web page, not a world. Download the world itself, then open that.' : undefined;
}

/** The kind of world that these files are, if it is one that we know and do not read. */
export function refusalOfFolder(files: readonly FileEntry[]): string | undefined {
  return BY_PATH_IN_WORLD.find(([pattern]) => files.some(({ path }) => pattern.test(path)))?.[1];
}

/** Why files that hold no terrain are no world, when nothing more exact is known. */
export function whyNoTerrain(files: readonly FileEntry[], topName: string): string {
  const has = (pattern: RegExp): boolean => files.some(({ path }) => pattern.test(path));
  const regions = files.filter(({ path }) => REGION_FILE.test(path));
  if (files.length === 0) return 'is empty.';
  if (regions.some(({ path }) => !NOT_TERRAIN.test(baseName(folderOf(path)) || topName))) {
    return 'has no terrain: its region files are empty.';
  }
  const unread = files.map(({ path }) => /(?:^|\/)region\/r\.-?\d+\.-?\d+(\.\w{1,16})$/i.exec(path)?.[1]).find(Boolean);
  if (unread) return `has ${unread} region files, which Lodescope does not read. Convert them to .mca first.`;
  if (regions.length > 0)
    return 'has region files of entities or points of interest only. Terrain is in the region folder.';
  if (has(/(^|\/)level\.dat(_old)?$/i))
    return "has no terrain. Open the world's whole folder, with region files in it.";
  if (has(/(^|\/)pack\.mcmeta$/i)) return 'is a resource pack or data pack, not a world.';
  if (has(/(^|\/)lodescope-site\.json$/)) return 'is a built site, not a save. Put it on a web server to see it.';
  return "holds no Minecraft world. Open a world's folder (the one with level.dat), a zip of it or its .mca files.";
}

function startsWith(bytes: Uint8Array, offset: number, signature: string): boolean {
  return [...signature].every((character, i) => bytes[offset + i] === character.charCodeAt(0));
}
