import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rm, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { decodeText } from '../../files/text';
import { type Manifest, parseManifest } from '../../store/format/manifest';
import { MANIFEST_NAME } from '../../store/format/routes';
import { messageOf } from '../../voxel/problem';
import { hashOf, liesWithin, realPlace, UNFINISHED_FILE, writeWhole } from '../bundles/files';
import { UsageError } from '../command';
import { DiskTree } from '../disk-tree';
import { withOffers } from '../server/site-route';

export const TERRAIN_FOLDER = 'terrain/';
/** A bundle's file name: its tier, its position, the start of its content's hash, and `tiles` or `chunks`. */
export const BUNDLE_NAME = /^([rgt])\.(-?\d+\.-?\d+)\.[0-9a-f]{16}\.(tiles|chunks)$/;
const PAGE = 'index.html';
const OFFERS = { 'lodescope-open': MANIFEST_NAME };

/**
 * A folder name that is safe in a URL and on any disk. A hash keeps apart ids that differ only in unsafe characters.
 */
export function folderOfDimension(id: string): string {
  return `${TERRAIN_FOLDER}${id
    .replace(/^minecraft:/, '')
    .replace(/[^a-z0-9_]+/g, '-')
    .slice(0, 40)}-${hashOf(id).slice(0, 6)}/`;
}

async function refuseInSave(out: string, input: string): Promise<void> {
  let isInside = await liesWithin(out, input);
  for (let at = await realPlace(out); !isInside && at !== dirname(at); at = dirname(at)) {
    isInside = existsSync(join(at, 'level.dat')) && ['region', 'dimensions'].some((name) => existsSync(join(at, name)));
  }
  if (isInside) throw new UsageError(`${out} is inside a save, which is never written to. Choose an OUT outside it.`);
}

/** The folder of a site. Nothing in it is replaced or deleted but what a build wrote. */
export class OutFolder {
  private constructor(
    readonly path: string,
    private readonly input: string,
    /** The viewer's files by path, with `index.html` last. */
    private readonly viewer: Map<string, Uint8Array>,
    /** The manifest of the site that is in the folder now, if any. */
    readonly manifest: Manifest | null,
  ) {}

  static async open(given: string, input: string, viewerFolder: string): Promise<OutFolder> {
    const path = resolve(given);
    await refuseInSave(path, input);
    if ((await stat(path).catch(() => null))?.isDirectory() === false)
      throw new UsageError(`${given} is not a folder.`);
    const text = await readFile(join(path, MANIFEST_NAME)).then(decodeText, () => null);
    let manifest: Manifest | null;
    try {
      manifest = text === null ? null : parseManifest(text);
    } catch (error) {
      throw new Error(`${join(given, MANIFEST_NAME)} ${messageOf(error)}.`);
    }
    const out = new OutFolder(path, input, await readViewer(viewerFolder), manifest);
    await out.refuseForeignFiles();
    return out;
  }

  get viewerFiles(): string[] {
    return [...this.viewer.keys()];
  }

  at(...parts: string[]): string {
    return join(this.path, ...parts);
  }

  /** Creates a folder of the site if it is missing, and lists its files. */
  async enter(folder: string): Promise<string[]> {
    await refuseInSave(this.at(folder), this.input);
    await mkdir(this.at(folder), { recursive: true });
    return (await readdir(this.at(folder))).sort();
  }

  /** Leaves an equal file untouched, so that a sync has nothing to upload. False if nothing was written. */
  async put(path: string, content: Uint8Array): Promise<boolean> {
    if ((await readFile(this.at(path)).catch(() => null))?.equals(content)) return false;
    await writeWhole(this.at(path), content);
    return true;
  }

  /** Writes a bundle under a name that holds a hash of its content, and gives that name. */
  async putBundle(folder: string, place: string, ending: 'tiles' | 'chunks', bytes: Uint8Array): Promise<string> {
    const name = `${place}.${hashOf(bytes)}.${ending}`;
    await this.put(folder + name, bytes);
    return name;
  }

  async putViewer(): Promise<void> {
    for (const [path, bytes] of this.viewer) {
      await this.enter(dirname(path));
      await this.put(path, bytes);
    }
  }

  /** Deletes unfinished files and, unless `kept` is null, the bundles and the last viewer's files that it lacks. */
  async prune(kept: ReadonlySet<string> | null): Promise<void> {
    const names = (folder: string): Promise<string[]> => readdir(this.at(folder)).catch(() => []);
    const dimensions = (await names(TERRAIN_FOLDER)).filter((name) => /-[0-9a-f]{6}$/.test(name));
    const terrain = dimensions.map((name) => `${TERRAIN_FOLDER}${name}/`);
    const viewerFolders = this.viewerFiles.map((path) => path.slice(0, path.lastIndexOf('/') + 1));
    for (const folder of new Set([...terrain, ...viewerFolders, TERRAIN_FOLDER])) {
      for (const name of await names(folder)) {
        const isOurs = terrain.includes(folder)
          ? BUNDLE_NAME.test(name)
          : this.manifest?.viewer.includes(folder + name);
        const isStale = isOurs && kept !== null && !kept.has(folder + name);
        if (isStale || UNFINISHED_FILE.test(name)) await rm(this.at(folder, name), { force: true });
      }
    }
  }

  private async refuseForeignFiles(): Promise<void> {
    for (const [path, bytes] of this.viewer) {
      const there = this.manifest?.viewer.includes(path) ? null : await readFile(this.at(path)).catch(() => null);
      if (!there || there.equals(bytes)) continue;
      throw new UsageError(`${this.at(path)} is not from lodescope build, and would be replaced. Choose another OUT.`);
    }
  }
}

async function readViewer(folder: string): Promise<Map<string, Uint8Array>> {
  const tree = new DiskTree({ kind: 'disk', path: folder, followLinks: true });
  if ((await tree.sizeOf(PAGE)) === null) throw new Error('The page has not been built. Run npm run build.');
  const files = new Map<string, Uint8Array>();
  for (const { path } of await tree.list()) if (path !== PAGE) files.set(path, await tree.read(path));
  return files.set(PAGE, Buffer.from(withOffers(decodeText(await tree.read(PAGE)), OFFERS)));
}
