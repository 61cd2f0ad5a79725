import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { chunkNbt } from '../test/support/chunks';
import { regionBytes } from '../test/support/regions';
import { cameraOf, lookFrom, open, openTab, settled } from './support/page';
import { brightnessOf, colourAt, hueOf, pictureOf } from './support/pixels';
import { expect, test } from './support/test';
import { ABOVE, smallWorld, square } from './support/worlds';

test.use({
  viewport: { width: 700, height: 400 },
  deviceScaleFactor: 0.5,
  contextOptions: { reducedMotion: 'reduce' },
});

async function centreColour(page) {
  await settled(page);
  return colourAt(await pictureOf(page));
}

function withBlueEnd(files) {
  const block = (_x, y) => (y < 9 ? 'minecraft:blue_concrete' : undefined);
  return { ...files, 'DIM1/region/r.0.0.mca': regionBytes(square(4, { block })) };
}

test('each control of the View panel changes the picture', async ({ page }) => {
  const unfinished = square(4, { fields: { Status: 'minecraft:carvers' } }).slice(12);
  await open(page, withBlueEnd(smallWorld('Meadow', [...square(4).slice(0, 12), ...unfinished])));
  await lookFrom(page, ABOVE);
  await openTab(page, 'View');
  const day = await centreColour(page);
  expect(hueOf(day)).toBe('green');

  await test.step('time of day', async () => {
    await page.getByRole('slider', { name: 'Time of day' }).press('Home');
    await expect(page.getByRole('radio', { name: 'Night' })).toBeChecked();
    expect(brightnessOf(await centreColour(page))).toBeLessThan(brightnessOf(day) * 0.6);
    await page.getByRole('radio', { name: 'Noon' }).check();
  });

  await test.step('Y cut', async () => {
    const cut = page.getByRole('slider', { name: 'Y cut' });
    await cut.fill('3');
    expect(hueOf(await centreColour(page))).toBe('red');
    await page.getByRole('button', { name: 'Remove the cut' }).click();
    await expect(cut).toHaveAttribute('aria-valuetext', 'Off');
    expect(hueOf(await centreColour(page))).toBe('green');
  });

  await test.step('unfinished chunks', async () => {
    await lookFrom(page, { z: 56 });
    expect(hueOf(await centreColour(page))).not.toBe('green');
    await page.getByRole('switch', { name: 'Show unfinished chunks' }).check();
    expect(hueOf(await centreColour(page))).toBe('green');
  });

  await test.step('the whole world, and view distance', async () => {
    await lookFrom(page, { x: 150 });
    expect(hueOf(await centreColour(page))).not.toBe('green');
    await page.getByRole('button', { name: 'Show whole world' }).click();
    await settled(page);
    expect(hueOf(colourAt(await pictureOf(page), 0.78, 0.5))).toBe('green');
    await page.getByRole('slider', { name: 'View distance' }).press('Home');
    expect(await page.evaluate(() => lodescope.getSettings().viewDistance)).toBe(2);
  });

  await test.step('dimension, screenshot and metrics', async () => {
    await page.getByRole('combobox', { name: 'Dimension' }).selectOption('End');
    await settled(page);
    await lookFrom(page, ABOVE);
    const saving = page.waitForEvent('download');
    await page.getByRole('button', { name: 'Save a screenshot' }).click();
    const file = await saving;
    expect(file.suggestedFilename()).toBe('Meadow 24 30 24.png');
    expect(hueOf(colourAt(PNG.sync.read(readFileSync(await file.path()))))).toBe('blue');

    await page.keyboard.press('F3');
    const quads = await page.evaluate(() => lodescope.metrics().quadsDrawn);
    await expect(page.getByRole('region', { name: 'Readout' })).toContainText(`Quads drawn${quads}`);
  });
});

test('the whole of a map in the void is framed beside the sidebar, from a place with no terrain', async ({ page }) => {
  const nothing = { x: 30, z: 30, nbt: chunkNbt({ x: 30, z: 30, block: () => undefined }) };
  await open(page, smallWorld('Island', [...square(4), nothing]));
  await openTab(page, 'View');
  await page.keyboard.press('Tab');
  await expect(page.getByRole('button', { name: 'Close the sidebar' })).toBeFocused();
  // The message goes by itself, so it is caught as it comes.
  const said = await page.evaluateHandle(() => {
    const [texts, status] = [[], document.querySelector('.slot.top')];
    new MutationObserver(() => texts.push(status.textContent)).observe(status, { subtree: true, childList: true });
    return texts;
  });
  await page.getByRole('textbox', { name: 'Go to coordinates' }).fill('90000 90000');
  await page.keyboard.press('Enter');
  await expect.poll(() => said.evaluate((texts) => texts.join())).toContain('no terrain at 90000 90000');

  await page.getByRole('button', { name: 'Show whole world' }).click();
  await expect.poll(async () => (await cameraOf(page)).z).toBe(32);
  await settled(page);
  expect(hueOf(colourAt(await pictureOf(page), 0.78, 0.5))).toBe('green');
  expect(hueOf(colourAt(await pictureOf(page), 0.5, 0.5))).not.toBe('green');
});

test('the address brings back the view, for the same world only', async ({ page }) => {
  const world = withBlueEnd(smallWorld());
  await open(page, world);
  await page.evaluate(() => lodescope.setDimension('minecraft:the_end'));
  await lookFrom(page, ABOVE);
  await expect(page).toHaveURL(/#at=24,30,24,0,90&mode=fly&dimension=minecraft:the_end&world=\w+$/);

  await page.reload();
  await expect(page.getByText('Open the same world to return')).toBeVisible();
  await open(page, world);
  expect(await cameraOf(page)).toEqual(ABOVE);
  expect(hueOf(await centreColour(page))).toBe('blue');

  await open(page, smallWorld('Another'));
  expect(await cameraOf(page)).not.toEqual(ABOVE);
  await expect(page).not.toHaveURL(/the_end/);
});

test('a lost graphics context is explained, and the picture comes back', async ({ page }) => {
  await open(page, smallWorld());
  await lookFrom(page, ABOVE);
  const context = await page.evaluateHandle(() =>
    document.querySelector('canvas').getContext('webgl2').getExtension('WEBGL_lose_context'),
  );
  await context.evaluate((extension) => extension.loseContext());
  await expect(page.getByRole('alert')).toContainText('graphics context');
  await context.evaluate((extension) => extension.restoreContext());
  await expect(page.getByRole('alert')).toHaveCount(0);
  expect(hueOf(await centreColour(page))).toBe('green');
});
