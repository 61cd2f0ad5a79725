import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { zipOf } from '../test/support/zip';
import { dragIn, open, pick, settled, writeFolder } from './support/page';
import { expect, test } from './support/test';
import { GROUND, inFolder, smallWorld, square } from './support/worlds';

const netherrack = smallWorld(
  'Nether',
  square(1, { block: (_x, y) => (y <= GROUND ? 'minecraft:netherrack' : undefined) }),
);
const SERVER = {
  ...inFolder('world', smallWorld('Meadow', square(2))),
  'world_nether/DIM-1/region/r.0.0.mca': netherrack['region/r.0.0.mca'],
};

function groundOf(page: Page): Promise<string | undefined> {
  return page.evaluate(async (y) => (await lodescope.blockAt(3, y, 3))?.state, GROUND);
}

async function expectBothDimensions(page: Page): Promise<void> {
  await expect.poll(() => groundOf(page)).toBe('minecraft:lime_concrete');
  await page.evaluate(() => lodescope.setDimension('minecraft:the_nether'));
  expect(await groundOf(page)).toBe('minecraft:netherrack');
  expect(await page.evaluate(() => lodescope.problems())).toEqual([]);
}

/** Packs the last build and installs it somewhere else. Gives the command's path. */
function installPackage(): string {
  // Without its scripts, since packing would build again under the running tests.
  const manifest = { ...JSON.parse(readFileSync('package.json', 'utf8')), scripts: {} };
  const source = writeFolder({ 'package.json': Buffer.from(JSON.stringify(manifest)) }, 'source');
  cpSync('dist', join(source, 'dist'), { recursive: true });
  const user = writeFolder({ 'package.json': Buffer.from('{}') }, 'user');
  execSync('npm install --offline --install-links --prefix . ../source', { cwd: user, stdio: 'pipe' });
  return join(user, 'node_modules', 'lodescope', manifest.bin.lodescope);
}

test.use({ viewport: { width: 480, height: 320 } });

test('the installed command serves a zipped server, and the page opens it', async ({ page }) => {
  const folder = writeFolder({ 'my backup #2.zip': zipOf(inFolder('server', SERVER)) });
  const args = [installPackage(), join(folder, 'my backup #2.zip'), '--port', '0', '--no-open'];
  const env = { ...process.env, LODESCOPE_CACHE: test.info().outputPath('cache') };
  const server = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const [url] = await once(server.stdout, 'data');
    await page.goto(String(url).trim());
    await expectBothDimensions(page);
  } finally {
    server.kill();
  }
});

test("a dropped server's folders are one world, and a picked file that changes is named", async ({ page }) => {
  // More than a browser lists in one call, and before the real region in any order by name.
  const empty = Object.fromEntries(Array.from({ length: 150 }, (_, i) => [`r.-${i + 1}.0.mca`, new Uint8Array(0)]));
  const folder = writeFolder({ ...inFolder('world/region', empty), ...SERVER }, 'server');
  await page.goto('./');
  await (await dragIn(page, folder))();
  await expectBothDimensions(page);

  const messagesAfterSave = async (): Promise<string> => {
    appendFileSync(join(folder, 'world/region/r.0.0.mca'), new Uint8Array(4096));
    await page.evaluate(() => lodescope.setDimension('minecraft:overworld'));
    await settled(page);
    return page.evaluate(() =>
      lodescope
        .problems()
        .map(({ message }) => message)
        .join(),
    );
  };
  expect(await messagesAfterSave()).not.toContain('changed on disk');

  // A browser gives newer copies only of what was dropped.
  await open(page, folder);
  await expectBothDimensions(page);
  expect(await messagesAfterSave()).toContain('r.0.0.mca has changed on disk');
});

test('a zip opens from the picker and from a URL', async ({ page }) => {
  const zip = zipOf(inFolder('maps/Meadow', SERVER));
  await pick(page, join(writeFolder({ 'map.zip': zip }), 'map.zip'));
  await expectBothDimensions(page);
  const gold = [...zipOf(smallWorld('Gold', square(1, { block: () => 'minecraft:gold_block' })))];
  await page.evaluate((bytes) => lodescope.open(URL.createObjectURL(new Blob([new Uint8Array(bytes)]))), gold);
  expect(await groundOf(page)).toBe('minecraft:gold_block');
});
