import { readFileSync } from 'node:fs';
import { expectAccessible, lookFrom, open, openTab, settled, writeFolder } from './support/page';
import { expect, test } from './support/test';
import { smallWorld, square } from './support/worlds';

const settingsOf = (page) => page.evaluate(() => lodescope.getSettings());

test('culling is set, escaped, saved, exported and remembered from the sidebar', async ({ page }) => {
  await open(page, smallWorld('Meadow', square(8)));
  await page.evaluate(() => lodescope.setSettings({ viewDistance: 4 }));
  await lookFrom(page, { x: 64, y: 50, z: 64, yaw: 0, pitch: 70 });
  await openTab(page, 'Render');
  const radius = page.getByLabel('Radius scale');
  await expect(radius).toBeDisabled();
  await page.getByText('Aggressive', { exact: true }).click();
  await expect(radius).toHaveValue('40');
  await expect(page.getByRole('figure')).toContainText(/[1-9]\d%/);
  await expectAccessible(page);

  await lookFrom(page, { y: 90 });
  await page.getByRole('button', { name: 'Turn the vertical range off' }).click();
  await settled(page);
  expect(await page.evaluate(() => lodescope.metrics().quadsDrawn)).toBeGreaterThan(0);
  await radius.press('ArrowRight');

  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export' }).click();
  const exported = JSON.parse(readFileSync(await (await download).path(), 'utf8'));
  expect(exported).toMatchObject({ renderRadiusScale: 0.41, enableVerticalRange: false, customMode: true });

  await page.getByLabel('Save these settings as').fill('<b>Laptop</b>');
  await page.keyboard.press('Enter');
  const saved = await settingsOf(page);
  await page.reload();
  expect(await settingsOf(page)).toEqual(saved);
  await page.evaluate(() => lodescope.setSettings({ customMode: false, fov: 30 }));
  await openTab(page, 'Render');
  await page.getByRole('button', { name: /^<b>Laptop/ }).click();
  expect(await settingsOf(page)).toEqual(saved);

  await page.getByRole('button', { name: 'Start the flight' }).click();
  await page.getByRole('button', { name: 'Stop the flight' }).click();
  await expect(page.getByRole('button', { name: 'Start the flight' })).toBeVisible();
});

test('a dropped circular-rendering.json applies, and a wrong value is named', async ({ page }) => {
  const drop = (text: string) =>
    open(
      page,
      `${writeFolder({ 'circular-rendering.json': Buffer.from(text, 'utf16le') }, 'config')}/circular-rendering.json`,
    );
  await drop('\ufeff{\r\n"preset": "performance"\r\n}');
  expect(await settingsOf(page)).toMatchObject({ preset: 'PERFORMANCE', renderRadiusScale: 0.8, verticalRange: 10 });
  expect(await page.evaluate(() => lodescope.problems())).toEqual([]);
  await drop('\ufeff{"customMode": true, "verticalRange": 99}');
  await expect(page.getByRole('alert')).toContainText('circular-rendering.json: verticalRange is 99');
});
