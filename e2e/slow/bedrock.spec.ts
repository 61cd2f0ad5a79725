import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { bedrockMeadow, chunkPuts } from '../../test/support/bedrock';
import { zipOf } from '../../test/support/zip';
import { serveCommand } from '../support/command';
import { lookFrom, open, openTab, pick, settled, writeFolder } from '../support/page';
import { colourAt, hueOf, pictureOf } from '../support/pixels';
import { expect, test } from '../support/test';

const SIZE = { width: 900, height: 420 };
test.use({ viewport: SIZE, deviceScaleFactor: 0.5, allowedErrors: /ERR_(INCOMPLETE_CHUNKED_ENCODING|CONNECTION_)/ });

const above = (x: number, y: number, z: number) => ({ x, y, z, yaw: 0, pitch: 90 });
const hueInMiddle = async (page: Page) => hueOf(colourAt(await pictureOf(page), 0.5, 0.5, 3));

async function expectChestToOpen(page: Page): Promise<void> {
  await lookFrom(page, above(20.5, 20, 24.5));
  await page.mouse.click(SIZE.width / 2, SIZE.height / 2);
  await expect(page.getByRole('tabpanel')).toContainText('minecraft:chest[facing=north,type=single,waterlogged=false]');
  await expect(page.getByRole('tabpanel')).toContainText('minecraft:chest[facing_direction=2]');
  await expect(page.getByRole('button', { name: 'Emerald × 5' })).toBeVisible();
}

test('a .mcworld is drawn, inspected and searched, and comes from the cache the next time', async ({ page }) => {
  const file = join(writeFolder({ 'meadow.mcworld': zipOf(bedrockMeadow('lime')) }), 'meadow.mcworld');
  await open(page, file);
  await expectChestToOpen(page);

  await openTab(page, 'Search');
  await page.getByLabel('Search for').fill('diamond ore');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('list', { name: 'Results' })).toContainText('10 2 10');

  await openTab(page, 'World');
  await page.getByText('Storage', { exact: true }).click();
  await page.getByRole('button', { name: 'Import Overworld' }).click();
  await expect(page.getByText('Imported 1 region of Meadow.')).toBeVisible();
  await page.reload();
  await pick(page, file);
  await page.evaluate(() => lodescope.setSettings({ viewDistance: 64 }));
  await settled(page);
  const chunksRead = () => page.evaluate(() => lodescope.metrics().chunksRead);
  const before = await chunksRead();
  await lookFrom(page, above(32, 900, 32));
  expect([await hueInMiddle(page), await chunksRead()]).toEqual(['green', before]);
  expect(await page.evaluate(() => lodescope.problems())).toEqual([]);
});

test('a served Bedrock world is inspected, and shows what the game adds to its log', async ({ page }) => {
  const folder = writeFolder(bedrockMeadow('lime'));
  const server = await serveCommand(folder, test.info().outputPath('cache'));
  try {
    await page.goto(server.url);
    await settled(page);
    await expectChestToOpen(page);
    await lookFrom(page, above(56, 16, 56));
    expect(await hueInMiddle(page)).toBe('green');
    const repainted = chunkPuts(3, 3, (_x, y) => (y > 8 ? 'air' : 'blue_concrete'));
    writeFileSync(join(folder, 'db/000900.log'), bedrockMeadow('lime', repainted)['db/000900.log']);
    await expect.poll(() => hueInMiddle(page)).toBe('blue');
    expect(await page.evaluate(() => lodescope.blockAt(56, 8, 56))).toMatchObject({
      state: 'minecraft:blue_concrete',
      stored: 'minecraft:blue_concrete',
    });
    expect(await page.evaluate(() => lodescope.problems())).toEqual([]);
  } finally {
    await server.stop();
  }
});
