import { once } from 'node:events';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import {
  cameraOf,
  dragIn,
  expectAccessible,
  lookFrom,
  open,
  openTab,
  pick,
  settled,
  writeFolder,
} from './support/page';
import { colourAt, hueOf, pictureOf } from './support/pixels';
import { expect, test } from './support/test';
import { ABOVE, inFolder, smallWorld, square } from './support/worlds';

test.use({ viewport: { width: 700, height: 600 }, deviceScaleFactor: 0.5 });

test('a first visit: the sample, a dropped saves folder, a refusal', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  // Until the workers are let in, the sample is sure to be still loading.
  const workers = new EventTarget();
  const letIn = once(workers, 'in');
  await context.route('**/pool-*.js', (route) => letIn.then(() => route.continue()));
  await page.goto('./');

  await test.step('the sample loads behind the invitation, and can be stopped', async () => {
    await expect(page.getByRole('heading', { name: 'Drop your world here' })).toBeVisible();
    await page.getByRole('button', { name: 'Cancel' }).click();
    await expect(page.getByText('Loading stopped')).toBeVisible();
    await page.getByRole('radio', { name: 'Windows' }).check();
    await page.getByRole('button', { name: 'Copy the path' }).click();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('%APPDATA%\\.minecraft\\saves');
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Resume' }).click();
    await expect(page.getByRole('progressbar')).toBeVisible();
    workers.dispatchEvent(new Event('in'));
    await page.waitForFunction('lodescope.metrics().quadsDrawn > 0');
    await page.evaluate(() => lodescope.setSettings({ viewDistance: 4 }));
  });

  const name = '<img src=x> & co';
  await test.step('a folder of two worlds asks which', async () => {
    const icon = { 'a/icon.png': PNG.sync.write(new PNG({ width: 64, height: 64 })) };
    const saves = writeFolder(
      { ...icon, ...inFolder('a', smallWorld('First')), ...inFolder('b', smallWorld(name)) },
      'saves',
    );
    const letGo = await dragIn(page, saves);
    await expect(page.getByText('Drop to open')).toBeVisible();
    await letGo();
    await expect(page.getByRole('dialog').getByRole('listitem')).toHaveCount(2);
    await expect(page.getByRole('dialog').locator('img')).toHaveJSProperty('naturalWidth', 64);
    await expectAccessible(page);
    await page.getByRole('button', { name }).click();
    await settled(page);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
    await expect(page.getByText(/Drop your world here|Drop to open/)).toHaveCount(0);
    await lookFrom(page, ABOVE);
    expect(hueOf(colourAt(await pictureOf(page)))).toBe('green');
  });

  await test.step('what cannot be opened is named, and the world stays', async () => {
    await pick(page, join(writeFolder({ 'map.rar': Buffer.from('Rar!\x1a\x07\x01\0') }), 'map.rar'));
    await expect(page.getByRole('alert')).toContainText('map.rar');
    await page.getByRole('button', { name: 'Dismiss' }).click();
    await expect(page.getByRole('alert')).toHaveCount(0);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
  });
});

test('damage is summed up by cause and flown to, and the rest draws', async ({ page }) => {
  const damaged = ({ x, z }) => x >= 6 || z >= 6;
  const garbage = { nbt: Uint8Array.of(10, 0, 0, 99, 0, 0) };
  const chunks = square(10).map((chunk) => (damaged(chunk) ? { ...chunk, ...garbage } : chunk));
  await open(page, smallWorld('Damaged', chunks));
  await lookFrom(page, ABOVE);
  expect(hueOf(colourAt(await pictureOf(page)))).toBe('green');

  await expect(page.getByRole('tab', { name: 'Problems' })).toContainText('64');
  await openTab(page, 'Problems');
  await expect(page.getByText('64 chunks in')).toContainText('r.0.0.mca');
  const rows = page.getByRole('button', { name: /Chunk \d, \d/ });
  await expect(rows).toHaveCount(50);
  await page.getByRole('button', { name: 'Show more (14 left)' }).click();
  await expect(rows).toHaveCount(64);

  await page.getByRole('button', { name: 'Chunk 9, 2' }).click();
  await settled(page);
  const { x, z } = await cameraOf(page);
  expect(Math.hypot(x - 152, z - 40)).toBeLessThan(80);
  await expect(page.getByRole('region', { name: 'Readout' })).toContainText(/X 1(4[4-9]|5\d) Y \S+ Z (3[2-9]|4[0-7])/);
  await expectAccessible(page);
});

test('a browser without WebGL2 is told so', async ({ page }) => {
  await page.addInitScript(() => {
    HTMLCanvasElement.prototype.getContext = () => null;
  });
  await page.goto('./');
  await expect(page.getByRole('alert')).toContainText('needs WebGL2');
});
