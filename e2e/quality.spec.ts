import pixelmatch from 'pixelmatch';
import { expectAccessible, lookFrom, open, openTab, settled } from './support/page';
import { pictureOf } from './support/pixels';
import { expect, test } from './support/test';
import { ABOVE, smallWorld, square } from './support/worlds';

test.use({ viewport: { width: 480, height: 360 } });

async function choose(page, name) {
  await page.getByRole('radio', { name, exact: true }).check();
  await settled(page);
  return (await pictureOf(page)).data;
}

test('Auto is Fast on a software renderer, and Fancy loads only when it is chosen', async ({ page }) => {
  const fancyFiles = [];
  page.on('request', (request) => /fancy/.test(request.url()) && fancyFiles.push(request.url()));
  await open(page, smallWorld('Meadow', square(2)));
  await page.evaluate(() => lodescope.setSettings({ resolutionScale: 0.25 }));
  await lookFrom(page, ABOVE);
  await openTab(page, 'Render');
  await expect(page.getByRole('radio', { name: 'Auto' })).toHaveAccessibleDescription(/Now Fast/);
  await expectAccessible(page);
  const auto = (await pictureOf(page)).data;
  expect([(await choose(page, 'Fast')).equals(auto), fancyFiles.length]).toEqual([true, 0]);
  const { gpuBytes } = await page.evaluate(() => lodescope.metrics());
  expect([(await choose(page, 'Fancy')).equals(auto), fancyFiles.length]).toEqual([false, 1]);
  expect((await choose(page, 'Fast')).equals(auto)).toBe(true);
  expect((await page.evaluate(() => lodescope.metrics())).gpuBytes).toBe(gpuBytes);
});

test('without float buffers Fancy falls back to Fast, and says so', async ({ page }) => {
  await page.addInitScript(() => {
    const { getExtension } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.getExtension = function (name) {
      return name === 'EXT_color_buffer_float' ? null : getExtension.call(this, name);
    };
  });
  await open(page, smallWorld('Meadow', square(2)));
  await lookFrom(page, ABOVE);
  await openTab(page, 'Render');
  const fast = await choose(page, 'Fast');
  expect((await choose(page, 'Fancy')).equals(fast)).toBe(true);
  await expect(page.getByText('Fast is shown. This device cannot draw to float buffers.')).toBeVisible();
});

test('Fancy comes back after a lost context', async ({ page }) => {
  await open(page, smallWorld('Meadow', square(2)));
  await page.evaluate(() => lodescope.setSettings({ resolutionScale: 0.25, quality: 'FANCY' }));
  await lookFrom(page, { ...ABOVE, pitch: 40 });
  const before = await pictureOf(page);
  await page.evaluate(async () => {
    const canvas = document.querySelector('canvas');
    const losing = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
    const after = (type, action) =>
      new Promise((done) => action(canvas.addEventListener(type, () => setTimeout(done))));
    await after('webglcontextlost', () => losing.loseContext());
    await after('webglcontextrestored', () => losing.restoreContext());
  });
  await settled(page);
  const { data, width, height } = await pictureOf(page);
  expect(pixelmatch(before.data, data, undefined, width, height, { threshold: 0.05 })).toBe(0);
});
