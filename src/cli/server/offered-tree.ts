import { missingFile } from '../../files/errors';
import type { FileEntry, FileTree, TreeSpec } from '../../files/file-tree';
import { folderOf, isLitter } from '../../files/paths';
import { findWorlds } from '../../formats/anvil/find-worlds';
import { findLayouts, REGION_FILE } from '../../formats/anvil/layout';
import { isBareStream, isRecordingPath } from '../../formats/recording/location';
import type { Problem } from '../../voxel/problem';
import { DiskTree, openNodeTree } from '../disk-tree';
import type { Input } from '../input';
import type { ServedTree } from './tree-route';

const RECORDING_JSON = /(^|\/)(metaData|markers|timelines)\.json$/i;
const EXTERNAL_CHUNK = /(^|\/)c\.-?\d+\.-?\d+\.mcc$/i;
/** By the path inside a world's folder. Mods and plugins keep passwords in other files there. */
const WORLD_FILES = [
  /^(level\.dat(_old)?|icon\.png)$/i,
  /^(playerdata|players\/data)\/[^/]+\.dat$/,
  /^((DIM-?\d+|dimensions\/.+)\/)?data\/.+\.dat$/,
  /^datapacks\/([^/]+\.zip|[^/]+\/(pack\.mcmeta|(.+\/)?data\/.+\.json))$/,
  /^(resourcepacks\/)?resources\.zip$/,
];

/**
 * The part of PATH that a viewer may have: regions, recordings and a world's own data, and nothing through a link.
 * A zip is served as a folder of those files, never whole, since a server's backup holds its secrets.
 */
export class OfferedTree implements ServedTree {
  readonly problems: Problem[] = [];
  private readonly zipped = new Map<string, { tree: FileTree; entry: FileEntry }>();
  /** Follows the latest listing, so that it knows of worlds made since the start. */
  private isOffered: (path: string) => boolean = () => false;

  private constructor(private readonly disk: DiskTree) {}

  /** Rejects when there is nothing to show. */
  static async open(input: Input): Promise<OfferedTree> {
    const spec = { ...input.spec, followLinks: false };
    const offered = new OfferedTree(new DiskTree(spec));
    const { found, problems } = await findWorlds(spec, input.name, openNodeTree);
    for (const { tree, location, world } of found) {
      if (isZipped(tree)) await offered.addZipped(location.slice(0, location.length - world.root.length), tree);
    }
    const hasRecording = (await offered.list()).some(({ path }) => isRecordingPath(path));
    const skipped = Array.from(offered.disk.skipped, (file): Problem => {
      return { severity: 'warning', file, message: `${file} is not served: it is a link, or cannot be read.` };
    });
    if (found.length === 0 && !hasRecording) {
      throw new Error([...problems, ...skipped.slice(0, 3)].map(({ message }) => message).join(' '));
    }
    offered.problems.push(...(found.length > 0 ? problems : []), ...skipped);
    return offered;
  }

  async list(): Promise<FileEntry[]> {
    const files = await this.disk.list();
    this.isOffered = offerRule(files);
    const zipped = Array.from(this.zipped, ([path, { entry }]) => ({ ...entry, path }));
    return [...files.filter(({ path }) => this.isOffered(path)), ...zipped];
  }

  async sizeOf(path: string): Promise<number | null> {
    return this.zipped.get(path)?.entry.size ?? (this.isOffered(path) ? this.disk.sizeOf(path) : null);
  }

  async read(path: string, start?: number, end?: number): Promise<Uint8Array> {
    const zipped = this.zipped.get(path);
    if (zipped) return zipped.tree.read(zipped.entry.path, start, end);
    if (!this.isOffered(path)) throw missingFile(path);
    return this.disk.read(path, start, end);
  }

  private async addZipped(folder: string, spec: TreeSpec): Promise<void> {
    const tree = await openNodeTree(spec);
    const files = await tree.list();
    const isOffered = offerRule(files);
    for (const entry of files) if (isOffered(entry.path)) this.zipped.set(folder + entry.path, { tree, entry });
  }
}

function isZipped(spec: TreeSpec): boolean {
  return spec.kind === 'zip' || (spec.kind === 'part' && isZipped(spec.parent));
}

function offerRule(files: readonly FileEntry[]): (path: string) => boolean {
  const worlds = findLayouts(files, '').filter(({ terrain }) => terrain.length > 0);
  const folders = worlds.flatMap((world) => world.folders);
  const matches = (patterns: RegExp[], path: string): boolean => patterns.some((pattern) => pattern.test(path));
  const streamFolders = new Set(files.filter(({ path }) => isBareStream(path)).map(({ path }) => folderOf(path)));
  return (path) =>
    !isLitter(path) &&
    (matches([REGION_FILE, EXTERNAL_CHUNK], path) ||
      isRecordingPath(path) ||
      (RECORDING_JSON.test(path) && streamFolders.has(folderOf(path))) ||
      folders.some((folder) => path.startsWith(folder) && matches(WORLD_FILES, path.slice(folder.length))));
}
