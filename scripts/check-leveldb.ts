// Checks our LevelDB reader against leveldb-zlib, on databases that it writes: `npx tsx scripts/check-leveldb.ts [--large]`.
import { createHash, type Hash } from 'node:crypto';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { openNodeTree } from '../src/cli/disk-tree';
import { Database } from '../src/formats/bedrock/leveldb/database';
import { GAME_BLOCK_BYTES, type Operation, openReference } from './bedrock/leveldb-zlib';
import { MOUNTAINS } from './bedrock/terrains';
import { LARGE_SIDE, tiledBedrockWorld } from './bedrock/tiled-world';

const scratch = mkdtempSync(join(tmpdir(), 'lodescope-leveldb-'));

function add(hash: Hash, key: Uint8Array, value: Uint8Array): void {
  hash.update(Uint32Array.of(key.length, value.length)).update(key).update(value);
}

/** Writes and deletes keys at random among a few thousand, so that most have several versions at several levels. */
async function randomWorld(name: string, writes: number, blockSize: number): Promise<string> {
  const folder = mkdtempSync(join(scratch, `${name}-`));
  const database = await openReference(join(folder, 'db'), blockSize);
  for (let written = 0; written < writes; written += 10) {
    const operations = Array.from({ length: 10 }, (_, i): Operation => {
      const dice = createHash('sha512')
        .update(`${name}${written + i}`)
        .digest();
      const key = Buffer.from([dice[0], dice[1] & 15, 0xff, 0].slice(0, 1 + (dice[2] & 3)));
      const length = dice[3] === 0 ? 100_000 : (dice[4] * dice[5]) >> 4;
      return dice[6] < 64 ? { type: 'del', key } : { type: 'put', key, value: Buffer.alloc(length, dice) };
    });
    await database.batch(operations);
  }
  await database.close();
  return folder;
}

async function check(world: string): Promise<void> {
  const tree = await openNodeTree({ kind: 'disk', path: world, followLinks: false });
  const current = (await tree.list()).find(({ path }) => path.endsWith('db/CURRENT'))?.path ?? '';
  const ours = await Database.open(tree, current.replace(/CURRENT$/, ''), (file, cause) => {
    throw new Error(`${file} ${cause}`);
  });
  const [found, expected] = [createHash('sha256'), createHash('sha256')];
  let keys = 0;
  for await (const entries of ours.readAll()) {
    keys += entries.length;
    for (const { key, value } of entries) add(found, Buffer.from(key, 'latin1'), value);
  }
  const copy = mkdtempSync(join(scratch, 'copy-'));
  cpSync(join(world, 'db'), copy, { recursive: true });
  const reference = await openReference(copy);
  for await (const [key, value] of reference.getIterator({ keyAsBuffer: true, valueAsBuffer: true }))
    add(expected, key, value);
  await reference.close();

  const isSame = found.digest('hex') === expected.digest('hex');
  const shape = `${keys} keys, ${ours.tables.length} tables of ${(ours.tableBytes / 1e6).toFixed(1)} MB`;
  console.log(
    `${isSame ? 'same     ' : 'DIFFERENT'} ${basename(world)}: ${shape}, ${ours.log.keys.length} keys in the log`,
  );
  if (!isSame) process.exitCode = 1;
}

try {
  await check(await randomWorld('log-only', 1500, GAME_BLOCK_BYTES));
  await check(await randomWorld('small-blocks', 40_000, 4096));
  await check(await randomWorld('game-blocks', 40_000, GAME_BLOCK_BYTES));
  if (process.argv.includes('--large')) await check(await tiledBedrockWorld(MOUNTAINS, LARGE_SIDE));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
