import type { FileTree } from '../../../files/file-tree';
import { baseName, isLitter } from '../../../files/paths';
import { readDatBytes, readDatFile } from '../../../nbt/dat-file';
import { numberAt, stringAt, toPlain } from '../../../nbt/plain';
import type { TagMap } from '../../../nbt/tag';
import { dimensionOfNumber } from '../../../voxel/game';
import { messageOf, type ReportProblem } from '../../../voxel/problem';
import { withNamespace } from '../../../voxel/state';
import type { Player } from '../../../world/records';
import { savedOf, uuidOf } from '../../../world/saved';
import { readPlayerNames } from '../player-names';
import type { AnvilWorld } from '../world';

const PLAYER_FILE = /^(playerdata|players|players\/data)\/[^/]+\.dat$/;
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

/** The players of a world, one at a time, since a server may have thousands. */
export async function* readPlayers(
  tree: FileTree,
  { root, nameFiles = [] }: Pick<AnvilWorld, 'root' | 'nameFiles'>,
  report: ReportProblem,
  only?: string,
): AsyncGenerator<Player> {
  const paths = (only ? [only] : (await tree.list()).map(({ path }) => path)).filter(
    (path) => path.startsWith(root) && !isLitter(path),
  );
  const nameOf = await readPlayerNames(tree, nameFiles, report);
  const read = async (file: string): Promise<TagMap> => readDatFile(await readDatBytes(tree, file));
  // The game takes the owner of a single-player world from level.dat, whose damage is reported when the world opens.
  const level = paths.includes(`${root}level.dat`) ? await read(`${root}level.dat`).catch(() => null) : null;
  const data = level?.get('Data');
  const owner = data instanceof Map ? playerOf(data.get('Player'), `${root}level.dat`, nameOf) : null;
  if (owner) yield owner;
  for (const file of paths.filter((path) => PLAYER_FILE.test(path.slice(root.length)))) {
    const player = await read(file).then(
      (tag) => playerOf(tag, file, nameOf),
      (error) => report({ severity: 'warning', file, message: `${file} cannot be read: ${messageOf(error)}.` }),
    );
    if (player && (player.uuid === null || player.uuid !== owner?.uuid)) yield player;
  }
}

function playerOf(tag: unknown, file: string, nameOf: (uuid: string) => string | undefined): Player | null {
  const saved = tag instanceof Map ? savedOf(tag, Number(toPlain(tag.get('DataVersion') ?? 0))) : null;
  if (!saved) return null;
  const { nbt } = saved;
  const stem = baseName(file).replace(/\.dat$/, '');
  const uuid = UUID.test(stem) ? stem.toLowerCase() : uuidOf(nbt);
  const text = stringAt(nbt, 'bukkit', 'lastKnownName') ?? nameOf(uuid ?? '') ?? (stem === 'level' ? 'Player' : stem);
  const dimension = withNamespace(stringAt(nbt, 'Dimension') ?? dimensionOfNumber(numberAt(nbt, 'Dimension') ?? 0));
  return { ...saved, id: 'minecraft:player', name: [{ text }], dimension, uuid, file };
}
