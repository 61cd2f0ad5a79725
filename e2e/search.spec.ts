import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { loadSqlite } from '../src/inspect/sql/sqlite';
import { levelDat } from '../test/support/level';
import { MARKUP, town } from '../test/support/town';
import { zipOf } from '../test/support/zip';
import { cameraOf, expectAccessible, lookFrom, open, openTab, pick, settled, writeFolder } from './support/page';
import { expect, test } from './support/test';
import { inFolder } from './support/worlds';

test.use({ viewport: { width: 1000, height: 600 }, reducedMotion: 'reduce' });

const files = town();
const FROM_ABOVE = { x: 32, y: 90, z: 32, yaw: 180, pitch: 90 };

const panelOf = (page: Page) => page.getByRole('tabpanel');
const turnTo = (page: Page, title: string) => panelOf(page).getByRole('radiogroup').getByText(title).click();
const press = (page: Page, name: string) => panelOf(page).getByRole('button', { name, exact: true }).click();

async function saved(page: Page, button: string): Promise<Buffer> {
  const download = page.waitForEvent('download');
  await press(page, button);
  return readFileSync(await (await download).path());
}

/** Whether a pin's head stands over the middle of what the sidebar leaves of the view. */
async function isPinnedInMiddle(page: Page): Promise<boolean> {
  const { x, y, width, height } = await page.locator('.stage').boundingBox();
  const alphaAt = (canvas, [left, top]) => canvas.getContext('2d').getImageData(left, top, 1, 1).data[3];
  return (
    (await page.getByRole('img', { name: 'Pins' }).evaluate(alphaAt, [x + width / 2, y + height / 2 - 12])) === 255
  );
}

test('finds a buried block, an item and a sign, and flies to them', async ({ page }) => {
  await open(page, files);
  await lookFrom(page, { ...FROM_ABOVE, x: 12, z: 12 });
  await openTab(page, 'Search');
  const results = page.getByRole('list', { name: 'Results' }).getByRole('listitem');
  async function find(kind: string, text: string) {
    await page.getByLabel('Find').selectOption(kind);
    await page.getByLabel('Search for').fill(text);
    await page.keyboard.press('Enter');
  }

  await find('Blocks', 'diamond ore');
  await expect(panelOf(page)).toContainText('3 blocks found');
  await expect(results).toContainText(['10 2 10', '41 3 40', '40 2 40']);
  expect(await isPinnedInMiddle(page)).toBe(false);
  await results.last().click();
  await settled(page);
  const { x, y, z } = await cameraOf(page);
  expect(Math.hypot(x - 40, y - 2, z - 40)).toBeLessThan(50);
  expect(await isPinnedInMiddle(page)).toBe(true);

  await lookFrom(page, { ...FROM_ABOVE, x: 10.5, z: 10.5 });
  await page.mouse.click(500, 289);
  await expect(results.first().getByRole('button').first()).toHaveAttribute('aria-current', 'true');

  await find('Items', 'diamond');
  await expect(panelOf(page)).toContainText('78 items found');
  await find('Signs', 'welcome');
  await expect(results).toContainText([MARKUP]);
  await expectAccessible(page);
});

test('counts the world and a dragged box, charts a block and saves CSV', async ({ page }) => {
  await open(page, files);
  await lookFrom(page, FROM_ABOVE);
  await openTab(page, 'Search');
  await turnTo(page, 'Counts');
  await press(page, 'Count all');
  await expect(panelOf(page)).toContainText('36,867 blocks');
  await page.getByRole('button', { name: 'diamond_ore' }).click();
  await expect(page.getByRole('figure')).toContainText('Most at Y 2: 2');

  await press(page, 'Draw a box');
  await expect(page.getByText('Drag over the terrain')).toBeVisible();
  await page.mouse.move(510, 310);
  await page.mouse.down();
  await page.mouse.move(590, 390);
  await page.mouse.up();
  await expect(panelOf(page)).toContainText('The box');
  expect(await cameraOf(page)).toEqual(FROM_ABOVE);
  const corner = async (name) => Number(await page.getByLabel(name, { exact: true }).inputValue());
  const columns =
    ((await corner('To X')) - (await corner('From X')) + 1) * ((await corner('To Z')) - (await corner('From Z')) + 1);
  const csv = String(await saved(page, 'Save the counts as CSV'));
  expect(csv).toBe(`\ufeffblock,count\r\nminecraft:stone,${columns * 9 - 2}\r\nminecraft:diamond_ore,2\r\n`);
  await expectAccessible(page);
});

test('queries the world, cancels a runaway query, and opens the exported index', async ({ page }) => {
  await open(page, files);
  await openTab(page, 'Search');
  await turnTo(page, 'SQL');
  async function run(sql: string) {
    await page.getByLabel('Query').fill(sql);
    await page.keyboard.press('Control+Enter');
  }
  await press(page, 'Run');
  await expect(page.getByRole('row').nth(1)).toContainText('minecraft:chest74');
  await press(page, 'Fly to row 1');
  await settled(page);
  expect(await isPinnedInMiddle(page)).toBe(true);
  await expectAccessible(page);

  await run('WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n');
  await press(page, 'Cancel');
  await run('DELETE FROM items');
  await expect(page.getByRole('alert')).toContainText('read-only');

  const folder = writeFolder({ 'town.sqlite': await saved(page, 'Export .sqlite') }, 'exported');
  await pick(page, join(folder, 'town.sqlite'));
  await expect(page.getByLabel('Query')).toHaveValue(/^SELECT \* FROM block_entities/);
  await run('SELECT user_version, count(*) FROM chunks, pragma_user_version');
  await expect(page.getByRole('cell')).toHaveText(['1', '16']);
});

test("lists a zipped server's plugins, data packs, databases and plugins' data", async ({ page }) => {
  const { oo1, capi } = await loadSqlite();
  const database = new oo1.DB(':memory:').exec(
    "CREATE TABLE homes (name, x, y, z); INSERT INTO homes VALUES ('hill', 1, 9, 2)",
  );
  const server = zipOf({
    ...inFolder('world', {
      ...files,
      'level.dat': levelDat('Town', { DataPacks: { Enabled: ['vanilla', 'file/gone'] } }),
    }),
    'plugins/shops.jar': zipOf({ 'plugin.yml': `name: "${MARKUP}"\nversion: 1.10\ndepend: [Vault]` }),
    'plugins/Homes/homes.db': capi.sqlite3_js_db_export(database),
    'plugins/Homes/homes.db-wal': new Uint8Array(4096),
  });
  await open(page, join(writeFolder({ 'server.zip': server }), 'server.zip'));
  await openTab(page, 'World');
  await turnTo(page, 'Server');
  await expect(page.getByRole('list', { name: 'Plugins' })).toHaveText(`${MARKUP}Missing Vault1.10`);
  await expect(page.getByRole('list', { name: 'Data packs' })).toContainText('goneNot in the datapacks folder');
  await press(page, 'Find');
  await page.getByRole('list', { name: 'By plugin' }).getByText('pets').click();
  await expect(page.getByRole('list', { name: 'Results' })).toHaveText(/^pets:seed = 9223372036854775807[^:]*$/);
  await expectAccessible(page);

  await page.getByRole('button', { name: 'homes.db' }).click();
  await expect(panelOf(page)).toContainText('homes.db-wal may hold recent changes');
  await expect(page.getByLabel('Query')).toHaveValue(/homes/);
  await press(page, 'Run');
  await expect(page.getByRole('cell', { name: 'hill' })).toBeVisible();
});
