import { readFileSync } from 'node:fs';
import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';
import { expectAccessible, lookFrom, open, openTab, settled } from '../support/page';
import { colourAt, hueOf, pictureOf } from '../support/pixels';
import { expect, test } from '../support/test';
import { GROUND, smallWorld, square } from '../support/worlds';

/** A green meadow of 64 × 64 with a tower in one corner: red walls under a white top, 8 wide and 20 tall. */
function towerWorld() {
  const block = (x, y, z, hasTower) => {
    if (y <= GROUND) return 'minecraft:lime_concrete';
    if (!hasTower || (x & 15) > 7 || (z & 15) > 7 || y > GROUND + 20) return undefined;
    return y === GROUND + 20 ? 'minecraft:white_concrete' : 'minecraft:red_concrete';
  };
  const [corner] = square(1, { sections: [0, 1], block: (x, y, z) => block(x, y, z, true) });
  return smallWorld('Tower', [corner, ...square(4, { block }).slice(1)]);
}

const OVER_THE_MIDDLE = { x: 32, y: GROUND + 1 + 50, z: 32, yaw: 180, pitch: 90 };

function countHues({ data }) {
  const counts = { red: 0, green: 0, blue: 0, none: 0 };
  for (let at = 0; at < data.length; at += 4) counts[hueOf([data[at], data[at + 1], data[at + 2]])]++;
  return counts;
}

test('an orthographic view shows no walls from above, keeps one scale, and picks what it shows', async ({ page }) => {
  await open(page, towerWorld());
  await lookFrom(page, { ...OVER_THE_MIDDLE, x: 20, z: 20 });
  expect(countHues(await pictureOf(page)).red).toBeGreaterThan(2000);

  await page.evaluate(() => lodescope.setSettings({ projection: 'orthographic' }));
  await lookFrom(page, OVER_THE_MIDDLE);
  const picture = await pictureOf(page);
  const pixelsPerBlock = 500 / (2 * 50 * Math.tan((35 * Math.PI) / 180));
  const pixelOf = (x, z) => [400 + (x - 32) * pixelsPerBlock, 250 + (z - 32) * pixelsPerBlock];
  const hueAt = (x, z) => hueOf(colourAt(picture, pixelOf(x, z)[0] / 799, pixelOf(x, z)[1] / 499, 1));
  expect(countHues(picture).red).toBe(0);
  expect([hueAt(7.5, 7.5), hueAt(8.5, 7.5), hueAt(7.5, 8.5)]).toEqual(['none', 'green', 'green']);

  await lookFrom(page, { x: 12, z: 12 });
  await page.mouse.click(400 + (6.5 - 12) * pixelsPerBlock, 250 + (3.5 - 12) * pixelsPerBlock);
  await expect(page.getByRole('tabpanel')).toContainText(new RegExp(`6\\D+${GROUND + 20}\\D+3`));
});

test('a poster is the view at a larger size, with no seam between its parts', async ({ page }) => {
  await open(page, towerWorld());
  await lookFrom(page, { x: 40, y: 40, z: 40, yaw: 135, pitch: 30 });
  const before = await pictureOf(page);
  // Too wide to be drawn at once, where a window of the same height shows its middle.
  const wide = await pictureOf(page, { width: 2200, height: 500 });
  expect([wide.width, wide.height]).toEqual([2200, 500]);
  const middle = new PNG({ width: 800, height: 500 });
  PNG.bitblt(wide, middle, 700, 0, 800, 500);
  expect(pixelmatch(middle.data, before.data, undefined, 800, 500, { threshold: 0.05 })).toBeLessThan(40);
  expect((await pictureOf(page)).data.equals(before.data)).toBe(true);
  await expect(pictureOf(page, { width: 20_000, height: 1 })).rejects.toThrow('from 1 to 16384');
});

test('a poster loads the detail that its size can show', async ({ page }) => {
  const stripes = (x, y) => (y > GROUND ? undefined : x & 1 ? 'minecraft:red_concrete' : 'minecraft:lime_concrete');
  await open(page, smallWorld('Stripes', square(4, { block: stripes })));
  await page.evaluate(() => lodescope.setSettings({ haze: 0, projection: 'orthographic' }));
  await lookFrom(page, { ...OVER_THE_MIDDLE, y: 800 });
  expect((await page.evaluate(() => lodescope.metrics())).sectionsByLevel[0] ?? 0).toBe(0);
  const { data, width } = await pictureOf(page, { width: 200, height: 3600 });
  const row = Array.from({ length: width }, (_, x) => hueOf([0, 1, 2].map((i) => data[(1800 * width + x) * 4 + i])));
  expect(row.join(' ').match(/green( none)* red/g).length).toBeGreaterThanOrEqual(29);
});

test('the View tab switches to isometric, and saves or cancels a poster', async ({ page }) => {
  await open(page, towerWorld());
  await openTab(page, 'View');
  await page.getByText('Isometric').click();
  await settled(page);
  expect(await page.evaluate(() => [lodescope.getSettings().projection, lodescope.getCamera().pitch])).toEqual([
    'orthographic',
    expect.closeTo(35.26, 1),
  ]);
  await page.getByRole('button', { name: 'Save a poster' }).click();
  await page.getByText('16K').click();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Save as PNG' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Cancel' }).click();
  await page.getByLabel('Width in pixels').fill('99999');
  await expect(page.getByRole('dialog')).toContainText('from 1 to 16,384');
  await page.getByLabel('Width in pixels').fill('300');
  await page.getByLabel('Height in pixels').fill('200');
  const saved = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save as PNG' }).click();
  const poster = PNG.sync.read(readFileSync(await (await saved).path()));
  expect([poster.width, poster.height, countHues(poster).green > 1000]).toEqual([300, 200, true]);
});
