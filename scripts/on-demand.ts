import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * Installs packages too large for the ordinary install, each given as `name@version`, into a temporary folder.
 * Returns a `require` that finds them.
 */
export function installOnDemand(...packages: string[]): NodeJS.Require {
  const folder = join(tmpdir(), 'lodescope-packages', packages.join('+').replaceAll('/', '-'));
  const marker = join(folder, 'installed');
  if (!existsSync(marker)) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{"private":true}');
    execFileSync('npm', ['install', '--no-audit', '--no-fund', '--ignore-scripts', '--prefix', '.', ...packages], {
      cwd: folder,
      stdio: ['ignore', 2, 2],
      shell: process.platform === 'win32',
    });
    writeFileSync(marker, '');
  }
  return createRequire(marker);
}
