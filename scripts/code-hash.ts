import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { Plugin } from 'vite';

/** Folders that only show terrain. Everything else counts, so a new folder is covered without being named here. */
const ONLY_SHOWS_TERRAIN = /^src\/(ui|embed|render|camera|shaders)\//;

function hashedFiles(root: string): string[] {
  const filesIn = (folder: string): string[] =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
      .map((path) => `${folder}/${path.replaceAll(sep, '/')}`)
      .filter((path) => !path.includes('/.') && !ONLY_SHOWS_TERRAIN.test(path) && statSync(join(root, path)).isFile());
  return ['package-lock.json', ...filesIn('src'), ...filesIn('workers')].sort();
}

/** Equal for every checkout of the same source and libraries, so that shards built on several machines merge. */
export function codeHashOf(root: string): string {
  const hash = createHash('sha256');
  for (const path of hashedFiles(root)) {
    hash.update(`${path}\0${readFileSync(join(root, path), 'utf8').replaceAll('\r\n', '\n')}\0`);
  }
  return hash.digest('hex').slice(0, 12);
}

/** Fills in `CODE_HASH`. The development server does so again whenever a hashed file changes. */
export function codeHash(): Plugin {
  return {
    name: 'code-hash',
    transform: {
      filter: { id: /\/src\/voxel\/code-hash\.ts$/ },
      handler(_code, id) {
        const root = join(id, '../../..');
        for (const path of hashedFiles(root)) this.addWatchFile(join(root, path));
        return { code: `export const CODE_HASH = '${codeHashOf(root)}';`, map: null };
      },
    },
  };
}
