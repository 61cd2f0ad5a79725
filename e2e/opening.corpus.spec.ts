import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpusPath, hasCorpus } from '../test/support/corpus';
import { open } from './support/page';
import { expect, test } from './support/test';

test.use({ deviceScaleFactor: 0.5 });

test('a real world has the blocks that the game saved', async ({ page }) => {
  test.skip(!hasCorpus, 'needs the corpus');
  const world = corpusPath('worlds', 'spawn-1.21.11-distant-horizons');
  const { regions } = JSON.parse(readFileSync(join(world, 'expected.json'), 'utf8'));
  const probes = Object.values(regions).flatMap((region) => region.probes ?? []);
  expect(probes.length).toBeGreaterThan(20);

  await page.setViewportSize({ width: 320, height: 240 });
  await open(page, world);
  const found = await page.evaluate((all) => Promise.all(all.map(({ x, y, z }) => lodescope.blockAt(x, y, z))), probes);
  expect(found).toEqual(probes.map(({ block, biome }) => ({ state: block, biome })));
  expect(await page.evaluate(() => lodescope.metrics().quadsDrawn)).toBeGreaterThan(1000);
  expect(await page.evaluate(() => lodescope.problems())).toEqual([]);
});
