import { parseJson } from '../../blocks/packs/json';
import type { FileTree } from '../../files/file-tree';
import { objectOf } from '../../files/json-values';
import { openZip } from '../../files/open-tree';
import { isLitter } from '../../files/paths';
import { readDatBytes, readPlainDatFile } from '../../nbt/dat-file';
import { listAt } from '../../nbt/plain';
import { plainText } from '../../world/text';
import type { Plugin } from './plugins';
import { readSmallFile } from './small-files';

export interface DataPack {
  /** As the game's `/datapack` names it. */
  id: string;
  /** `unlisted` is on disk or in a plugin, and the world has not loaded it yet. */
  state: 'enabled' | 'disabled' | 'unlisted';
  /** `missing` is a file that the world lists and does not have. `built-in` is of the game, the server or a mod. */
  source: 'disk' | 'missing' | 'plugin' | 'built-in';
  plugin: string | null;
  description: string;
}

/** In the order that the world loads them, then the disabled, then the rest. */
export async function readDataPacks(tree: FileTree, root: string, plugins: readonly Plugin[]): Promise<DataPack[]> {
  // Damage to level.dat is reported when the world opens.
  const level = await readDatBytes(tree, `${root}level.dat`)
    .then(readPlainDatFile)
    .catch(() => undefined);
  const onDisk = await packsOnDisk(tree, `${root}datapacks/`);
  const packOf = (id: string, state: DataPack['state']): DataPack => {
    const description = onDisk.get(id) ?? '';
    if (id.startsWith('file/'))
      return { id, state, source: onDisk.has(id) ? 'disk' : 'missing', plugin: null, description };
    // Paper names them `Plugin/pack`. A mod loader's have a colon, or begin with `mod/`.
    const owner = /^(?!mod\/)([^/:]+)\//.exec(id)?.[1] ?? null;
    const plugin = plugins.find(({ name }) => name.toLowerCase() === (owner ?? id).toLowerCase())?.name ?? owner;
    return { id, state, source: plugin ? 'plugin' : 'built-in', plugin, description };
  };
  const listed = (key: string): string[] => listAt(level, 'Data', 'DataPacks', key).map(String);
  const packs = [
    ...listed('Enabled').map((id) => packOf(id, 'enabled')),
    ...listed('Disabled').map((id) => packOf(id, 'disabled')),
  ];
  const inPlugins = plugins
    .filter(({ name }) => !packs.some(({ plugin }) => plugin === name))
    .flatMap(({ name, dataPacks }) => dataPacks.map((folder) => `${name}/${folder}`.replace(/\/+$/, '')));
  const unlisted = [...onDisk.keys(), ...inPlugins].filter((id) => !packs.some((pack) => pack.id === id));
  return [...packs, ...unlisted.map((id) => packOf(id, 'unlisted'))];
}

/** Their descriptions, by id. */
async function packsOnDisk(tree: FileTree, folder: string): Promise<Map<string, string>> {
  const packs = new Map<string, string>();
  for (const { path } of await tree.list()) {
    const match = path.startsWith(folder) && /^([^/]+)\/pack\.mcmeta$|^([^/]+\.zip)$/i.exec(path.slice(folder.length));
    if (!match || isLitter(path)) continue;
    const meta = match[1]
      ? readSmallFile(tree, path)
      : openZip(tree, path).then((zip) => readSmallFile(zip, 'pack.mcmeta'));
    const description = await meta.then(parseJson).then(
      ({ pack }) => plainText(objectOf(pack).description, Infinity),
      () => 'Its pack.mcmeta cannot be read.',
    );
    packs.set(`file/${match[1] ?? match[2]}`, description);
  }
  return packs;
}
