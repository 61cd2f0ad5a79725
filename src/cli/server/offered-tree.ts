import { missingFile } from '../../files/errors';
import type { FileEntry, FileTree, TreeSpec } from '../../files/file-tree';
import { isLitter, isWithin } from '../../files/paths';
import { FORMATS, findRecordings, findWorlds, isOfRecordingAmong, loadRecordingFormat } from '../../formats/registry';
import type { Problem } from '../../voxel/problem';
import type { FoundWorld } from '../../world/find-worlds';
import type { RecordingLocation } from '../../world/recording';
import { DiskTree, openNodeTree } from '../disk-tree';
import type { Input } from '../input';
import type { ServedTree } from './tree-route';

/**
 * The part of PATH that a viewer may have: worlds and recordings, and nothing through a link.
 * A zip is served as a folder of those files, never whole, since a server's backup holds its secrets.
 */
export class OfferedTree implements ServedTree {
  readonly problems: Problem[] = [];
  private readonly zipped = new Map<string, { tree: FileTree; entry: FileEntry }>();
  private readonly recordingZips = new Set<string>();
  /** Follows the latest listing, so that it knows of worlds made since the start. */
  private isOffered: (path: string) => boolean = () => false;

  private constructor(
    private readonly disk: DiskTree,
    private readonly unzipped: readonly FoundWorld[],
  ) {}

  /** Rejects when there is nothing to show. */
  static async open(input: Input): Promise<OfferedTree> {
    const spec = { ...input.spec, followLinks: false };
    const { found, problems } = await findWorlds(spec, input.name, openNodeTree);
    const offered = new OfferedTree(
      new DiskTree(spec),
      found.filter(({ tree }) => !isZipped(tree)),
    );
    for (const world of found) if (isZipped(world.tree)) await offered.addZipped(world);
    const recordings = (await findRecordings(spec, openNodeTree)).filter(({ tree }) => !isZipped(tree));
    for (const location of recordings) if (await isRecordingZip(location)) offered.recordingZips.add(location.path);
    const hasRecording = (await offered.list()).some(({ path }) => recordings.some((other) => other.path === path));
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
    const isOffered = await offerRule(files, this.unzipped);
    this.isOffered = (path) => isOffered(path) || this.recordingZips.has(path);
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

  private async addZipped(found: FoundWorld): Promise<void> {
    const folder = found.location.slice(0, found.location.length - found.paths[0].length);
    const tree = await openNodeTree(found.tree);
    const files = await tree.list();
    const isOffered = await offerRule(files, [found]);
    for (const entry of files) if (isOffered(entry.path)) this.zipped.set(folder + entry.path, { tree, entry });
  }
}

/** A `.zip` is served whole only if its metadata shows that it is a recording. */
async function isRecordingZip(location: RecordingLocation): Promise<boolean> {
  if (!/\.zip$/i.test(location.path)) return false;
  const [format, tree] = await Promise.all([loadRecordingFormat(location.format), openNodeTree(location.tree)]);
  const details = await format.readDetails(tree, location).catch(() => null);
  return (details?.durationMs ?? 0) > 0;
}

function isZipped(spec: TreeSpec): boolean {
  return spec.kind === 'zip' || (spec.kind === 'part' && isZipped(spec.parent));
}

/** By each format's own rule, or else the files of the worlds of it that were found. */
async function worldFileRule(
  files: readonly FileEntry[],
  found: readonly FoundWorld[],
): Promise<(path: string) => boolean> {
  const rules: ((path: string) => boolean)[] = [];
  for (const [id, entry] of Object.entries(FORMATS)) {
    const own = found.flatMap(({ world, paths }) => [
      ...(world.format === id ? paths : []),
      ...(world.backdrop?.format === id ? world.backdrop.paths : []),
    ]);
    if (own.length === 0 && !files.some(({ path }) => entry.paths?.test(path))) continue;
    rules.push((await entry.load()).servedFiles?.(files) ?? ((path) => isWithin(path, own)));
  }
  return (path) => rules.some((rule) => rule(path));
}

async function offerRule(
  files: readonly FileEntry[],
  found: readonly FoundWorld[],
): Promise<(path: string) => boolean> {
  const isWorldFile = await worldFileRule(files, found);
  const isOfRecording = isOfRecordingAmong(files);
  return (path) => !isLitter(path) && (isWorldFile(path) || isOfRecording(path));
}
