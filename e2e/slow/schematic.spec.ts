import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { PNG } from 'pngjs';
import { ground, type RowPlan, storeBytes } from '../../test/formats/distant-horizons/writers';
import { type Build, gzipped, mcEdit, sponge } from '../../test/formats/schematic/writers';
import { expectAccessible, lookFrom, open, openTab, settled, writeFolder } from '../support/page';
import { expect, test } from '../support/test';

test.use({ viewport: { width: 900, height: 560 }, reducedMotion: 'reduce' });

const openFile = (page: Page, name: string, bytes: Uint8Array) =>
  open(page, join(writeFolder({ [name]: bytes }), name));

async function colourInMiddle(page: Page): Promise<number[]> {
  const bytes = await page.evaluate(async () => [
    ...new Uint8Array(await (await lodescope.screenshot()).arrayBuffer()),
  ]);
  const { width, height, data } = PNG.sync.read(Buffer.from(bytes));
  const at = 4 * ((height >> 1) * width + (width >> 1));
  return [...data.subarray(at, at + 3)];
}

/** A red floor and a blue roof, far too wide for daylight to reach the middle. */
const hall: Build = {
  size: [40, 5, 40],
  block: (x, y, z) =>
    y === 0 ? 'red_wool' : y === 4 ? 'blue_wool' : x === 3 && y === 1 && z === 3 ? '=evil:block' : undefined,
};

test('a schematic opens framed and lit, with layers, materials and its NBT', async ({ page }) => {
  await openFile(page, 'hall.schem', gzipped(sponge(hall, 3, { Metadata: { Author: '<b>Builder</b>' } })));
  const [roofRed, , roofBlue] = await colourInMiddle(page);
  expect(roofBlue).toBeGreaterThan(2 * roofRed);
  await page.getByRole('slider', { name: 'Layer' }).fill('2');
  await settled(page);
  const [floorRed, , floorBlue] = await colourInMiddle(page);
  expect(floorRed).toBeGreaterThan(2 * floorBlue);

  await page.getByRole('button', { name: 'Materials' }).click();
  const panel = page.getByRole('tabpanel');
  await expect(panel).toContainText('<b>Builder</b>');
  await expect(panel.getByRole('listitem').first()).toHaveText(/Blue wool.*25 × 64.*1,600/);
  await panel.getByText('Up to layer').click();
  await expect(panel.getByRole('status')).toHaveText('1,601 items of 2 kinds, in layers 1 to 3');
  await expectAccessible(page);
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save the materials as CSV' }).click();
  const lines = readFileSync(await (await download).path(), 'utf8').split('\r\n');
  expect(lines.slice(1)).toEqual(['minecraft:red_wool,1600,64,25,0,1', "'=evil:block,1,64,0,1,1", '']);

  await panel.getByRole('button', { name: 'NBT', exact: true }).click();
  await expect(panel).toContainText('DataVersion');

  await page.getByRole('button', { name: 'Remove the cut' }).click();
  await lookFrom(page, { x: 20.5, y: 3, z: 20.5, yaw: 0, pitch: 90 });
  expect((await colourInMiddle(page))[0]).toBeGreaterThan(floorRed / 2);
});

test('a schematic that cannot be drawn says why, and its NBT opens', async ({ page }) => {
  await openFile(
    page,
    'old.schematic',
    gzipped(mcEdit({ size: [1, 1, 1], block: () => '1:0' }, { Materials: 'Classic' })),
  );
  await expect(page.getByRole('tabpanel')).toContainText('Materials');
  expect(await page.evaluate(() => lodescope.problems())).toMatchObject([
    { message: expect.stringContaining('"Classic"') },
  ]);
});

test('a Distant Horizons store shows its own far levels, says that it is approximate, and answers SQL', async ({
  page,
}) => {
  const row = (level: number, top: string): RowPlan => ({
    at: [level, 0, 0],
    compression: 3,
    column: () => ground(10, `minecraft:${top}_STATE_`),
  });
  await openFile(
    page,
    'DistantHorizons.sqlite',
    storeBytes([row(0, 'red_wool'), ...[1, 2, 3, 4, 5].map((level) => row(level, 'blue_wool'))]),
  );
  await lookFrom(page, { x: 32, y: 40, z: 32, yaw: 180, pitch: 90 });
  const [nearRed, , nearBlue] = await colourInMiddle(page);
  expect(nearRed).toBeGreaterThan(2 * nearBlue);
  await page.keyboard.press('i');
  await expect(page.getByRole('tabpanel')).toContainText(/Red wool.*Approximate/s);

  await lookFrom(page, { y: 1200 });
  const [farRed, , farBlue] = await colourInMiddle(page);
  expect(farBlue).toBeGreaterThan(1.5 * farRed);

  await openTab(page, 'Search');
  await page.getByRole('tabpanel').getByRole('radiogroup').getByText('SQL').click();
  await page.getByRole('combobox', { name: 'Database' }).selectOption({ index: 1 });
  await page.getByRole('textbox', { name: 'Query' }).fill('SELECT count(*) * 111 FROM FullData');
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await expect(page.getByRole('cell', { name: '666' })).toBeVisible();
});
