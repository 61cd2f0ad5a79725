import type { FileEntry, FileTree, OpenTree, TreeSpec } from '../../files/file-tree';
import { type JsonObject, listOf, numberOf, objectOf } from '../../files/json-values';
import { openZip } from '../../files/open-tree';
import { messageOf, type ReportProblem } from '../../voxel/problem';
import { cached } from './cached';
import { MAX_JSON_BYTES, parseJson } from './json';

/** A game jar, resource pack, data pack or mod. */
export interface PackSource {
  name: string;
  tree: TreeSpec;
  /** The pack's folder in the tree, ending in a slash. It is searched for when absent. */
  root?: string;
}

export type PackKind = 'game' | 'mod' | 'resources' | 'data';

/** The files under one folder of a tree, by their path below it. */
export class Folder {
  readonly sizes = new Map<string, number>();

  constructor(
    readonly packName: string,
    private readonly tree: FileTree,
    private readonly entries: readonly FileEntry[],
    readonly root: string,
  ) {
    for (const { path, size } of entries) {
      if (path.startsWith(root) && !path.endsWith('.class')) this.sizes.set(path.slice(root.length), size);
    }
  }

  has(path: string): boolean {
    return this.sizes.has(path);
  }

  hasAny(prefix: string): boolean {
    for (const path of this.sizes.keys()) if (path.startsWith(prefix)) return true;
    return false;
  }

  below(name: string): Folder {
    return new Folder(this.packName, this.tree, this.entries, `${this.root}${name}/`);
  }

  /** How a problem names the file. */
  describe(path: string): string {
    return `${this.packName}/${path}`;
  }

  async read(path: string, maxBytes: number): Promise<Uint8Array> {
    if ((this.sizes.get(path) ?? 0) > maxBytes) throw new Error(`it is larger than the limit of ${maxBytes >> 20} MB`);
    return this.tree.read(this.root + path);
  }

  async json(path: string): Promise<JsonObject> {
    return parseJson(await this.read(path, MAX_JSON_BYTES));
  }

  /** For files that only add detail: a pack is of use without them. */
  async optionalJson(path: string): Promise<JsonObject> {
    return this.has(path) ? this.json(path).catch(() => ({})) : {};
  }
}

export interface Pack {
  source: PackSource;
  kind: PackKind;
  folder: Folder;
  /** Its `pack.mcmeta`. */
  meta: JsonObject;
}

const MOD_MARKERS = [
  'fabric.mod.json',
  'quilt.mod.json',
  'mcmod.info',
  'META-INF/mods.toml',
  'META-INF/neoforge.mods.toml',
];
const PACK_MARKER = /^((?:[^/]+\/)*?)(?:pack\.mcmeta$|assets\/[^/]+\/(?:textures|models|blockstates)\/)/;

/** The outermost folders that hold a pack. People often zip the folder around one. */
export function packRoots(entries: readonly FileEntry[]): string[] {
  if (entries.some(({ path }) => MOD_MARKERS.includes(path))) return [''];
  const roots = new Set<string>();
  for (const { path } of entries) {
    const root = path.startsWith('__MACOSX/') ? undefined : PACK_MARKER.exec(path)?.[1];
    if (root === '') return [''];
    if (root) roots.add(root);
  }
  return [...roots].sort().filter((root, _, all) => !all.some((outer) => outer !== root && root.startsWith(outer)));
}

/** Opens each tree once, however many packs and jars lie in it. */
export function sharingTrees(open: OpenTree): OpenTree {
  const trees = new Map<TreeSpec, Promise<FileTree>>();
  const shared: OpenTree = (spec) =>
    cached(trees, spec, async (): Promise<FileTree> => {
      const tree = spec.kind === 'zip' ? await openZip(await shared(spec.parent), spec.path) : await open(spec);
      const entries = await tree.list();
      return { list: async () => entries, read: (path, start, end) => tree.read(path, start, end) };
    });
  return shared;
}

export async function packIn(tree: FileTree, entries: readonly FileEntry[], source: PackSource): Promise<Pack> {
  const folder = new Folder(source.name, tree, entries, source.root ?? packRoots(entries)[0] ?? '');
  return { source, kind: kindOf(folder), folder, meta: await folder.optionalJson('pack.mcmeta') };
}

function kindOf(folder: Folder): PackKind {
  if (MOD_MARKERS.some((path) => folder.has(path))) return 'mod';
  const hasBaseModels = ['block/cube', 'block/cube_all', 'block/stairs'].every((name) =>
    folder.has(`assets/minecraft/models/${name}.json`),
  );
  if (hasBaseModels && (folder.has('version.json') || /\.jar$/i.test(folder.packName))) return 'game';
  return folder.hasAny('data/') && !folder.hasAny('assets/') ? 'data' : 'resources';
}

const INNER_JAR = /^META-INF\/(?:jars|jarjar)\/[^/]+\.jar$/;
const MAX_JAR_DEPTH = 3;
const MAX_INNER_JARS = 256;
const MAX_INNER_JAR_BYTES = 256 << 20;

/** The packs in order, each followed by the jars inside it. One that cannot be opened is reported and left out. */
export async function openPacks(
  sources: readonly PackSource[],
  openTree: OpenTree,
  report: ReportProblem,
): Promise<Pack[]> {
  const packs: Pack[] = [];
  const refuse = (file: string, cause: string): void =>
    report({ severity: 'warning', file, message: `This pack is left out: ${cause}.` });
  let innerJars = 0;
  const open = async (source: PackSource, depth: number): Promise<void> => {
    const pack = await openTree(source.tree)
      .then(async (tree) => packIn(tree, await tree.list(), source))
      .catch((error) => {
        refuse(source.name, messageOf(error));
      });
    if (!pack) return;
    packs.push(pack);
    for (const [path, size] of pack.folder.sizes) {
      if (!INNER_JAR.test(path)) continue;
      const name = pack.folder.describe(path);
      if (depth === MAX_JAR_DEPTH) return refuse(name, `jars are nested more than ${MAX_JAR_DEPTH} deep`);
      if (++innerJars > MAX_INNER_JARS) return refuse(name, `one mod holds more than ${MAX_INNER_JARS} jars`);
      if (size > MAX_INNER_JAR_BYTES) refuse(name, `it is larger than ${MAX_INNER_JAR_BYTES >> 20} MB`);
      else await open({ name, tree: { kind: 'zip', parent: source.tree, path: pack.folder.root + path } }, depth + 1);
    }
  };
  for (const source of sources) {
    innerJars = 0;
    await open(source, 0);
  }
  return packs;
}

/** The resource pack format that a game jar reads. */
export async function formatOfGame({ folder }: Pack): Promise<number | undefined> {
  const version = (await folder.optionalJson('version.json')).pack_version;
  return numberOf(objectOf(version).resource_major ?? objectOf(version).resource ?? version);
}

/** The pack's folders, strongest first: the overlays for `format`, or for the newest format it knows, then itself. */
export function layersOf({ folder, meta }: Pack, format: number | undefined): Folder[] {
  const overlays = listOf(objectOf(meta.overlays).entries)
    .map(objectOf)
    .map((entry) => ({ directory: String(entry.directory), range: formatRange(entry) }));
  const own = numberOf(objectOf(meta.pack).pack_format) ?? formatRange(objectOf(meta.pack))[0];
  const wanted = format ?? overlays.reduce((newest, { range }) => Math.max(newest, range[0]), own);
  const applying = overlays.filter(({ range }) => range[0] <= wanted && wanted <= range[1]);
  const directories = new Set(applying.map(({ directory }) => directory).reverse());
  return [...[...directories].slice(0, MAX_OVERLAYS).map((directory) => folder.below(directory)), folder];
}

const MAX_OVERLAYS = 64;

function formatRange({ formats, min_format, max_format }: JsonObject): [number, number] {
  const { min_inclusive, max_inclusive } = objectOf(formats);
  const list = [formats].flat();
  const major = (version: unknown): number | undefined => numberOf([version].flat()[0]);
  return [
    major(min_inclusive ?? list[0] ?? min_format) ?? 0,
    major(max_format ?? max_inclusive ?? list.at(-1)) ?? Number.POSITIVE_INFINITY,
  ];
}
