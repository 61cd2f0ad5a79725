// `npm install --global` of a git URL links the package's place to its temporary clone, unpacks the package through
// that link, and then deletes the clone. Putting a real folder back in time makes the install last.
import { chmodSync, lstatSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

const { npm_config_global_prefix: prefix = '', npm_package_name: name = '' } = process.env;
const clone = realpathSync('.');
// npm prepares the clone twice, and unpacks after the second time, when this is no longer set.
const isLastPrepare = !process.env._PACOTE_NO_PREPARE_;

if (isLastPrepare && /[\\/]_cacache[\\/]tmp[\\/]git-clone/.test(clone)) {
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (linksToClone(place)) {
    unlinkSync(place);
    mkdirSync(place);
    // npm has linked the command already, so it will not make the rebuilt file executable.
    for (const command of Object.values(JSON.parse(readFileSync('package.json', 'utf8')).bin))
      chmodSync(command, 0o755);
  }
}

function linksToClone(place) {
  try {
    return lstatSync(place).isSymbolicLink() && realpathSync(place) === clone;
  } catch {
    return false;
  }
}
