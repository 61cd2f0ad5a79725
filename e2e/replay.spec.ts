import { join } from 'node:path';
import { Recorder } from '../src/demo/recording/recorder';
import { flatChunk, mcprOf, standingAt, walk } from '../test/replay/stories';
import { cameraOf, expectAccessible, lookFrom, open, openTab, pick, settled, writeFolder } from './support/page';
import { colourAt, hueOf, pictureOf } from './support/pixels';
import { expect, test } from './support/test';

test.use({ viewport: { width: 720, height: 400 } });

const seek = (page, ms) => page.evaluate((to) => lodescope.seek(to), ms);
const stateAt = (page, ...place) => page.evaluate(async (at) => (await lodescope.blockAt(...at))?.state, place);
const hueInMiddle = async (page) => hueOf(colourAt(await pictureOf(page)));

test('dragging the timeline builds and unbuilds, and keys and buttons play', async ({ page }) => {
  await open(page, join(writeFolder({ 'walk.mcpr': mcprOf(await walk()) }), 'walk.mcpr'));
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
  const keyframes = [0, 1].map((i) => ({
    time: i * 1000,
    properties: { timestamp: i * 10_000, 'camera:position': [i * 10, 70, 0], 'camera:rotation': [0, 30, 0] },
  }));
  const timelines = JSON.stringify({ Flight: [{ keyframes }, { keyframes }] });
  await open(
    page,
    join(writeFolder({ 'walk.mcpr': mcprOf(await walk(), { 'timelines.json': timelines }) }), 'walk.mcpr'),
  );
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

test('a server folder gets a chooser, and a recording that cannot play says why', async ({ page }) => {
  const recorder = await Recorder.start();
  recorder.chunk(0, 0, flatChunk(recorder, 'gold_block'));
  recorder.time = 9000;
  recorder.respawn('minecraft:hub');
  recorder.chunk(0, 0, flatChunk(recorder, 'glass'));
  recorder.spawnPlayer(1, 'A', standingAt(8, 8));
  const files = {
    'players/u/two worlds.mcpr': mcprOf(recorder),
    'chunks/newer.mcpr': mcprOf(await walk(), { 'metaData.json': '{"protocol":4242}' }),
  };
  const folder = writeFolder(files, 'recordings');
  await pick(page, folder);
  await page.getByRole('button', { name: /two worlds/ }).click();
  await settled(page);
  await page.evaluate(() => lodescope.setDimension('minecraft:hub'));
  expect(await stateAt(page, 0, 60, 0)).toBe('minecraft:glass');
  await pick(page, join(folder, 'chunks/newer.mcpr'));
  await expect(page.getByRole('alert')).toContainText('protocol 4242');
  await seek(page, 0);
  expect(await stateAt(page, 0, 60, 0)).toBe('minecraft:gold_block');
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
