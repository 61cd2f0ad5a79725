import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serveCommand } from './support/command';
import { expectAccessible, lookFrom, openTab, settled, writeFolder } from './support/page';
import { colourAt, hueOf, pictureOf } from './support/pixels';
import { expect, test } from './support/test';
import { ABOVE, GROUND, inFolder, smallWorld, square } from './support/worlds';

test.use({ viewport: { width: 800, height: 400 }, allowedErrors: /ERR_(INCOMPLETE_CHUNKED_ENCODING|CONNECTION_)/ });

test('a served world is drawn from sections, shows each save near and far, and remembers a lower radius', async ({
  page,
}) => {
  const folder = writeFolder({ ...smallWorld(), 'voxyserver.json': Buffer.from('{"lodStreamRadius": 256}') });
  const save = (name: string) => {
    const chunks = square(4, { block: (_x, y) => (y <= GROUND ? `minecraft:${name}_concrete` : undefined) });
    writeFileSync(join(folder, 'region/r.0.0.mca'), smallWorld('Meadow', chunks)['region/r.0.0.mca']);
  };
  const hue = async () => hueOf(colourAt(await pictureOf(page), 0.5, 0.5, 3));
  const regionReads = [];
  page.on('request', (request) => request.url().endsWith('.mca') && regionReads.push(request.url()));
  const server = await serveCommand(folder, test.info().outputPath('cache'));
  try {
    await page.goto(server.url);
    await settled(page);
    await lookFrom(page, ABOVE);
    expect(await hue()).toBe('green');
    save('blue');
    await expect.poll(hue).toBe('blue');
    expect(await page.evaluate((y) => lodescope.blockAt(3, y, 3), GROUND)).toMatchObject({
      state: 'minecraft:blue_concrete',
    });
    await lookFrom(page, { y: 700 });
    expect(await hue()).toBe('blue');
    save('red');
    await expect.poll(hue).toBe('red');
    expect([regionReads, await page.evaluate(() => lodescope.problems())]).toEqual([[], []]);

    await openTab(page, 'Search');
    await page.getByLabel('Search for').fill('red concrete');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('tabpanel')).toContainText('36,864 blocks found');
    await page.getByRole('button', { name: 'Clear the results' }).click();

    const showPanel = async () => {
      await openTab(page, 'World');
      await page.getByText('Live', { exact: true }).click();
    };
    await showPanel();
    await page.getByRole('switch', { name: 'Show what the server is doing' }).check();
    await expect(page.getByRole('listitem').filter({ hasText: 'Cached' })).toHaveText('Cached1');
    await expectAccessible(page);
    const radius = page.getByRole('slider', { name: 'Radius' });
    await expect(radius).toHaveAttribute('aria-valuetext', '256 chunks');
    await radius.press('Home');
    await page.reload();
    await settled(page);
    await lookFrom(page, { x: 1200, y: 20, z: 32, yaw: 90, pitch: -5 });
    expect(await page.evaluate(() => lodescope.metrics().quadsDrawn)).toBe(0);
    if (!(await radius.isVisible())) await showPanel();
    await radius.press('End');
    await expect.poll(() => page.evaluate(() => lodescope.metrics().quadsDrawn)).toBeGreaterThan(0);
    await server.stop();
    await expect(page.getByText('The server does not answer.')).toBeVisible();
  } finally {
    await server.stop();
  }
});

test('a served folder of several worlds still asks which, once the sample has opened behind', async ({ page }) => {
  const folder = writeFolder({ ...inFolder('a', smallWorld('Alpha')), ...inFolder('b', smallWorld('Beta')) }, 'saves');
  const server = await serveCommand(folder, test.info().outputPath('cache'));
  try {
    await page.goto(server.url);
    await expect(page.getByText('Lodestone Isle')).toBeAttached();
    await page.getByRole('button', { name: /^Beta/ }).click();
    await expect(page).toHaveTitle(/Beta/);
  } finally {
    await server.stop();
  }
});
