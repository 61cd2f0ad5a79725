import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cameraOf, expectAccessible, lookFrom, open, openTab, pick, settled, writeFolder } from './support/page';
import { colourAt, hueOf, pictureOf } from './support/pixels';
import { expect, test } from './support/test';
import { ABOVE, inFolder, smallWorld } from './support/worlds';

test.use({ viewport: { width: 720, height: 400 } });

let recordings: string;
test.beforeAll(() => {
  recordings = mkdtempSync(join(tmpdir(), 'lodescope-recordings-'));
  execFileSync(process.execPath, ['--import', 'tsx', 'e2e/support/write-recordings.ts', recordings], {
    env: { ...process.env, NODE_OPTIONS: '' },
  });
});
test.afterAll(() => rmSync(recordings, { recursive: true }));

const pathOf = (name) => join(recordings, `${name}.mcpr`);
const bytesOf = (name) => readFileSync(pathOf(name));
const seek = (page, ms) => page.evaluate((to) => lodescope.seek(to), ms);
const stateAt = (page, ...place) => page.evaluate(async (at) => (await lodescope.blockAt(...at))?.state, place);
const hueInMiddle = async (page) => hueOf(colourAt(await pictureOf(page)));

test('dragging the timeline builds and unbuilds, and keys and buttons play', async ({ page }) => {
  await open(page, pathOf('walk'));
  const clock = page.getByTestId('replay-time');
  await expect(clock).toHaveText('0:00.00');
  await lookFrom(page, { x: 7.5, y: 67, z: 6.5, yaw: 0, pitch: 90 });
  expect(await hueInMiddle(page)).toBe('none');

  const { x, y, width, height } = await page.getByRole('slider', { name: 'Time in the recording' }).boundingBox();
  const dragTo = (share) => page.mouse.move(x + width * share, y + height / 2, { steps: 3 });
  await dragTo(0.1);
  await page.mouse.down();
  await dragTo(0.85);
  await expect(clock).toHaveText(/0:08\.[45]/);
  await settled(page);
  expect(await hueInMiddle(page)).toBe('red');
  await expect(page.getByRole('list', { name: 'Recent chat' })).toHaveText('<img src=x onerror=alert(1)> half way');
  await dragTo(0.25);
  await page.mouse.up();
  await settled(page);
  expect(await hueInMiddle(page)).toBe('none');
  expect([await stateAt(page, 2, 64, 6), await stateAt(page, 3, 64, 6)]).toEqual([
    'minecraft:red_wool',
    'minecraft:air',
  ]);

  await seek(page, 2950);
  await page.keyboard.press('.');
  await expect(clock).toHaveText('0:03.00');
  expect(await page.evaluate(() => lodescope.entities())).toEqual([
    { id: 1, type: 'player', x: 3, y: 64, z: 8 },
    { id: 2, type: 'sheep', x: 4, y: 64, z: 12 },
  ]);
  await page.getByLabel('Speed').selectOption('16');
  await page.getByRole('button', { name: 'Play', exact: true }).click();
  await expect(clock).toHaveText('0:10.00');
  await page.keyboard.press('r');
  await page.keyboard.press('k');
  await expect(clock).toHaveText('0:00.00');
  await openTab(page, 'Replay');
  await expectAccessible(page);
});

test('the camera follows, looks through the player and flies a path', async ({ page }) => {
  await open(page, pathOf('walk'));
  const start = await cameraOf(page);
  await seek(page, 6000);
  expect((await cameraOf(page)).x - start.x).toBeCloseTo(6, 0);
  const choose = async (label) => {
    await page.getByRole('combobox', { name: 'Camera' }).selectOption({ label });
    await settled(page);
    return cameraOf(page);
  };
  expect(await choose('First person')).toMatchObject({ y: expect.closeTo(65.62), z: 8, yaw: 270 });
  expect(await choose('Flight')).toMatchObject({ x: expect.closeTo(6), pitch: 30 });
  await lookFrom(page, { x: 4, y: 67, z: 12, pitch: 90 });
  await expect(page.getByTestId('replay-time')).toHaveText('0:06.00');
  // The sheep's wool is far brighter than the stone.
  expect(colourAt(await pictureOf(page))[0]).toBeGreaterThan(200);
});

test("the server's resource pack applies while its recording is open", async ({ page }) => {
  const hues = [];
  for (const name of ['server pack', 'walk']) {
    await open(page, pathOf(name));
    await lookFrom(page, { x: -8, y: 67, z: -8, yaw: 0, pitch: 90 });
    hues.push(await hueInMiddle(page));
  }
  expect(hues).toEqual(['red', 'none']);
});

test('a Flashback recording seeks, and has its markers and the path that lies beside it', async ({ page }) => {
  const names = readdirSync(recordings).filter((name) => !name.endsWith('.mcpr'));
  await open(page, Object.fromEntries(names.map((name) => [name, readFileSync(join(recordings, name))])));
  const start = await cameraOf(page);
  await seek(page, 6000);
  expect((await cameraOf(page)).x - start.x).toBeCloseTo(6, 0);
  await page.getByRole('combobox', { name: 'Camera' }).selectOption({ label: 'Scene 1' });
  await settled(page);
  expect(await cameraOf(page)).toMatchObject({ x: expect.closeTo(4), pitch: 30 });
  await openTab(page, 'Replay');
  await page.getByRole('button', { name: 'Go to the place of Seventh' }).click();
  await expect(page.getByTestId('replay-time')).toHaveText('0:07.00');
  await lookFrom(page, { x: 7.5, y: 67, z: 6.5, yaw: 0, pitch: 90 });
  expect([await hueInMiddle(page), await stateAt(page, 8, 64, 6)]).toEqual(['red', 'minecraft:air']);
});

test('a server folder gets a chooser, and a recording that cannot play says why', async ({ page }) => {
  await pick(
    page,
    writeFolder(
      { 'players/u/two worlds.mcpr': bytesOf('two worlds'), 'chunks/newer.mcpr': bytesOf('newer') },
      'recordings',
    ),
  );
  await page.getByRole('button', { name: /two worlds/ }).click();
  await settled(page);
  await page.evaluate(() => lodescope.setDimension('minecraft:hub'));
  expect(await stateAt(page, 0, 60, 0)).toBe('minecraft:glass');
  await pick(page, pathOf('newer'));
  await expect(page.getByRole('alert')).toContainText('protocol 4242');
  await seek(page, 0);
  expect(await stateAt(page, 0, 60, 0)).toBe('minecraft:gold_block');
});

test('a world dropped with a recording fills the horizon', async ({ page }) => {
  await open(page, { ...inFolder('world', smallWorld()), 'walk.mcpr': bytesOf('walk') });
  await expect(page.getByTestId('replay-time')).toBeVisible();
  await lookFrom(page, { ...ABOVE, x: 48, z: 48 });
  expect([await hueInMiddle(page), await stateAt(page, 8, 60, 8)]).toEqual(['green', 'minecraft:stone']);
});

test('the sample recording plays over the sample world', async ({ page }) => {
  await page.goto('./');
  await page.evaluate(() => lodescope.setSettings({ viewDistance: 2 }));
  await page.getByRole('button', { name: 'Play a sample recording' }).click();
  await expect(page.getByRole('button', { name: 'Pause' })).toBeVisible({ timeout: 60_000 });
  await seek(page, 1e9);
  expect(await stateAt(page, 96, 90, 348)).toBe('minecraft:glowstone');
  expect(await stateAt(page, -900, 60, -900)).toMatch(/water/);
});
