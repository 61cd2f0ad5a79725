/** Bedrock worlds of any size for the benchmark and the reference check: real chunks, repeated, written by leveldb-zlib. */
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chunkPrefix, inKeyOrder } from '../../src/formats/bedrock/keys';
import type { ChunkPos } from '../../src/voxel/column';
import { bedrockLevelDat } from '../../test/support/bedrock';
import { GAME_BLOCK_BYTES, type Operation, openReference } from './leveldb-zlib';
import type { Terrain } from './terrains';

/** Chunks each way for a database of the mountains of over 500 MB. */
export const LARGE_SIDE = 288;
const PLAYED_SIDE = 24;

function square(side: number): ChunkPos[] {
  return Array.from({ length: side * side }, (_, i) => [(i % side) - side / 2, Math.floor(i / side) - side / 2]);
}

/**
 * `side` × `side` chunks round the origin, kept in the temporary folder for the next run. Those in the middle are then
 * deleted and written again as others, the last of them only to the log.
 */
export async function tiledBedrockWorld(terrain: Terrain, side: number, blockSize = GAME_BLOCK_BYTES): Promise<string> {
  const folder = join(tmpdir(), 'lodescope-bedrock', `${terrain.name}-${side}-${blockSize}`);
  if (existsSync(join(folder, 'level.dat'))) return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const chunkAt = await terrain.read();
  const database = await openReference(join(folder, 'db'), blockSize);
  const putsOf = (chunk: ChunkPos, round: number): Operation[] =>
    chunkAt(chunk[0], chunk[1] + round).map(([end, value]) => ({
      type: 'put',
      key: Buffer.from(chunkPrefix(chunk, 0) + end, 'latin1'),
      value,
    }));
  // In the order of their keys, which spares LevelDB rewriting the whole database many times over.
  for (const group of inKeyOrder(square(side), 0)) await database.batch(group.flatMap(({ chunk }) => putsOf(chunk, 0)));
  for (const chunk of square(Math.min(side, PLAYED_SIDE))) {
    await database.batch([
      ...putsOf(chunk, 0).map(({ key }): Operation => ({ type: 'del', key })),
      ...putsOf(chunk, 1),
    ]);
  }
  await database.close();
  writeFileSync(join(folder, 'level.dat'), bedrockLevelDat(terrain.name));
  return folder;
}
