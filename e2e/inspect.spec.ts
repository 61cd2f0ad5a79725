import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { furnishedWorld, MARKUP, SEED } from '../test/support/furnished';
import { datFile } from '../test/support/level';
import { cameraOf, expectAccessible, lookFrom, open, openTab, pick, settled, writeFolder } from './support/page';
import { colourAt, hueOf, pictureOf } from './support/pixels';
import { expect, test } from './support/test';

const SIZE = { width: 900, height: 420 };
test.use({ viewport: SIZE, permissions: ['clipboard-read', 'clipboard-write'] });

const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());
const button = (page, name) => page.getByRole('button', { name, exact: true });

async function clickFrom(page, x, y, z, pitch = 90) {
  await lookFrom(page, { x, y, z, yaw: 0, pitch });
  await page.mouse.click(SIZE.width / 2, SIZE.height / 2);
}

test('a click tells what is there', async ({ page }) => {
  await open(page, furnishedWorld());
  const panel = page.getByRole('tabpanel');

  await test.step('a chest, down to the bundle in its shulker box', async () => {
    await clickFrom(page, 20.5, 20, 24.5);
    await expect(panel).toContainText('minecraft:chest[facing=north,type=single,waterlogged=false]');
    await expect(panel).toContainText('60 h 0 min');
    await expect(page.locator('.outlines .selected path').last()).toHaveAttribute('d', /^M/);
    await button(page, 'Copy the teleport command').click();
    await expect.poll(() => clipboard(page)).toBe('/tp @s 20.5 10.0 24.5');
    await button(page, 'Notes × 1').click();
    await expect(panel.getByText('First')).toHaveCSS('font-weight', '700');
    await button(page, `${MARKUP} × 1`).click();
    await button(page, 'Bundle × 1').click();
    await expect(button(page, 'Emerald × 5')).toBeVisible();
    await expectAccessible(page);
  });

  await test.step('a sign, whose markup stays text, and the distance to it', async () => {
    await button(page, 'Measure from here').click();
    await clickFrom(page, 24.5, 9.8, 21, 0);
    await expect(panel.locator('.sign')).toContainText(MARKUP);
    await expect(panel.getByText('Shop')).toHaveCSS('color', 'rgb(170, 0, 0)');
    await expect(panel.locator('img')).toHaveCount(0);
    await expect(panel).toContainText('Distance4 blocks');
  });

  await test.step('a saved pig, which is drawn', async () => {
    await clickFrom(page, 28.5, 9.6, 22, 0);
    await expect(panel.getByRole('heading', { name: 'Truffle' })).toBeVisible();
    expect(hueOf(colourAt(await pictureOf(page)))).toBe('red');
  });

  await test.step('the true block from afar and under a cut', async () => {
    await clickFrom(page, 20.5, 3000, 24.5);
    await expect(panel).toContainText('Position20 9 24');
    await openTab(page, 'View');
    await page.getByRole('slider', { name: 'Y cut' }).fill('5');
    await clickFrom(page, 20.5, 40, 24.5);
    await expect(panel).toContainText('Position20 5 24');
  });

  await test.step('a tab chosen right after a click stays open', async () => {
    await page.evaluate(() =>
      addEventListener('pointerup', () => setTimeout(() => document.getElementById('tab-view').click()), {
        once: true,
      }),
    );
    await page.mouse.click(SIZE.width / 2 + 60, SIZE.height / 2);
    await settled(page);
    // Longer than the wait for a double click.
    await page.waitForTimeout(600);
    await expect(page.getByRole('tab', { name: 'View' })).toHaveAttribute('aria-selected', 'true');
  });
});

test('the World page leads to a player and to NBT, and a .dat opens alone', async ({ page }) => {
  await open(page, furnishedWorld());
  const panel = page.getByRole('tabpanel');
  await openTab(page, 'World');
  await expect(panel).toContainText(String(SEED));
  await panel.getByText('1 game rule').click();
  await expect(panel.getByText('keepInventory')).toBeVisible();
  await panel.getByRole('button', { name: /^Player/ }).click();
  await expect(button(page, 'Apple × 3')).toBeVisible();

  const many = Array.from({ length: 900 }, (_, i) => `line ${i}`);
  await pick(page, join(writeFolder({ 'lone.dat': datFile({ data: { many, big: SEED } }) }, 'lone'), 'lone.dat'));
  await page.getByRole('treeitem', { name: /^many/ }).click();
  await expect(page.getByRole('treeitem', { name: /line 0/ })).toBeVisible();
  expect(await page.getByRole('treeitem').count()).toBeLessThan(60);
  await page.keyboard.press('End');
  await expect(page.getByRole('treeitem', { selected: true })).toContainText('big');
  await page.getByRole('searchbox').fill('740993');
  await page.getByRole('treeitem', { name: /^big/ }).click();
  await button(page, 'Copy as SNBT').click();
  await expect.poll(() => clipboard(page)).toBe(`${SEED}L`);
  await expectAccessible(page);
  expect(await page.evaluate(() => lodescope.problems())).toEqual([]);
});

test('an overlay colours the terrain, the minimap moves the view, and a bookmark brings it back', async ({ page }) => {
  const world = writeFolder(furnishedWorld());
  await open(page, world);
  const above = { x: 32, y: 40, z: 8, yaw: 180, pitch: 90 };
  await lookFrom(page, above);
  await openTab(page, 'View');
  await page.getByLabel('Overlay', { exact: true }).selectOption('Biomes');
  await settled(page);
  await expect(page.getByRole('region', { name: 'Legend' }).getByRole('listitem')).toHaveText(['desert', 'plains']);
  const picture = await pictureOf(page);
  expect([0.45, 0.55].map((x) => hueOf(colourAt(picture, x)))).toEqual(['green', 'red']);
  await button(page, 'Remove the overlay').click();

  await page.getByLabel('Name this view').fill('Border');
  await page.keyboard.press('Enter');
  await button(page, 'Minimap').click();
  const map = button(page, 'Go to a place on the minimap');
  const { width } = await map.boundingBox();
  await map.click({ position: { x: width * 0.5, y: width * (0.5 + 40 / 512) } });
  await expect.poll(async () => Math.abs((await cameraOf(page)).z - 48)).toBeLessThan(5);

  await page.reload();
  await open(page, world);
  await openTab(page, 'View');
  await page.getByRole('button', { name: /^Border/ }).click();
  await expect.poll(() => cameraOf(page)).toMatchObject({ x: 32, y: 40, z: 8 });
});

test("a recording's blocks and entities are picked as they are at the moment shown", async ({ page }) => {
  const folder = writeFolder({ 'none.txt': new Uint8Array() }, 'recordings');
  execFileSync(process.execPath, ['--import', 'tsx', 'e2e/support/write-recordings.ts', folder], {
    env: { ...process.env, NODE_OPTIONS: '' },
  });
  await open(page, join(folder, 'walk.mcpr'));
  const panel = page.getByRole('tabpanel');
  await clickFrom(page, 2.5, 70, 6.5);
  await expect(panel).toContainText('Position2 63 6');
  await page.evaluate(() => lodescope.seek(2600));
  await clickFrom(page, 2.5, 70, 6.5);
  await expect(panel).toContainText('minecraft:red_wool');
  await page.evaluate(() => lodescope.seek(3000));
  await clickFrom(page, 3, 70, 8);
  await expect(panel).toContainText('minecraft:player');
  await page.evaluate(() => lodescope.seek(6000));
  await expect(panel).toContainText(/Position[56][.\d]* 64 8/);
});
