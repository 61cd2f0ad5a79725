import type { OpenTree, TreeSpec } from '../../files/file-tree';
import { listAt } from '../../nbt/plain';
import { type LevelParts, readLevelParts } from './level-parts';
import type { PackSource } from './pack';

export interface WorldFiles {
  tree: TreeSpec;
  /** The folder that holds `level.dat`, ending in a slash, or empty. */
  root: string;
}

interface WorldPacks {
  /** The resource pack that a map comes with. */
  resources: PackSource[];
  /** Strongest first. */
  data: PackSource[];
  level: LevelParts;
}

const OWN_RESOURCES = ['resourcepacks/resources.zip', 'resources.zip'];
const DATA_PACK = /^datapacks\/(?:([^/]+\.zip)$|([^/]+)\/pack\.mcmeta$)/i;

export async function findWorldPacks({ tree, root }: WorldFiles, openTree: OpenTree): Promise<WorldPacks> {
  const files = await openTree(tree);
  const paths = (await files.list())
    .filter(({ path }) => path.startsWith(root))
    .map(({ path }) => path.slice(root.length));
  // A missing or damaged level.dat was reported when the world was opened.
  const level = paths.includes('level.dat')
    ? await files
        .read(`${root}level.dat`)
        .then(readLevelParts)
        .catch((): LevelParts => ({}))
    : {};
  const [enabled, disabled] = ['Enabled', 'Disabled'].map((key) => listAt(level.dataPacks, key));
  const zipAt = (path: string): PackSource => ({ name: path, tree: { kind: 'zip', parent: tree, path: root + path } });
  const data = paths.flatMap((path) => {
    const [, zip, folder] = DATA_PACK.exec(path) ?? [];
    const id = `file/${zip ?? folder}`;
    if (!(zip ?? folder) || path.includes('/._') || disabled.includes(id)) return [];
    const source = zip ? zipAt(path) : { name: `datapacks/${folder}`, tree, root: `${root}datapacks/${folder}/` };
    // The game puts a pack that it has not seen yet on top.
    return [{ source, rank: enabled.includes(id) ? enabled.indexOf(id) : enabled.length }];
  });
  return {
    resources: OWN_RESOURCES.filter((path) => paths.includes(path)).map(zipAt),
    data: data.sort((a, b) => b.rank - a.rank).map(({ source }) => source),
    level,
  };
}
