import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, watch } from 'node:fs';
import { join } from 'node:path';
import { folderOfDimension } from '../src/cli/publish/out-folder';
import { contentsOf } from '../test/support/folder-contents';
import { COMMAND } from './support/command';
import { findTool } from './support/machine';
import { startNginx } from './support/nginx';
import { lookFrom, settled, writeFolder } from './support/page';
import { colourAt, hueOf, pictureOf } from './support/pixels';
import { expect, test } from './support/test';
import { ABOVE, GROUND, smallWorld, square } from './support/worlds';

test.use({ viewport: { width: 480, height: 300 } });

const outside = (name: string) => test.info().outputPath(name);

function build(save: string, out: string): string {
  execFileSync(process.execPath, [COMMAND, 'build', save, out], { stdio: 'pipe' });
  return out;
}

/** The meadow's region file, at so many places in a row. */
function row(regions: number, side = 4) {
  const files = smallWorld('Meadow', square(side));
  for (let x = 1; x < regions; x++) files[`region/r.${x}.0.mca`] = files['region/r.0.0.mca'];
  return files;
}

test('shards under GNU parallel and a merge give the bytes of one build', () => {
  test.skip(!findTool('parallel'), 'GNU parallel is not installed');
  const [save, out] = [writeFolder(row(10)), outside('shards')];
  const command = [process.execPath, COMMAND, 'build', save, out];
  const env = { ...process.env, PARALLEL_HOME: writeFolder({ config: new Uint8Array(0) }, 'parallel') };
  execFileSync('parallel', ['--quote', ...command, '--threads', '1', '--shard', '{}/3', ':::', '1', '2', '3'], {
    env,
    stdio: 'pipe',
  });
  execFileSync(command[0], [...command.slice(1), '--merge'], { stdio: 'pipe' });
  expect(contentsOf(out)).toEqual(contentsOf(build(save, outside('whole'))));
});

test('a build that is killed leaves the site whole, and resumes', async () => {
  const out = build(writeFolder(row(1, 1), 'before'), outside('site'));
  const before = contentsOf(out);
  const save = writeFolder(row(40));
  const child = spawn(process.execPath, [COMMAND, 'build', save, out, '--threads', '1']);
  const watcher = watch(join(out, folderOfDimension('minecraft:overworld')), (_, name) => {
    if (name.startsWith('r.2.')) child.kill('SIGKILL');
  });
  expect(await once(child, 'close')).toEqual([null, 'SIGKILL']);
  watcher.close();
  expect(contentsOf(out)).toMatchObject(before);
  expect(contentsOf(build(save, out))).toEqual({ ...before, ...contentsOf(build(save, outside('whole'))) });
});

test('a site works behind nginx from a sub-path, without ranges, and through a caching proxy', async ({ page }) => {
  test.skip(!findTool('nginx'), 'nginx is not installed');
  const site = build(writeFolder(row(2)), outside('site'));
  expect(existsSync(join(site, 'level.dat'))).toBe(false);
  const nginx = await startNginx(site, outside('nginx'));
  async function visit(url: string) {
    await page.goto(url);
    await settled(page);
    for (const y of [30, 600]) {
      await lookFrom(page, { ...ABOVE, y });
      expect(hueOf(colourAt(await pictureOf(page), 0.5, 0.5, 3))).toBe('green');
    }
    const [block, problems] = await page.evaluate(
      async (y) => [await lodescope.blockAt(515, y - 6, 3), lodescope.problems()],
      GROUND,
    );
    expect([block, problems]).toMatchObject([{ state: 'minecraft:red_concrete' }, []]);
  }
  try {
    for (const url of Object.values(nginx.urls)) await visit(url);
    const bundlesSent = () => nginx.originLog().match(/\.(tiles|chunks) /g).length;
    const sent = bundlesSent();
    await page.goto('about:blank');
    await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');
    await visit(nginx.urls.proxy);
    expect(bundlesSent()).toBe(sent);
  } finally {
    await nginx.stop();
  }
});
