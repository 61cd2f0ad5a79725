// Installs a browser for the tests, unless there is one.
import { spawnSync } from 'node:child_process';
import { findChromium } from './chromium';

const APT = 'apt-get update && apt-get install --yes --no-install-recommends chromium fonts-dejavu-core';
const isRoot = process.getuid?.() === 0;

// Debian's package brings the system libraries with it. Elsewhere, and without root, Playwright downloads its own.
for (const command of isRoot
  ? [APT, 'npx playwright install --with-deps chromium']
  : ['npx playwright install chromium']) {
  if (findChromium()) break;
  console.error(`No Chromium was found. Running: ${command}`);
  spawnSync(command, { shell: true, stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}

if (!findChromium()) {
  console.error('The browser tests need Chromium. Install it, or set LODESCOPE_CHROMIUM to its path.');
  process.exit(1);
}
