import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { regionBytes } from '../test/support/regions';
import {
  dragIn,
  expectAccessible,
  loadWithoutSample,
  lookFrom,
  openTab,
  pick,
  settled,
  writeFolder,
} from './support/page';
import { colourAt, hueOf, pictureOf } from './support/pixels';
import { expect, test } from './support/test';
import { ABOVE, GROUND, smallWorld, square } from './support/worlds';

test.use({ deviceScaleFactor: 0.5 });

const FAR_ABOVE = { x: 64, y: 900, z: 64, yaw: 0, pitch: 90 };
const painted = (colour: string, side = 8) =>
  square(side, { block: (_x, y) => (y > GROUND ? undefined : `minecraft:${colour}_concrete`) });
const hueInMiddle = async (page: Page) => hueOf(colourAt(await pictureOf(page), 0.5, 0.5));

/** Gives the chunks that were read for the far view alone. */
async function viewFromFar(page: Page, folder: string): Promise<number> {
  await pick(page, folder);
  await page.evaluate(() => lodescope.setSettings({ viewDistance: 64 }));
  await settled(page);
  const readSoFar = () => page.evaluate(() => lodescope.metrics().chunksRead);
  const before = await readSoFar();
  await lookFrom(page, FAR_ABOVE);
  return (await readSoFar()) - before;
}

async function openStorage(page: Page): Promise<void> {
  await openTab(page, 'World');
  await page.getByText('Storage', { exact: true }).click();
}

test('an imported world is drawn from the cache, its namesake is not, and Clear empties it', async ({ page }) => {
  const green = writeFolder(smallWorld('Twin', painted('lime')), 'a/world');
  await pick(page, green);
  await settled(page);
  await openStorage(page);
  await page.getByRole('button', { name: 'Import Overworld' }).click();
  await expect(page.getByText('Imported 1 region of Twin.')).toBeVisible();
  await expect(page.getByRole('list', { name: 'Kept worlds' })).toContainText(/Twin.*Overworld.*\d kB/);
  await expectAccessible(page);

  await page.reload();
  expect(await viewFromFar(page, green)).toBe(0);
  expect(await hueInMiddle(page)).toBe('green');
  await viewFromFar(page, writeFolder(smallWorld('Twin', painted('red')), 'b/world'));
  expect(await hueInMiddle(page)).toBe('red');

  await openStorage(page);
  await page.getByRole('button', { name: 'Clear' }).click();
  await expect(page.getByText('0 B', { exact: true })).toBeVisible();
});

test('a full quota leaves the picture right', async ({ page, baseURL }) => {
  const session = await page.context().newCDPSession(page);
  await session.send('Storage.overrideQuotaForOrigin', { origin: new URL(baseURL).origin, quotaSize: 1 });
  expect(await viewFromFar(page, writeFolder(smallWorld('Large', painted('lime'))))).toBeGreaterThan(0);
  expect(await hueInMiddle(page)).toBe('green');
  expect(await page.evaluate(() => lodescope.problems())).toEqual([]);
  await openStorage(page);
  await expect(page.getByText(/no more room|allows no storage/)).toBeVisible();
});

test('a dropped folder refreshes when it is saved, and never shows a half-written chunk', async ({ page }) => {
  const folder = writeFolder(smallWorld('Played', painted('lime', 4)));
  const save = (name: string, bytes: Uint8Array) => writeFileSync(join(folder, 'region', name), bytes);
  await loadWithoutSample(page);
  await (await dragIn(page, folder))();
  await expect.poll(() => page.evaluate(() => lodescope.blockAt(24, 8, 24))).not.toBeNull();
  await lookFrom(page, ABOVE);

  const red = regionBytes(painted('red', 4));
  save('r.0.0.mca', red.subarray(0, 7 * 4096 + 30));
  // Once the new region shows, the page has looked at the half-written one too.
  save('r.-1.0.mca', regionBytes([{ ...painted('blue', 1)[0], x: -1 }]));
  await expect.poll(() => page.evaluate(() => lodescope.blockAt(-1, 8, 0))).not.toBeNull();
  expect(await hueInMiddle(page)).toBe('green');

  save('r.0.0.mca', red);
  await expect.poll(() => hueInMiddle(page)).toBe('red');
  const problems = await page.evaluate(() => lodescope.problems());
  expect(problems.filter(({ severity }) => severity !== 'notice')).toEqual([]);
});
