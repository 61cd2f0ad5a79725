import type { FileEntry, FileTree, OpenTree, TreeSpec } from '../files/file-tree';
import { openZip, partOf } from '../files/open-tree';
import { baseName, isLitter, isWithin } from '../files/paths';
import { treeOfUrl } from '../files/url-tree';
import { messageOf, type Problem } from '../voxel/problem';
import type { Finding, FormatEntry } from './format';
import { findPackPlaces, installationOf } from './packs-beside';
import {
  HEAD_BYTES,
  isZip,
  REGION_FILE,
  refusalByContent,
  refusalByName,
  refusalOfFolder,
  whyNoTerrain,
} from './refusals';
import { checksumOfText } from './revisions';
import type { World } from './world';

export interface FoundWorld {
  world: World;
  /** Cut down to this world's files. Their paths are unchanged, so they start with `world.root`. */
  tree: TreeSpec;
  /** Where it is in the input, through any zips, as `backups/monday.zip/world/`. */
  location: string;
  /** As in its `Finding`. */
  paths: string[];
  /** The mods, resource packs and game jars of the server or the game that it is in. */
  packsBeside?: TreeSpec;
  /** Those of all the problems that are about this world. */
  problems: Problem[];
}

export interface Findings {
  /** A server's main world first, then the last played. */
  found: FoundWorld[];
  /** When nothing was found, the first is an error that says why. */
  problems: Problem[];
  /** Why files of a known format do not open. That is worth saying even if they are then shown as NBT or as tables. */
  unopened: Problem[];
}

/** Map sites wrap a world's zip in another, with a readme. */
const MAX_ZIP_DEPTH = 3;
const MAX_ZIPS = 200;
/** When no name tells what the input is, this many files are known by their first bytes. */
const MAX_SNIFFED = 16;
const MAX_REFUSALS = 5;
const PACK_FOLDER = /(^|\/)(resourcepacks|texturepacks|shaderpacks|datapacks|mods|plugins)\//i;

/** One level of the input: what was dropped, or a zip in it. */
interface InputLevel {
  spec: TreeSpec;
  tree: FileTree;
  name: string;
  /** The zips that it is in, outermost first. */
  zips: string[];
}

/** Every world of these formats in a drop, a zip or a URL. Never rejects. */
export async function findWorldsOf(
  formats: readonly FormatEntry[],
  spec: TreeSpec,
  name: string,
  open: OpenTree,
): Promise<Findings> {
  const search = new WorldSearch(formats);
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
  return { found, problems: [...refusals, ...search.problems], unopened: search.unopened.slice(0, MAX_REFUSALS) };
}

type Reason = Pick<Problem, 'file' | 'message'>;

class WorldSearch {
  readonly found: FoundWorld[] = [];
  readonly problems: Problem[] = [];
  /** What looks like a world, and cannot be opened. */
  readonly refusals: Reason[] = [];
  /** What holds no world, innermost first. Only worth saying when there is nothing else to say. */
  readonly misses: Reason[] = [];
  readonly unopened: Problem[] = [];
  readonly mainWorlds = new Set<FoundWorld>();
  private zipsLeft = MAX_ZIPS;

  constructor(private readonly formats: readonly FormatEntry[]) {}

  async lookIn(source: InputLevel): Promise<void> {
    const files = (await source.tree.list()).filter(({ path }) => !isLitter(path));
    const [foundBefore, refusalsBefore] = [this.found.length, this.refusals.length];
    const isUnexplained = (): boolean => this.found.length === foundBefore && this.refusals.length === refusalsBefore;

    const findings = await this.askFormats(source, files, ({ paths }) => files.filter(({ path }) => paths?.test(path)));

    // Beside an unpacked world, zips in folders are its backups and packs. One that was dropped with it is meant.
    const worldFolders = findings.flatMap(({ world, paths }) =>
      world.dimensions.length > 0 && paths.includes(world.root) ? [world.root] : [],
    );
    const isMeant = (path: string): boolean =>
      worldFolders.length === 0 ||
      (!isWithin(path, worldFolders) && source.spec.kind === 'files' && !path.includes('/')) ||
      /(^|\/)saves\/[^/]+$/.test(path);
    const isArchive = (path: string): boolean =>
      /\.zip$/i.test(path) || this.formats.some(({ archives }) => archives?.test(path));
    const zips = files.filter(({ path }) => isArchive(path) && !PACK_FOLDER.test(path) && isMeant(path));
    for (const { path } of zips) await this.lookInZip(source, path);

    if (isUnexplained()) this.refuseByNames(source, files);
    if (isUnexplained() && files.length <= MAX_SNIFFED) {
      await this.lookAtContents(
        source,
        files,
        files.filter((file) => !zips.includes(file)),
      );
    }
    if (!isUnexplained()) return;
    const miss = reasonFor(source, commonPlace(files), whyNoTerrain(files, source.name));
    // A zip that came alone has been given its reason already.
    if (!this.misses.some(({ file }) => file === miss.file)) this.misses.push(miss);
  }

  /** Loads only the formats that have candidates. One that fails costs only its own worlds. */
  private async askFormats(
    source: InputLevel,
    files: readonly FileEntry[],
    candidatesOf: (format: FormatEntry) => FileEntry[],
  ): Promise<Finding[]> {
    const { tree, name } = source;
    const found: Finding[] = [];
    const refuse = (path: string, reason: string): void => {
      const refusal = reasonFor(source, path, reason);
      this.refusals.push(refusal);
      this.unopened.push({ severity: 'warning', ...refusal });
    };
    for (const format of this.formats) {
      const candidates = candidatesOf(format);
      if (candidates.length === 0) continue;
      try {
        found.push(...(await (await format.load()).find({ tree, files, candidates, name, found, refuse })));
      } catch (error) {
        refuse(commonPlace(candidates), `cannot be read: ${messageOf(error).replace(/\.$/, '')}.`);
      }
    }
    const packPlaces = findPackPlaces(found.length > 0 ? files : []);
    for (const finding of withBackdrops(found, files)) {
      this.add(source, finding, packPlaces.get(installationOf(finding.world.root)));
    }
    return found;
  }

  private add(source: InputLevel, { world, paths, problems, isMain }: Finding, packs?: Set<string>): void {
    if (world.dimensions.length === 0) {
      this.refusals.push(...problems.map(({ file, message }) => ({ file, message })));
      return;
    }
    const location = [...source.zips, paths[0]].join('/');
    const found: FoundWorld = {
      world,
      tree: partOf(source.spec, [...paths, ...(world.backdrop?.paths ?? [])]),
      location,
      paths,
      packsBeside: packs && partOf(source.spec, [...packs]),
      problems,
    };
    this.found.push(found);
    if (isMain) this.mainWorlds.add(found);
    for (const problem of problems) this.problems.push(problem);
  }

  private async lookInZip(source: InputLevel, path: string): Promise<void> {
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

  private refuseByNames(source: InputLevel, files: readonly FileEntry[]): void {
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

  private async lookAtContents(source: InputLevel, files: readonly FileEntry[], unknown: FileEntry[]): Promise<void> {
    const heads = await Promise.all(unknown.map(({ path }) => headOf(source.tree, path)));
    const found = await this.askFormats(source, files, (format) =>
      unknown.filter(({ path }, i) => !format.paths?.test(path) && format.startsLike?.(heads[i])),
    );
    for (const [i, { path }] of unknown.entries()) {
      if (found.some(({ paths }) => isWithin(path, paths))) continue;
      const reason = path.includes('/') ? undefined : refusalByContent(heads[i]);
      if (isZip(heads[i]) && !PACK_FOLDER.test(path)) await this.lookInZip(source, path);
      else if (reason) this.refusals.push(reasonFor(source, path, reason));
    }
  }
}

/** Puts each approximate world behind the exact one that has the same root. */
function withBackdrops(findings: readonly Finding[], files: readonly FileEntry[]): Finding[] {
  const rest = new Set(findings);
  for (const back of findings.filter(({ world }) => world.isApproximate && world.dimensions.length > 0)) {
    const front = findings.find(
      ({ world }) =>
        !world.isApproximate && !world.backdrop && world.root === back.world.root && world.dimensions.length > 0,
    );
    if (!front) continue;
    const decodingKey = String(checksumOfText(JSON.stringify(files.filter(({ path }) => isWithin(path, back.paths)))));
    front.world.backdrop = { ...back.world, decodingKey, paths: back.paths };
    front.problems.push(...back.problems);
    rest.delete(back);
  }
  return [...rest];
}

function headOf(tree: FileTree, path: string): Promise<Uint8Array> {
  return tree.read(path, 0, HEAD_BYTES).catch(() => new Uint8Array(0));
}

/** The one file, or the one folder at the top, that a list is of. */
function commonPlace(files: readonly FileEntry[]): string {
  const top = files[0]?.path.match(/^[^/]*\/?/)?.[0] ?? '';
  return files.every(({ path }) => isWithin(path, [top])) ? top : '';
}

function reasonFor(source: InputLevel, path: string, reason: string): Reason {
  const file = [...source.zips, path].join('/').replace(/\/$/, '') || source.name;
  return { file, message: `${file} ${reason}` };
}
