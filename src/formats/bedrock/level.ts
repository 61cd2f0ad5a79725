import type { FileEntry, FileTree } from '../../files/file-tree';
import { MAX_DAT_BYTES } from '../../nbt/dat-file';
import { listAt, numberAt, type PlainCompound, toPlain } from '../../nbt/plain';
import type { TagMap } from '../../nbt/tag';
import { readRoot } from '../../nbt/tree';
import { messageOf, type ReportProblem } from '../../voxel/problem';

/** Its storage version and its length. */
const HEADER_BYTES = 8;

export function levelFiles(files: readonly FileEntry[], root: string): FileEntry[] {
  return ['level.dat', 'level.dat_old'].flatMap((name) => files.filter(({ path }) => path === root + name));
}

export async function readLevelFile(tree: FileTree, path: string): Promise<TagMap> {
  const bytes = await tree.read(path, 0, MAX_DAT_BYTES + 1);
  if (bytes.length > MAX_DAT_BYTES) throw new Error(`it is over the limit of ${MAX_DAT_BYTES >> 20} MB`);
  return readRoot(bytes.subarray(HEADER_BYTES), true);
}

/** What `level.dat` holds, or else its backup. Empty if neither can be read. */
export async function readLevel(tree: FileTree, files: FileEntry[], report: ReportProblem): Promise<PlainCompound> {
  for (const { path } of files) {
    try {
      return toPlain(await readLevelFile(tree, path)) as PlainCompound;
    } catch (error) {
      report({ severity: 'warning', file: path, message: `${path} cannot be read: ${messageOf(error)}.` });
    }
  }
  return {};
}

/** Like `1.21.72`. From 26.0 the game leaves out the leading 1 that its files still have. */
export function versionOf(level: PlainCompound): string | null {
  const [major, minor, patch] = listAt(level, 'lastOpenedWithVersion').map((part) => numberAt(part));
  if (major === undefined || minor === undefined || patch === undefined) return null;
  return major === 1 && minor >= 26 ? `${minor}.${patch}` : `${major}.${minor}.${patch}`;
}
