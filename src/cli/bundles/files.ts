import { createHash, randomBytes } from 'node:crypto';
import { open, realpath, rename, rm } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** What `writeWhole` leaves when it is killed. */
export const UNFINISHED_FILE = /\.[0-9a-f]{8}\.lodescope-part$/;

/** What Windows answers while a virus scanner, the indexer or a reader has either file open. */
const HELD_OPEN = ['EPERM', 'EACCES', 'EBUSY'];
/** The waits double from 10 ms, which gives about 10 s in all. */
const RENAME_RETRIES = 10;

export function hashOf(content: Uint8Array | string): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 16);
}

/** A reader sees the old file or the new one, even after a power cut, and never a part. */
export async function writeWhole(path: string, content: Uint8Array | string): Promise<void> {
  const part = `${path}.${randomBytes(4).toString('hex')}.lodescope-part`;
  const file = await open(part, 'wx');
  try {
    await file
      .writeFile(content)
      .then(() => file.datasync())
      .finally(() => file.close());
    await renameWhenFree(part, path);
  } catch (error) {
    await rm(part, { force: true });
    throw error;
  }
}

async function renameWhenFree(from: string, to: string): Promise<void> {
  for (let retries = 0; ; retries++) {
    try {
      return await rename(from, to);
    } catch (error) {
      const isHeld = process.platform === 'win32' && HELD_OPEN.includes((error as NodeJS.ErrnoException).code ?? '');
      if (!isHeld || retries === RENAME_RETRIES) throw error;
      await sleep(10 << retries);
    }
  }
}

/** With its links resolved, as far as it exists. */
export async function realPlace(path: string): Promise<string> {
  const parent = dirname(path);
  return realpath(path).catch(async () => (parent === path ? path : join(await realPlace(parent), basename(path))));
}

export async function liesWithin(path: string, folder: string): Promise<boolean> {
  const way = relative(await realPlace(folder), await realPlace(path));
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}
