import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { TreeSpec } from '../../src/files/file-tree';

export type Files = Record<string, Uint8Array | string>;

/** As if these had been dropped. */
export function specOf(files: Files): TreeSpec {
  const entries = Object.entries(files).map(([path, data]) => ({
    path,
    file: new File([data], path, { lastModified: 1 }),
  }));
  return { kind: 'files', files: entries };
}

export function under(folder: string, files: Files): Files {
  return Object.fromEntries(Object.entries(files).map(([path, data]) => [folder + path, data]));
}

/** A folder on disk, removed when the test ends. */
export function folderOfFiles(files: Files): string {
  const folder = mkdtempSync(join(tmpdir(), 'lodescope-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [path, data] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), data);
  }
  return folder;
}
