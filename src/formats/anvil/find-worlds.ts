import type { FileEntry, FileTree, OpenTree, TreeSpec } from '../../files/file-tree';
import { openTree, openZip, partOf } from '../../files/open-tree';
import { baseName, isLitter, isWithin } from '../../files/paths';
import { treeOfUrl } from '../../files/url-tree';
import { messageOf, type Problem } from '../../voxel/problem';
import { describeWorld } from './describe-world';
import { findLayouts, type Layout, REGION_FILE } from './layout';
import { HEAD_BYTES, isZip, refusalByContent, refusalByName, refusalOfFolder, whyNoTerrain } from './refusals';
import { isServersMainWorld } from './server-properties';
import type { World } from './world';

export interface FoundWorld {
  world: World;
  /** Cut down to this world's files. Their paths are unchanged, so they start with `world.root`. */
  tree: TreeSpec;
  /** Where it is in the input, through any zips, as `backups/monday.zip/world/`. */
  location: string;
  /** Those of all the problems that are about this world. */
  problems: Problem[];
}

interface Findings {
  /** A server's main world first, then the last played. */
  found: FoundWorld[];
  /** When nothing was found, the first is an error that says why. */
  problems: Problem[];
}

/** Map sites wrap a world's zip in another, with a readme. */
const MAX_ZIP_DEPTH = 3;
const MAX_ZIPS = 200;
/** When no name tells what the input is, this many files are known by their first bytes. */
const MAX_SNIFFED = 16;
const MAX_REFUSALS = 5;
const PACK_FOLDER = /(^|\/)(resourcepacks|texturepacks|shaderpacks|datapacks|mods|plugins)\//i;

/** One level of the input: what was dropped, or a zip in it. */
interface Source {
  spec: TreeSpec;
  tree: FileTree;
  name: string;
  /** The zips that it is in, outermost first. */
  zips: string[];
}

/** Every world in a drop, a zip or a URL. Never rejects. `name` is what to call the input when its paths do not say. */
export async function findWorlds(spec: TreeSpec, name: string, open: OpenTree = openTree): Promise<Findings> {
  const search = new Search();
  try {
    const input = spec.kind === 'url' ? await treeOfUrl(spec.url) : { spec, name };
    await search.lookIn({ ...input, tree: await open(input.spec), zips: [] });
  } catch (error) {
    search.refusals.push({ file: name, message: messageOf(error) });
  }
  const isMain = (world: FoundWorld): number => Number(search.mainWorlds.has(world));
  const lastPlayed = ({ world }: FoundWorld): number => world.lastPlayed ?? 0;
  const found = search.found.sort(
    (a, b) => isMain(b) - isMain(a) || lastPlayed(b) - lastPlayed(a) || (a.location < b.location ? -1 : 1),
  );
  const severity = found.length > 0 ? 'warning' : 'error';
  const reasons = found.length > 0 || search.refusals.length > 0 ? search.refusals : search.misses;
  const refusals = reasons.slice(0, MAX_REFUSALS).map((reason): Problem => ({ severity, ...reason }));
  return { found, problems: [...refusals, ...search.problems] };
}

type Reason = Pick<Problem, 'file' | 'message'>;

class Search {
  readonly found: FoundWorld[] = [];
  readonly problems: Problem[] = [];
  /** What looks like a world, and cannot be opened. */
  readonly refusals: Reason[] = [];
  /** What holds no world, innermost first. Only worth saying when there is nothing else to say. */
  readonly misses: Reason[] = [];
  readonly mainWorlds = new Set<FoundWorld>();
  private zipsLeft = MAX_ZIPS;

  async lookIn(source: Source): Promise<void> {
    const files = (await source.tree.list()).filter(({ path }) => !isLitter(path));
    const [foundBefore, refusalsBefore] = [this.found.length, this.refusals.length];
    const isEmptyHanded = (): boolean => this.found.length === foundBefore;
    const isAtALoss = (): boolean => isEmptyHanded() && this.refusals.length === refusalsBefore;

    const layouts = findLayouts(files, source.name);
    for (const layout of layouts) await this.addWorld(source, files, layout);

    // Beside an unpacked world, zips in folders are its backups and packs. One that was dropped with it is meant.
    const worldFolders = this.found.slice(foundBefore).map(({ world }) => world.root);
    const isMeant = (path: string): boolean =>
      worldFolders.length === 0 ||
      (!isWithin(path, worldFolders) && source.spec.kind === 'files' && !path.includes('/')) ||
      /(^|\/)saves\/[^/]+$/.test(path);
    const zips = files.filter(({ path }) => /\.zip$/i.test(path) && !PACK_FOLDER.test(path) && isMeant(path));
    for (const { path } of zips) await this.lookInZip(source, path);

    if (isAtALoss()) this.refuseByNames(source, files);
    if (isAtALoss() && files.length <= MAX_SNIFFED) {
      for (const file of files) if (!zips.includes(file)) await this.lookAtContent(source, file.path);
    }
    if (!isAtALoss()) return;
    const miss = reasonFor(source, commonPlace(files), whyNoTerrain(files, source.name));
    // A zip that came alone has been given its reason already.
    if (!this.misses.some(({ file }) => file === miss.file)) this.misses.push(miss);
  }

  private async addWorld(source: Source, files: readonly FileEntry[], layout: Layout): Promise<void> {
    const own = files.filter(({ path }) => isWithin(path, layout.folders));
    const refusal = layout.terrain.length === 0 ? refusalOfFolder(own) : undefined;
    if (refusal) this.refusals.push(reasonFor(source, layout.root, refusal));
    if (layout.terrain.length === 0) return;
    const problems: Problem[] = [];
    const world = await describeWorld(source.tree, own, layout, source.name, (problem) => problems.push(problem));
    const location = [...source.zips, layout.root].join('/');
    if (world.dimensions.length === 0) {
      this.refusals.push(...problems.map(({ file, message }) => ({ file, message })));
      return;
    }
    const found: FoundWorld = { world, tree: partOf(source.spec, layout.folders), location, problems };
    this.found.push(found);
    if (await isServersMainWorld(source.tree, files, layout.root)) this.mainWorlds.add(found);
    for (const problem of problems) this.problems.push(problem);
  }

  private async lookInZip(source: Source, path: string): Promise<void> {
    if (source.zips.length === MAX_ZIP_DEPTH || this.zipsLeft-- <= 0) {
      const reason = `is past the limit of ${MAX_ZIPS} zips, nested ${MAX_ZIP_DEPTH} deep. Open it by itself.`;
      this.refusals.push(reasonFor(source, path, reason));
      return;
    }
    try {
      await this.lookIn({
        spec: { kind: 'zip', parent: partOf(source.spec, [path]), path },
        tree: await openZip(source.tree, path),
        name: baseName(path),
        zips: [...source.zips, path],
      });
    } catch (error) {
      const other = refusalByContent(await headOf(source.tree, path));
      this.refusals.push(other ? reasonFor(source, path, other) : { file: path, message: messageOf(error) });
    }
  }

  private refuseByNames(source: Source, files: readonly FileEntry[]): void {
    const ofFolder = refusalOfFolder(files);
    if (ofFolder) {
      this.refusals.push(reasonFor(source, commonPlace(files), ofFolder));
      return;
    }
    // The structures of a world or a pack say nothing of what it is.
    if (files.some(({ path }) => /(^|\/)(level\.dat|pack\.mcmeta)$/.test(path) || REGION_FILE.test(path))) return;
    for (const { path } of files) {
      const reason = refusalByName(path);
      if (reason) this.refusals.push(reasonFor(source, path, reason));
    }
  }

  private async lookAtContent(source: Source, path: string): Promise<void> {
    const head = await headOf(source.tree, path);
    if (isZip(head) && !PACK_FOLDER.test(path)) return this.lookInZip(source, path);
    const reason = path.includes('/') ? undefined : refusalByContent(head);
    if (reason) this.refusals.push(reasonFor(source, path, reason));
  }
}

function headOf(tree: FileTree, path: string): Promise<Uint8Array> {
  return tree.read(path, 0, HEAD_BYTES).catch(() => new Uint8Array(0));
}

/** The one file, or the one folder at the top, that a list is of. */
function commonPlace(files: readonly FileEntry[]): string {
  const top = files[0]?.path.match(/^[^/]*\/?/)?.[0] ?? '';
  return files.every(({ path }) => isWithin(path, [top])) ? top : '';
}

function reasonFor(source: Source, path: string, reason: string): Reason {
  const file = [...source.zips, path].join('/').replace(/\/$/, '') || source.name;
  return { file, message: `${file} ${reason}` };
}
