import type { FileTree } from '../../files/file-tree';
import { baseName, isLitter } from '../../files/paths';
import { REGION_FILE } from '../../world/refusals';

export interface DatabaseFile {
  path: string;
  size: number;
  /** Set when a file beside it holds changes that are not shown. */
  warning: string | null;
}

const SIGNATURE = 'SQLite format 3\0';
const USUAL_NAME = /\.(db3?|sqlite3?)$/i;
/** Every page size is a multiple of it, and so is every whole database. */
const LEAST_PAGE = 512;
const WAL_HEADER_BYTES = 32;
const MAX_SNIFFED = 500;

/** The SQLite databases in a tree, known by their first bytes, whatever they are called. */
export async function findDatabases(tree: FileTree): Promise<DatabaseFile[]> {
  const files = (await tree.list()).filter(({ path, size }) => size > 0 && !isLitter(path));
  const named = files.filter(({ path }) => USUAL_NAME.test(path));
  const others = files.filter(
    ({ path, size }) => size % LEAST_PAGE === 0 && !USUAL_NAME.test(path) && !REGION_FILE.test(path),
  );
  const sizes = new Map(files.map(({ path, size }) => [path, size]));
  const found: DatabaseFile[] = [];
  for (const { path, size } of [...named, ...others.slice(0, MAX_SNIFFED)]) {
    const head = await tree.read(path, 0, SIGNATURE.length).catch(() => []);
    if (String.fromCharCode(...head) === SIGNATURE)
      found.push({ path, size, warning: walWarning(path, sizes.get(`${path}-wal`) ?? 0) });
  }
  return found.sort((a, b) => a.path.localeCompare(b.path));
}

export function walWarning(path: string, walBytes: number): string | null {
  if (walBytes <= WAL_HEADER_BYTES) return null;
  return `${baseName(path)}-wal may hold recent changes, which are not shown. Stop the server or the game, then open the database again.`;
}
