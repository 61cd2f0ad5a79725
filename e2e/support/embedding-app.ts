import { execSync } from 'node:child_process';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Inside the checkout, so that the app finds Vite and React among the project's own modules. */
export const APP = resolve('.cache/embedding-app');

export function inApp(command: string): string {
  return execSync(command, { cwd: APP, encoding: 'utf8', stdio: 'pipe' });
}

/** Packs the built package, and installs it into a Vite app that has no configuration. `served` become its public files. */
export function installApp(served: Record<string, Uint8Array>): void {
  rmSync(APP, { recursive: true, force: true });
  cpSync('e2e/embedding-app', APP, { recursive: true });
  writeFileSync(join(APP, 'package.json'), JSON.stringify({ name: 'app', private: true, type: 'module' }));
  mkdirSync(join(APP, 'public'));
  for (const [name, bytes] of Object.entries(served)) writeFileSync(join(APP, 'public', name), bytes);
  const tarball = inApp('npm pack ../.. --ignore-scripts --silent').trim();
  inApp(`npm install --offline --ignore-scripts --no-audit --silent ./${tarball}`);
}
