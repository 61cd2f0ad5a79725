import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { preview } from 'vite';
import { writeOfflineWorker } from '../../vite.config';
import { lookFrom, open, openTab } from '../support/page';
import { colourAt, hueOf, pictureOf } from '../support/pixels';
import { expect, test } from '../support/test';
import { ABOVE, smallWorld } from '../support/worlds';

test.use({ serviceWorkers: 'allow', deviceScaleFactor: 0.5 });

test('after one visit the site works without its server, in its newest release', async ({ page }) => {
  const site = test.info().outputPath('site');
  cpSync('dist/site', site, { recursive: true });
  const server = await preview({
    configFile: false,
    base: '/any/path/',
    build: { outDir: site },
    preview: { host: '127.0.0.1', port: 0 },
  });
  const [url] = server.resolvedUrls.local;
  const cacheNames = () => page.evaluate(() => caches.keys());
  try {
    await page.goto(url);
    await open(page, smallWorld());
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    const [first] = await cacheNames();

    const index = join(site, 'index.html');
    writeFileSync(index, readFileSync(index, 'utf8').replace('<body', '<body data-release="second"'));
    await writeOfflineWorker(site);
    await page.reload();
    await expect(page.locator('body')).toHaveAttribute('data-release', 'second');
    await open(page, smallWorld());
    await expect.poll(cacheNames).toEqual([expect.not.stringContaining(first)]);
  } finally {
    await server.close();
  }

  // Only the service worker may answer now.
  await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');
  await page.goto(`${url}?from=bookmark`);
  await expect(page.locator('body')).toHaveAttribute('data-release', 'second');
  await open(page, smallWorld());
  await lookFrom(page, ABOVE);
  expect(hueOf(colourAt(await pictureOf(page), 0.5, 0.5))).toBe('green');
  await openTab(page, 'Packs');
  await expect(page.getByRole('tabpanel').getByRole('button').first()).toBeVisible();
  await expect(page.getByText('stopped working')).toBeHidden();
});
