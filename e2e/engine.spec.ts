import type { PNG } from 'pngjs';
import { chunkNbt } from '../test/support/chunks';
import { worldFiles } from '../test/support/regions';
import { lookFrom, open, settled, writeFolder } from './support/page';
import { colourAt, hueOf, pictureOf } from './support/pixels';
import { expect, test } from './support/test';
import { GROUND, smallWorld, square } from './support/worlds';

test.use({ viewport: { width: 320, height: 200 } });

const OVER_MEADOW = { x: 32, y: GROUND + 12, z: 32, yaw: 0, pitch: 90 };
const metricsOf = (page) => page.evaluate(() => lodescope.metrics());
const centreHue = async (page) => hueOf(colourAt(await pictureOf(page)));

/** Rolling red hills with a period of one chunk, so that one chunk's bytes can fill a region. */
function hills() {
  const block = (x, y, z) =>
    y < 3 + Math.abs((x & 15) - 8) + Math.abs((z & 15) - 8) / 2 ? 'minecraft:red_concrete' : undefined;
  const nbt = chunkNbt({ x: 0, z: 0, block });
  return worldFiles(Array.from({ length: 32 * 32 }, (_, i) => ({ x: i & 31, z: i >> 5, nbt })));
}

function pixelsThatAreNotRed({ width, height, data }: PNG, fromRow: number): number {
  let count = 0;
  for (let at = fromRow * width * 4; at < width * height * 4; at += 4) if (data[at] <= data[at + 2]) count++;
  return count;
}

test('several levels join without a crack, in five draw calls or fewer', async ({ page }) => {
  await open(page, hills());
  await page.evaluate(() => lodescope.setSettings({ haze: 0, fov: 50 }));
  await lookFrom(page, { x: 256, y: 45, z: 2, yaw: 0, pitch: 29 });
  const { sectionsByLevel, drawCalls } = await metricsOf(page);
  expect(sectionsByLevel.filter((count) => count > 0).length).toBeGreaterThanOrEqual(3);
  // Solid, cut-out, sky, open sea and translucent.
  expect(drawCalls).toBeLessThanOrEqual(5);
  expect(pixelsThatAreNotRed(await pictureOf(page), 14)).toBe(0);
});

test('the picture at x = 29,999,104 is the same as at the origin', async ({ page }) => {
  const pictures: PNG[] = [];
  for (const offset of [0, 29_999_104]) {
    const block = (x, y, z) => (y < 4 + (((x >> 1) + (z >> 2)) & 3) ? 'minecraft:bricks' : undefined);
    const chunks = square(2, { block }).map((chunk) => ({ ...chunk, x: chunk.x + offset / 16 }));
    await open(page, writeFolder(worldFiles(chunks), `at ${offset}`));
    await lookFrom(page, { x: offset + 10.3125, y: 12, z: 6.6875, yaw: -20, pitch: 50 });
    pictures.push(await pictureOf(page));
  }
  expect(hueOf(colourAt(pictures[0]))).toBe('red');
  expect(pictures[1].data.equals(pictures[0].data)).toBe(true);
});

test('the vertical range and the ellipse cull drawing, and turning loads nothing', async ({ page }) => {
  await open(page, hills());
  await page.evaluate(() => lodescope.setSettings({ viewDistance: 6 }));
  await lookFrom(page, { x: 264, y: 60, z: 264, yaw: 0, pitch: 60 });
  const whole = await metricsOf(page);
  await page.evaluate(() => lodescope.setSettings({ preset: 'AGGRESSIVE' }));
  await settled(page);
  expect((await metricsOf(page)).quadsDrawn).toBeLessThan(whole.quadsDrawn);
  await lookFrom(page, { yaw: 90 });
  expect((await metricsOf(page)).chunksRead).toBe(whole.chunksRead);
  await lookFrom(page, { y: 64 });
  expect((await metricsOf(page)).quadsDrawn).toBe(0);
});

test('no frame is drawn while nothing changes', async ({ page }) => {
  await open(page, smallWorld());
  const clears = await page.evaluate(async () => {
    await new Promise((resolve) => setTimeout(resolve, 300));
    await lodescope.settled();
    let count = 0;
    const { clear } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.clear = function (mask) {
      count++;
      clear.call(this, mask);
    };
    await new Promise((resolve) => setTimeout(resolve, 500));
    const idle = count;
    lodescope.setCamera({ yaw: 10 });
    await lodescope.settled();
    return [idle, count];
  });
  expect(clears).toEqual([0, 1]);
});

test('a lost context comes back with the same picture', async ({ page }) => {
  await open(page, smallWorld());
  await lookFrom(page, OVER_MEADOW);
  const before = await pictureOf(page);
  await page.evaluate(async () => {
    const canvas = document.querySelector('canvas');
    const extension = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
    const event = (type) => new Promise((resolve) => canvas.addEventListener(type, () => setTimeout(resolve)));
    extension.loseContext();
    await event('webglcontextlost');
    extension.restoreContext();
    await event('webglcontextrestored');
  });
  await settled(page);
  expect(hueOf(colourAt(before))).toBe('green');
  expect((await pictureOf(page)).data.equals(before.data)).toBe(true);
});

test('workers that die without a word are replaced', async ({ page }) => {
  await open(page, hills());
  for (const worker of page.workers()) await worker.evaluate(() => setTimeout(() => self.close()));
  await lookFrom(page, { x: 400, y: 30, z: 400, pitch: 90 });
  expect((await metricsOf(page)).sectionsByLevel[0]).toBeGreaterThan(0);
  expect(await centreHue(page)).toBe('red');
  expect(await page.evaluate(() => lodescope.problems().filter(({ severity }) => severity !== 'notice'))).toEqual([]);
});
