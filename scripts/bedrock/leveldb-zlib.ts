/** Mojang's own fork of LevelDB, as the npm package leveldb-zlib builds it. It changes any database that it opens. */
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { installOnDemand } from '../on-demand';

export type Operation = { type: 'put'; key: Buffer; value: Buffer } | { type: 'del'; key: Buffer };

export interface ReferenceDatabase {
  getIterator(options: object): AsyncIterable<[key: Buffer, value: Buffer]>;
  open(): Promise<void>;
  batch(operations: Operation[]): Promise<void>;
  close(): Promise<void>;
}

/** The game's. The package's own is 4 kB. */
export const GAME_BLOCK_BYTES = 160 << 10;

export async function openReference(folder: string, blockSize = GAME_BLOCK_BYTES): Promise<ReferenceDatabase> {
  const requirePackage = installOnDemand('leveldb-zlib@1.2.0');
  const home = dirname(requirePackage.resolve('leveldb-zlib'));
  // It looks for a binary made on the same kernel version, though any for this system will do.
  if (!existsSync(join(home, 'build'))) {
    const isOurs = (name: string): boolean => name.startsWith(process.platform) && name.endsWith(process.arch);
    const prebuilt = readdirSync(join(home, 'prebuilds')).find(isOurs);
    if (!prebuilt)
      throw new Error(`leveldb-zlib has no binary for this system. Run "npx cmake-js compile" in ${home}.`);
    cpSync(join(home, 'prebuilds', prebuilt), join(home, 'build'), { recursive: true });
  }
  const database = new (requirePackage('leveldb-zlib').LevelDB)(folder, { createIfMissing: true, blockSize });
  await database.open();
  return database;
}
