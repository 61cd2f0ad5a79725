import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const RELEASE_0_1_0 = '54518c6a90e449057c351249f2c14dd064bbedbf';

/** Builds a commit of this repository with the libraries that it locked, and gives its `dist`. Kept for the next run. */
export function buildPastRelease(commit: string): string {
  const folder = resolve('.cache/releases', commit);
  const marker = join(folder, 'built');
  if (!existsSync(marker)) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    // A shallow clone lacks it.
    if (spawnSync('git', ['cat-file', '-e', commit]).status !== 0) execFileSync('git', ['fetch', 'origin', commit]);
    execFileSync('git', ['archive', '--output', join(folder, 'source.tar'), commit]);
    execSync('tar -xf source.tar && npm run --silent build', {
      cwd: folder,
      env: { ...process.env, NODE_OPTIONS: '' },
    });
    rmSync(join(folder, 'node_modules'), { recursive: true });
    writeFileSync(marker, '');
  }
  return join(folder, 'dist');
}
