import { chunkNbt } from '../../test/support/chunks';
import { worldFiles } from '../../test/support/regions';
import { loadWithoutSample, lookFrom, open } from '../support/page';
import { expect, test } from '../support/test';

test.use({ viewport: { width: 320, height: 200 } });

/** The watchdogs count ticks of a timer of one second, so this shortens their patience twentyfold. */
const HURRY = `{
  const every = setInterval;
  self.setInterval = (tick, ms) => every(tick, ms === 1000 ? 50 : ms);
}`;

/** Past its header, one region never answers. Another loses its first read. */
const DEAF_FILES = `{
  const { slice } = Blob.prototype;
  let isFirst = true;
  File.prototype.slice = function (start, end) {
    const part = slice.call(this, start, end);
    const isLost = this.name === 'r.1.0.mca' && isFirst && !(isFirst = false);
    if (isLost || (this.name === 'r.-1.0.mca' && start > 0)) part.arrayBuffer = () => new Promise(() => {});
    return part;
  };
}`;

test('a read that never answers is made again, then reported, and the rest is drawn', async ({ page }) => {
  await page.route('**/pool-*.js', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: HURRY + DEAF_FILES + (await response.text()) });
  });
  await loadWithoutSample(page);
  const block = (_x, y) => (y < 4 ? 'minecraft:red_concrete' : undefined);
  await open(page, worldFiles([0, -1, 32].map((x) => ({ x, z: 0, nbt: chunkNbt({ x, z: 0, block }) }))));
  await lookFrom(page, { x: 8, y: 30, z: 8, pitch: 90 });
  const stateAt = (x: number) => page.evaluate(async (at) => (await lodescope.blockAt(at, 1, 8))?.state, x);
  expect([await stateAt(8), await stateAt(520), await stateAt(-8)]).toEqual([block(0, 1), block(0, 1), undefined]);
  const errors = await page.evaluate(() => lodescope.problems().filter(({ severity }) => severity === 'error'));
  expect(errors.length).toBeGreaterThan(0);
  for (const { message } of errors) expect(message).toMatch(/r\.-1\.0\.mca does not answer/);
  expect(await page.evaluate(() => lodescope.metrics().quadsDrawn)).toBeGreaterThan(0);
});
