// What real GPUs and screens need, and a software renderer forgives.
import { PACK_META, png, withJson } from '../test/support/packs';
import { watchDraws } from './support/draws';
import { lookFrom, open, openTab, writeFolder } from './support/page';
import { openPatch, openTestGround, problemsOf } from './support/patches';
import { colourAt, hueOf, pictureOf } from './support/pixels';
import { expect, test } from './support/test';
import { GROUND, smallWorld, square } from './support/worlds';

test.use({ viewport: { width: 240, height: 160 } });

const ground = (blockAt: (x: number, z: number) => string) =>
  smallWorld('Ground', square(1, { block: (x, y, z) => (y <= GROUND ? blockAt(x, z) : undefined) }));

test('a view larger than the drawing buffer may be stays whole and centred', async ({ page }) => {
  await open(
    page,
    ground((x) => (x < 8 ? 'red_concrete' : 'blue_concrete')),
  );
  const most = await page.evaluate(() => document.querySelector('canvas').getContext('webgl2').getParameter(0x0d33));
  await page.setViewportSize({ width: most / 2 + 500, height: 40 });
  await page.evaluate(() => lodescope.setSettings({ resolutionScale: 2, fov: 20 }));
  await lookFrom(page, { x: 8, y: GROUND + 6, z: 8, yaw: 180, pitch: 90 });
  const picture = await pictureOf(page);
  expect(picture.width).toBeLessThanOrEqual(most);
  expect(picture.width / picture.height / ((most / 2 + 500) / 40)).toBeCloseTo(1, 1);
  expect([0.497, 0.503].map((x) => hueOf(colourAt(picture, x)))).toEqual(['red', 'blue']);
});

test('large textures keep their detail, and cost only their own memory', async ({ page }) => {
  const colours = ['lime', 'red', 'blue', 'black'];
  await open(
    page,
    ground((x) => `${colours[x & 3]}_concrete`),
  );
  await lookFrom(page, { x: 10, y: GROUND + 2.9, z: 8.5, yaw: 180, pitch: 90 });
  const bytes = () => page.evaluate(() => lodescope.metrics().gpuBytes);
  const before = await bytes();
  // Its blue stripes are too thin for a copy of 16 pixels to show.
  const striped = png((x) => (x % 16 < 4 ? [0, 0, 255] : [255, 0, 0]), 128);
  const images = [png([20, 20, 220], 32), striped, png([20, 220, 20], 32), png([220, 20, 20], 64)];
  const textures = colours.map((colour, i) => [`assets/minecraft/textures/block/${colour}_concrete.png`, images[i]]);
  await open(page, writeFolder(withJson({ ...PACK_META, ...Object.fromEntries(textures) }), 'pack'));
  expect((await bytes()) - before).toBeLessThan(400_000);
  // A block is 60 pixels wide.
  const picture = await pictureOf(page);
  expect([0.125, 0.625, 0.875].map((x) => hueOf(colourAt(picture, x)))).toEqual(['blue', 'green', 'red']);
  const stripes = Array.from({ length: 50 }, (_, i) => hueOf(colourAt(picture, (65 + i) / 239, 0.5, 1)));
  expect(stripes.filter((hue, i) => hue === 'blue' && stripes[i - 1] !== 'blue').length).toBeGreaterThanOrEqual(6);
});

test('solid terrain is drawn without discard, and a patch to one output and within 16 samplers', async ({ page }) => {
  const draws = await watchDraws(page);
  await openTestGround(page);
  await draws();
  await lookFrom(page, { pitch: 80 });
  expect((await draws())[0]).toMatchObject({ isInstanced: true, discards: false });

  await openPatch(page, 'colour = p.sampledColour * p.lightMap.y;');
  await draws();
  await lookFrom(page, { pitch: 85 });
  expect(Math.max(...(await draws()).map(({ outputs }) => outputs))).toBe(1);
  expect(await problemsOf(page)).toEqual([]);

  const names = Array.from({ length: 15 }, (_, i) => `extra${i}`);
  const sum = names.map((name) => `texture(${name}, p.uv)`).join(' + ');
  await openPatch(page, `colour = (${sum}) * p.sampledColour;`, { samplers: names });
  await page.setViewportSize({ width: 800, height: 500 });
  await openTab(page, 'Render');
  await page.getByRole('tabpanel').getByText('Shaders', { exact: true }).click();
  await expect(page.getByRole('list', { name: 'Errors and warnings' })).toContainText(/reads 17 samplers.*allow 16/);
});
