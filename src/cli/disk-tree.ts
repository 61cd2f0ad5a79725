import { lstat, open, readdir, realpath, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { missingFile } from '../files/errors';
import type { DiskSpec, FileEntry, FileTree, TreeSpec } from '../files/file-tree';
import { openTree } from '../files/open-tree';
import { isClutter } from '../files/paths';

/** `openTree` for Node, where a tree may lie on disk. */
export function openNodeTree(spec: TreeSpec): Promise<FileTree> {
  return openTree(spec, (disk) => new DiskTree(disk));
}

/** A folder as it is at each call. Without `followLinks`, nothing is listed or read through a link inside it. */
export class DiskTree implements FileTree {
  /** The links and unreadable folders that listings have passed over. */
  readonly skipped = new Set<string>();

  /** `spec.path` is a folder, or a file that is then alone in the tree. */
  constructor(private readonly spec: DiskSpec) {}

  async list(): Promise<FileEntry[]> {
    const top = await stat(this.spec.path);
    if (!top.isDirectory())
      return [{ path: basename(this.spec.path), size: top.size, modified: Math.floor(top.mtimeMs) }];
    const files: FileEntry[] = [];
    const root = await realpath(this.spec.path);
    await this.walk('', await readdir(root), [root], files);
    return files.sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  async read(path: string, start = 0, end = Infinity): Promise<Uint8Array> {
    const file = await open(await this.resolve(path));
    try {
      const bytes = new Uint8Array(Math.max(0, Math.min(end, (await file.stat()).size) - start));
      let length = 0;
      while (length < bytes.length) {
        const { bytesRead } = await file.read(bytes, length, bytes.length - length, start + length);
        if (bytesRead === 0) break;
        length += bytesRead;
      }
      return bytes.subarray(0, length);
    } finally {
      await file.close();
    }
  }

  /** Null unless it is an ordinary file of this tree. */
  async sizeOf(path: string): Promise<number | null> {
    const info = await this.resolve(path)
      .then((place) => stat(place))
      .catch(() => null);
    return info?.size ?? null;
  }

  private async resolve(path: string): Promise<string> {
    const top = this.spec.path;
    if (!(await stat(top)).isDirectory()) {
      if (path === basename(top)) return top;
      throw missingFile(path);
    }
    const leaves = path.split(/[\\/]/).includes('..');
    const place = join(await realpath(top), path);
    const real = leaves ? null : await realpath(place).catch(() => null);
    if (!real || (!this.spec.followLinks && real !== place) || !(await stat(real)).isFile()) throw missingFile(path);
    return real;
  }

  /** `above` holds the real paths from the top down to this folder, so that a link cannot lead in a circle. */
  private async walk(folder: string, names: string[], above: string[], files: FileEntry[]): Promise<void> {
    const visit = async (name: string): Promise<void> => {
      const path = folder + name;
      const place = join(above[above.length - 1], name);
      let isLink = false;
      try {
        // On Windows `readdir` calls every reparse point a link, such as a file under OneDrive. `lstat` does not.
        const own = await lstat(place);
        isLink = own.isSymbolicLink();
        if (isLink && !this.spec.followLinks) return void this.skipped.add(path);
        const info = isLink ? await stat(place) : own;
        if (info.isFile()) files.push({ path, size: info.size, modified: Math.floor(info.mtimeMs) });
        if (!info.isDirectory() || isClutter(name, names)) return;
        const real = isLink ? await realpath(place) : place;
        if (!above.includes(real)) await this.walk(`${path}/`, await readdir(real), [...above, real], files);
      } catch (error) {
        // A running game deletes its temporary files.
        if (isLink || (error as NodeJS.ErrnoException).code !== 'ENOENT') this.skipped.add(path);
      }
    };
    await Promise.all(names.map(visit));
  }
}
