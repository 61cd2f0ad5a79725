import type { FileEntry, FileTree } from '../../files/file-tree';
import { baseName } from '../../files/paths';
import { decodeText } from '../../files/text';
import { listAt, numberAt, type PlainCompound, stringAt } from '../../nbt/plain';
import { OVERWORLD, SEA_LEVEL } from '../../voxel/game';
import type { ReportProblem } from '../../voxel/problem';
import { plainLine } from '../../world/text';
import type { Place } from '../../world/world';
import { surfaceHeight } from './chunk/surface';
import { ChunkStore, entriesOf } from './chunk-store';
import { levelFiles, readLevel, versionOf } from './level';
import { LOCAL_PLAYER, playerOf } from './players';
import { sampleRegions, scanRegions } from './regions';
import type { BedrockWorld } from './world';

/** The tables that are unpacked before a world is shown, and the time for sampling larger ones. */
const SCANNED_BYTES = 6 << 20;
const SAMPLING_MS = 300;
/** A spawn at this height is on the surface. */
const ON_SURFACE = 32767;

/** `share` is this world's part of the effort, where several are found together. */
export async function describeWorld(
  tree: FileTree,
  files: readonly FileEntry[],
  { root, name, share }: { root: string; name: string; share: number },
  report: ReportProblem,
): Promise<BedrockWorld> {
  const store = new ChunkStore({ list: async () => files, read: tree.read.bind(tree) }, root, 0, report);
  const [level, database] = await Promise.all([readLevel(tree, levelFiles(files, root), report), store.database()]);
  const [player, spawn] = [await playerPlace(store), await spawnPlace(store, level)];

  let isProvisional = database.tableBytes > SCANNED_BYTES * share;
  let tally = isProvisional ? await sampleRegions(database, SAMPLING_MS * share) : await scanRegions(database);
  for (const place of isProvisional ? [player, spawn] : []) {
    const chunk = place?.dimension === OVERWORLD && (await store.readOne([place.x >> 4, place.z >> 4]));
    for (const { key } of chunk ? entriesOf(chunk) : []) tally.add(key, 1, false);
  }
  if (isProvisional && tally.dimensions(1).length === 0) [isProvisional, tally] = [false, await scanRegions(database)];

  const lastPlayed = numberAt(level, 'LastPlayed');
  return {
    format: 'bedrock',
    name: plainLine(stringAt(level, 'LevelName') || (await listedName(tree, root))).trim() || baseName(root) || name,
    version: versionOf(level),
    dataVersion: null,
    root,
    lastPlayed: lastPlayed ? lastPlayed * 1000 : null,
    icon: files.find(({ path }) => /^world_icon\.(jpe?g|png)$/i.test(path.slice(root.length)))?.path ?? null,
    dimensions: tally.dimensions(database.storedBytes),
    player,
    spawn,
    isProvisional,
  };
}

function listedName(tree: FileTree, root: string): Promise<string> {
  return tree.read(`${root}levelname.txt`, 0, 1024).then(decodeText, () => '');
}

async function playerPlace(store: ChunkStore): Promise<Place | null> {
  const entry = await (await store.database()).get(LOCAL_PLAYER);
  // Damage to a player is reported when the players are listed.
  const player = entry && playerOf(entry, () => {});
  if (!player) return null;
  const [yaw = 0, pitch = 0] = listAt(player.nbt, 'Rotation').map((angle) => numberAt(angle) ?? 0);
  const { dimension, x, y, z } = player;
  return { dimension, x, y, z, ...(Number.isFinite(yaw + pitch) && { yaw, pitch }) };
}

async function spawnPlace(store: ChunkStore, level: PlainCompound): Promise<Place | null> {
  const [x, y = ON_SURFACE, z] = ['SpawnX', 'SpawnY', 'SpawnZ'].map((key) => numberAt(level, key));
  // Until a player has joined, it is the least integer.
  if (x === undefined || z === undefined || !(Math.abs(x) < 2 ** 30 && Math.abs(z) < 2 ** 30)) return null;
  if (Math.abs(y) < ON_SURFACE) return { dimension: OVERWORLD, x, y, z };
  const chunk = await store.readOne([x >> 4, z >> 4]);
  return { dimension: OVERWORLD, x, y: (chunk && surfaceHeight(chunk, ((z & 15) << 4) | (x & 15))) ?? SEA_LEVEL, z };
}
