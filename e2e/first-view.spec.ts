import { cubeBlock, png, zipped } from '../test/support/packs';
import { worldFiles } from '../test/support/regions';
import { lookFrom, open, openTab, settled } from './support/page';
import { colourAt, hueOf, pictureOf } from './support/pixels';
import { expect, test } from './support/test';
import { GROUND, inFolder, smallWorld, square } from './support/worlds';

test.use({ viewport: { width: 700, height: 400 }, contextOptions: { reducedMotion: 'reduce' } });

const middleHue = async (page) => hueOf(colourAt(await pictureOf(page)));

test('an unfinished island under barriers is in the middle of the first view, with a notice', async ({ page }) => {
  const block = (x, y, z) =>
    y === 15 ? 'barrier' : y < 3 && Math.hypot(x - 20, z - 20) < 4 ? 'red_concrete' : undefined;
  await open(page, worldFiles(square(2, { block, fields: { Status: 'liquid_carvers' } }), 'Island', [-40, 4, 0]));
  expect(await middleHue(page)).toBe('red');
  await expect(page.getByText('Showing unfinished chunks')).toBeVisible();
  await open(page, smallWorld());
  await expect(page.getByText('Showing unfinished chunks')).toBeHidden();
});

test('a blank view says why, and leads back', async ({ page }) => {
  const note = page.locator('.blank-view');
  await open(page, smallWorld());
  await lookFrom(page, { x: 30, y: 5.5, z: 30, pitch: 0 });
  await expect(note).toContainText('inside solid ground (lime concrete)');
  await lookFrom(page, { y: -200, pitch: 60 });
  await expect(note).toContainText('below the world');
  await lookFrom(page, { x: 300, y: 40, yaw: -90, pitch: 0 });
  await expect(note).toContainText('outside the world');
  await lookFrom(page, { x: 900_000 });
  await expect(note).toContainText('beyond the view distance');
  await note.getByRole('button').click();
  await expect(note).toBeHidden();
  await settled(page);
  expect(await middleHue(page)).toBe('green');
  await page.evaluate(() => lodescope.setCutY(-5));
  await expect(note).toContainText('above the cut at Y -5');
  await note.getByRole('button').click();
  await expect(note).toBeHidden();
  await open(page, worldFiles([{ x: 0, z: 0, nbt: Uint8Array.of(1) }], 'Damaged'));
  await expect(note).toContainText('No terrain in this dimension could be read');
});

test('Go to and I use what the sidebar leaves of the window', async ({ page }) => {
  const block = (x, y, z) =>
    y > GROUND ? undefined : Math.hypot(x - 20, z - 40) < 3 ? 'red_concrete' : 'lime_concrete';
  await open(page, smallWorld('Spot', square(4, { block })));
  await openTab(page, 'View');
  await page.getByLabel('Go to coordinates').fill('20 40');
  await page.keyboard.press('Enter');
  await settled(page);
  const sidebar = await page.getByRole('complementary').boundingBox();
  const middle = (sidebar.x + sidebar.width + 700) / 2 / 700;
  expect(hueOf(colourAt(await pictureOf(page), middle, 0.5, 3))).toBe('red');
  await page.locator('#view').focus();
  await page.keyboard.press('i');
  await expect(page.getByRole('tabpanel')).toContainText('Red concrete');
});

test('the mods beside a world are one click away', async ({ page }) => {
  const block = (x, y) => (y > GROUND ? undefined : x === 0 ? 'trees:bark' : 'trees:thing');
  const jar = zipped({ 'fabric.mod.json': {}, ...cubeBlock('trees:thing', png([220, 20, 20])) });
  await open(page, { ...inFolder('world', smallWorld('Modded', square(4, { block }))), 'mods/trees.jar': jar });
  expect(await page.evaluate(() => lodescope.problems())).toMatchObject([{ blocks: ['trees:bark', 'trees:thing'] }]);
  await page.getByRole('button', { name: 'Use 1 mod' }).click();
  await settled(page);
  expect(await middleHue(page)).toBe('red');
  await expect(page.getByRole('button', { name: 'Use 1 mod' })).toBeHidden();
});
