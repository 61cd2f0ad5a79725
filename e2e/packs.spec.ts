import { join } from 'node:path';
import { cubeBlock, PACK_META, png, withJson, zipped } from '../test/support/packs';
import { dragIn, expectAccessible, lookFrom, open, openTab, writeFolder } from './support/page';
import { colourAt, hueOf, pictureOf } from './support/pixels';
import { expect, test } from './support/test';
import { GROUND, smallWorld, square } from './support/worlds';

const RED = png([220, 20, 20]);
const BLUE = png([20, 20, 220], 32);
const ABOVE = { x: 8, y: GROUND + 5, z: 8, yaw: 0, pitch: 90 };

const groundOf = (state: string, biome = 'minecraft:plains') =>
  smallWorld('Ground', square(1, { block: (_x, y) => (y <= GROUND ? state : undefined), biome: () => biome }));
const fileOf = (name: string, content) => join(writeFolder(withJson({ [name]: content }), 'inputs'), name);
const limeAs = (image) => ({ ...PACK_META, 'assets/minecraft/textures/block/lime_concrete.png': image });

async function groundHue(page) {
  await lookFrom(page, ABOVE);
  return hueOf(colourAt(await pictureOf(page)));
}

test('packs stack in an order that can be changed, and come back on the next visit', async ({ page }) => {
  const world = writeFolder(groundOf('minecraft:lime_concrete'));
  await open(page, world);
  await open(page, fileOf('red.zip', zipped(limeAs(RED))));
  expect(await groundHue(page)).toBe('red');
  await (await dragIn(page, writeFolder(withJson(limeAs(BLUE)), 'blue')))();
  await expect(page.getByText('Added blue.')).toBeVisible();
  expect(await groundHue(page)).toBe('blue');

  await openTab(page, 'Packs');
  await page.getByRole('button', { name: 'Move blue down' }).click();
  expect(await groundHue(page)).toBe('red');
  await expectAccessible(page);

  await page.reload();
  await open(page, world);
  expect(await groundHue(page)).toBe('red');
  if (!(await page.getByRole('list', { name: 'Packs' }).isVisible())) await openTab(page, 'Packs');
  await page.getByRole('button', { name: 'Turn red.zip off' }).click();
  expect(await groundHue(page)).toBe('blue');
  await page.getByRole('button', { name: 'Remove blue' }).click();
  expect(await groundHue(page)).toBe('green');
});

test("a mod's block is drawn from its jar or by a mapping, and keeps its true state", async ({ page }) => {
  const messages = () => page.evaluate(() => lodescope.problems().map(({ message }) => message));
  await open(page, groundOf('mod:thing[age=1]'));
  expect(await page.evaluate(() => lodescope.problems())).toMatchObject([{ blocks: ['mod:thing'] }]);
  await openTab(page, 'Packs');
  await page.getByText('Mappings', { exact: true }).click();
  await expect(page.locator('datalist option')).toHaveAttribute('value', 'mod:thing');
  const inner = zipped({ 'fabric.mod.json': {}, ...cubeBlock('mod:thing', RED) });
  await open(page, fileOf('mod.jar', zipped({ 'fabric.mod.json': {}, 'META-INF/jars/inner.jar': inner })));
  expect([await groundHue(page), await messages()]).toEqual(['red', []]);

  const mappings = [{ from: 'mod:thing', to: 'blue_concrete' }];
  await open(page, fileOf('mappings.json', { format: 'lodescope-mappings', version: 1, mappings }));
  expect(await groundHue(page)).toBe('blue');

  await page.getByLabel('Draw this').fill('mod:thing[age=1]');
  await page.getByLabel('As that').fill('lime concrete!');
  await page.getByLabel('As that').press('Enter');
  await expect(page.getByRole('alert')).toContainText('is not a block');
  await page.getByLabel('As that').fill('lime_concrete');
  await page.getByLabel('As that').press('Enter');
  expect(await groundHue(page)).toBe('green');
  await expectAccessible(page);
  expect(await page.evaluate(() => lodescope.blockAt(8, 0, 8))).toMatchObject({ state: 'mod:thing[age=1]' });
});

test("a world's data pack colours its biome, and a broken model gets one warning", async ({ page }) => {
  const biome = { temperature: 1, downfall: 1, effects: { grass_color: 0xff2020 } };
  const dataPack = zipped({ ...PACK_META, 'data/my/worldgen/biome/embers.json': biome });
  await open(page, {
    ...groundOf('minecraft:grass_block[snowy=false]', 'my:embers'),
    'datapacks/embers.zip': dataPack,
  });
  expect(await groundHue(page)).toBe('red');

  const model = 'assets/minecraft/models/block/grass_block.json';
  await open(page, fileOf('broken.zip', zipped({ ...cubeBlock('minecraft:grass_block', BLUE), [model]: '{' })));
  expect(await groundHue(page)).toBe('red');
  expect(await page.evaluate(() => lodescope.problems())).toMatchObject([
    { severity: 'warning', file: `broken.zip/${model}` },
  ]);
});
