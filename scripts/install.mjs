// Installs the locked dependencies if any is missing or stale. Plain JavaScript, since nothing is installed yet.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);

function readJson(path) {
  const file = new URL(path, root);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

const { engines, devDependencies } = readJson('package.json');
const oldestNode = engines.node.replace('>=', '');
if (process.versions.node.localeCompare(oldestNode, 'en', { numeric: true }) < 0) {
  console.error(`Lodescope needs Node ${oldestNode} or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

const locked = readJson('package-lock.json').packages;
const isCurrent = (name) =>
  readJson(`node_modules/${name}/package.json`)?.version === locked[`node_modules/${name}`]?.version;

if (!Object.keys(devDependencies).every(isCurrent)) {
  console.error('Installing dependencies…');
  // An outer `npm install --global` or `npm pack --dry-run` passes its settings down to us.
  const here = '--global=false --location=project --dry-run=false --prefix .';
  const command = `npm install --no-save --include=dev --ignore-scripts ${here}`;
  process.exit(spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] }).status ?? 1);
}
