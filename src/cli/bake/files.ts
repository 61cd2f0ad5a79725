import { createHash, randomBytes } from 'node:crypto';
import { open, realpath, rename, rm } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';

/** What `writeWhole` leaves when it is killed. */
export const UNFINISHED_FILE = /\.[0-9a-f]{8}\.lodescope-part$/;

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
    await rename(part, path);
  } catch (error) {
    await rm(part, { force: true });
    throw error;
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
