import type { FileEntry, FileTree, TreeSpec } from '../../files/file-tree';
import { openTree, partOf } from '../../files/open-tree';
import { baseName, isLitter, isWithin } from '../../files/paths';
import { decodeText } from '../../files/text';

/** Packs that lay beside the open world, and that one click adds. */
export interface PackOffer {
  kind: 'game' | 'mods' | 'resources';
  files: TreeSpec;
  /** Each pack's file, or its folder with a slash at the end. The weakest comes first. */
  paths: string[];
}

const MOD = /(^|\/)mods\/(?:[\d.]+\/)?[^/]+\.(jar|zip)$/i;
const RESOURCE_PACK = /^(?:.*\/)?resourcepacks\/(?:[^/]+\.zip$|[^/]+\/(?=pack\.mcmeta$))/i;
const GAME_JAR = /(?:^|\/)versions\/([^/]+)\/\1\.jar$/i;
const RELEASE = /^\d+(\.\d+)+$/;
const MAX_OPTIONS_BYTES = 1 << 20;

/** The world's own version, or else a mod loader's copy of it, or else the newest release. */
function bestGameJar(entries: readonly FileEntry[], version: string | null): string[] {
  const jars = entries.flatMap(({ path }) => {
    const name = GAME_JAR.exec(path)?.[1];
    if (!name) return [];
    const isOfWorld = name.split(/[-_ ]/).includes(version ?? '');
    return { path, name, rank: 2 * Number(isOfWorld) + Number(RELEASE.test(name)) };
  });
  jars.sort((a, b) => b.rank - a.rank || b.name.localeCompare(a.name, 'en', { numeric: true }));
  return jars.slice(0, 1).map(({ path }) => path);
}

/** Those that the game's `options.txt` turns on, in its order, or all where it names none of them. */
async function chosenResourcePacks(tree: FileTree, entries: readonly FileEntry[]): Promise<string[]> {
  const all = entries.flatMap(({ path }) => RESOURCE_PACK.exec(path)?.[0] ?? []);
  const options = entries.find(
    ({ path }) => /^options\.txt$/i.test(baseName(path)) && !/(^|\/)(mods|resourcepacks)\//i.test(path),
  );
  if (!options || all.length === 0) return all;
  try {
    const text = decodeText(await tree.read(options.path, 0, MAX_OPTIONS_BYTES));
    const names: string[] = JSON.parse(/^\s*resourcePacks:(.*)$/m.exec(text)?.[1] ?? '[]');
    const chosen = names.flatMap((name) => all.filter((path) => baseName(path) === name.replace(/^file\//, '')));
    return chosen.length > 0 ? chosen : all;
  } catch {
    return all;
  }
}

/** `files` holds the pack folders of one installation, and `version` is the world's. */
export async function findOffers(files: TreeSpec, version: string | null): Promise<PackOffer[]> {
  const tree = await openTree(files);
  const entries = (await tree.list()).filter(({ path, size }) => size > 0 && !isLitter(path));
  const offers: PackOffer[] = [
    { kind: 'game', files, paths: bestGameJar(entries, version) },
    { kind: 'mods', files, paths: entries.flatMap(({ path }) => (MOD.test(path) ? path : [])) },
    { kind: 'resources', files, paths: await chosenResourcePacks(tree, entries) },
  ];
  return offers.filter(({ paths }) => paths.length > 0);
}

/** The offer's packs as if they had been dropped. They are taken out of a zip, or the whole zip would be stored with each. */
export async function filesOfOffers(offers: readonly PackOffer[]): Promise<TreeSpec> {
  const paths = offers.flatMap((offer) => offer.paths);
  const spec = partOf(offers[0].files, paths);
  const files = spec.kind === 'files' ? spec.files : [];
  if (spec.kind !== 'files') {
    const tree = await openTree(spec);
    for (const { path } of await tree.list()) {
      files.push({ path, file: new File([new Uint8Array(await tree.read(path))], baseName(path)) });
    }
  }
  return { kind: 'files', files: paths.flatMap((place) => files.filter(({ path }) => isWithin(path, [place]))) };
}
