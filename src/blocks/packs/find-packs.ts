import type { FileEntry, FileTree, TreeSpec } from '../../files/file-tree';
import { openTree, openZip, partOf } from '../../files/open-tree';
import { baseName, folderOf, isWithin } from '../../files/paths';
import { decodeText } from '../../files/text';
import { messageOf, type Problem } from '../../voxel/problem';
import { MAX_JSON_BYTES, parseJson } from './json';
import type { Mapping } from './mappings';
import { MAPPINGS_FORMAT, readMappings } from './mappings-file';
import { type Pack, packIn, packRoots } from './pack';

interface FoundPacks {
  packs: Pack[];
  mappings: Mapping[];
  problems: Problem[];
}

const WORLD_FILE = /(^|\/)level\.dat$|\.(mca|mcr|linear|mcpr|tmcpr)$/i;
const WORLDS_OWN_PACK = /^(datapacks\/|(resourcepacks\/)?resources\.zip$)/;
const JAR = /\.jar$/i;
/** Downloads often wrap their packs in one more zip. */
const MAX_ZIP_DEPTH = 2;
const MAX_ARCHIVES = 1000;

/** What was dropped, or a zip in it. */
interface Place {
  spec: TreeSpec;
  tree: FileTree;
  entries: readonly FileEntry[];
  name: string;
  depth: number;
}

/** The packs and mappings files in a drop or at a URL. Null when it holds none, good or bad. */
export async function findPacks(spec: TreeSpec): Promise<FoundPacks | null> {
  const tree = await openTree(spec);
  const all = await tree.list();
  // The packs in a dropped world or game folder were not what was meant, but those dropped beside it were.
  const topOf = (path: string): string => path.slice(0, path.indexOf('/') + 1) || path;
  const worlds = new Set(all.filter(({ path }) => WORLD_FILE.test(path)).map(({ path }) => topOf(path)));
  const entries = all.filter(
    ({ path }) => !worlds.has(topOf(path)) && !(worlds.has('level.dat') && WORLDS_OWN_PACK.test(path)),
  );
  const search = new Search();
  await search.lookIn({ spec, tree, entries, name: 'Pack', depth: 0 });
  for (const { path, size } of entries) {
    const mayBeMappings = /\.(json|txt)$/i.test(path) && folderOf(path) === '' && size <= MAX_JSON_BYTES;
    if (mayBeMappings) search.takeMappings(path, await tree.read(path));
  }
  const { packs, problems } = search.found;
  return packs.length > 0 || problems.length > 0 || search.hasMappings ? search.found : null;
}

class Search {
  readonly found: FoundPacks = { packs: [], mappings: [], problems: [] };
  hasMappings = false;
  private archives = 0;

  async lookIn(place: Place): Promise<void> {
    const { spec, tree, entries, name, depth } = place;
    const roots = packRoots(entries);
    for (const root of roots) {
      const isAlone = depth > 0 && roots.length === 1;
      const source = { name: isAlone ? name : baseName(root) || name, tree: partOf(spec, [root]), root };
      this.found.packs.push(await packIn(tree, entries, source));
    }
    for (const { path } of depth < MAX_ZIP_DEPTH ? entries : []) {
      if (!/\.(zip|jar)$/i.test(path) || isWithin(path, roots)) continue;
      if (++this.archives > MAX_ARCHIVES) return this.refuse(path, `Only ${MAX_ARCHIVES} zips are searched for packs.`);
      await this.lookInArchive(place, path).catch((error) => {
        // A zip that cannot be read may have been a world, so the search for worlds reports it.
        if (JAR.test(path)) this.refuse(path, messageOf(error));
      });
    }
  }

  takeMappings(path: string, bytes: Uint8Array): void {
    if (!decodeText(bytes).includes(MAPPINGS_FORMAT)) return;
    this.hasMappings = true;
    try {
      this.found.mappings = this.found.mappings.concat(readMappings(parseJson(bytes)));
    } catch (error) {
      this.refuse(path, `${path} was not applied: ${messageOf(error)}.`);
    }
  }

  private async lookInArchive({ spec, tree, depth }: Place, path: string): Promise<void> {
    const before = this.found.packs.length;
    const zip = await openZip(tree, path);
    const entries = await zip.list();
    if (!JAR.test(path) && entries.some((entry) => WORLD_FILE.test(entry.path))) return;
    const inner: TreeSpec = { kind: 'zip', parent: partOf(spec, [path]), path };
    await this.lookIn({ spec: inner, tree: zip, entries, name: baseName(path), depth: depth + 1 });
    if (this.found.packs.length === before && JAR.test(path) && depth === 0 && folderOf(path) === '') {
      throw new Error(`${path} holds no textures or models. The game's own jar is in .minecraft/versions.`);
    }
  }

  private refuse(file: string, message: string): void {
    this.found.problems.push({ severity: 'error', file, message });
  }
}
