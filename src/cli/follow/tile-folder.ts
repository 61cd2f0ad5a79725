import { access, constants, mkdir, mkdtemp, readdir, rm } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { CODE_HASH } from '../../voxel/code-hash';
import { hashOf, liesWithin, UNFINISHED_FILE, writeWhole } from '../bundles/files';

const NAME = /^r\.(-?\d+\.-?\d+)\.[0-9a-f]{16}\.tiles$/;

function usualCache(): string {
  const { LODESCOPE_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const system = process.platform === 'darwin' ? 'Library/Caches' : '.cache';
  return resolve(LODESCOPE_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), system), 'lodescope'));
}

/** The user's cache, or a temporary folder if that cannot be written or lies in what is served. */
export async function chooseCache(served: string): Promise<string> {
  const usual = usualCache();
  try {
    if (await liesWithin(usual, served)) throw new Error('it is in the save');
    await mkdir(usual, { recursive: true, mode: 0o700 });
    await access(usual, constants.W_OK);
    return usual;
  } catch {
    return mkdtemp(join(tmpdir(), 'lodescope-'));
  }
}

/** One dimension's bundles of tiles on disk. A name tells which state of its region file a bundle was made from. */
export class TileFolder {
  private readonly names = new Map<string, string>();

  private constructor(private readonly path: string) {}

  static async open(path: string): Promise<TileFolder> {
    const folder = new TileFolder(path);
    for (const name of await readdir(path).catch(() => [])) {
      const key = NAME.exec(name)?.[1];
      if (key && !folder.names.has(key)) folder.names.set(key, name);
      else if (key || UNFINISHED_FILE.test(name)) await rm(join(path, name), { force: true });
    }
    return folder;
  }

  pathOf(key: string): string | null {
    const name = this.names.get(key);
    return name ? join(this.path, name) : null;
  }

  isFrom(key: string, signature: string): boolean {
    return this.names.get(key) === nameOf(key, signature);
  }

  async write(key: string, signature: string, bytes: Uint8Array): Promise<void> {
    const name = nameOf(key, signature);
    // The user may empty the cache at any time.
    await mkdir(this.path, { recursive: true });
    await writeWhole(join(this.path, name), bytes);
    const old = this.names.get(key);
    this.names.set(key, name);
    if (old && old !== name) await rm(join(this.path, old), { force: true });
  }

  async discard(key: string): Promise<void> {
    const path = this.pathOf(key);
    this.names.delete(key);
    if (path) await rm(path, { force: true });
  }
}

function nameOf(key: string, signature: string): string {
  return `r.${key}.${hashOf(`${CODE_HASH} ${signature}`)}.tiles`;
}
