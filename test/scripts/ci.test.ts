import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderOfFiles } from '../support/files';

/** Runs the script on a machine that lacks only xvfb, with stand-ins that print how they were called. */
function runCi(failing = 'nothing') {
  const echo = `#!/bin/sh\ncall="\${0##*/} $*"\necho "$call"\ncase "$call" in "${failing}"*) exit 9;; esac`;
  const tools = {
    'dpkg-query': '#!/bin/sh\ncase "$*" in *xvfb) exit 1;; *) printf installed;; esac',
    sudo: '#!/bin/sh\nexec "$@"',
    'apt-get': echo,
    npm: echo,
  };
  const folder = folderOfFiles(tools);
  for (const name of Object.keys(tools)) chmodSync(join(folder, name), 0o755);
  const { status, stdout } = spawnSync('sh', ['.ci/run'], { env: { PATH: `${folder}:/usr/bin:/bin` } });
  return { status, calls: String(stdout).trim().split('\n') };
}

describe.skipIf(process.platform === 'win32')('.ci/run', () => {
  test('installs what is missing, then runs every suite', () => {
    expect(runCi()).toEqual({
      status: 0,
      calls: [
        'apt-get update -qq',
        'apt-get install -qq --yes --no-install-recommends xvfb',
        'npm test',
        'npm run test:corpus',
        'npm run test:slow',
      ],
    });
  });

  test.each(['apt-get install', 'npm test', 'npm run test:corpus', 'npm run test:slow'])('fails with %s', (step) => {
    const { status, calls } = runCi(step);
    expect([status, calls.at(-1)]).toEqual([9, expect.stringContaining(step)]);
  });
});
