import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { cameraOf, expectAccessible, lookFrom, open, openTab, settled, writeFolder } from '../support/page';
import { pictureOf } from '../support/pixels';
import { expect, test } from '../support/test';
import { difference, framesOf, probe, renderVideo } from '../support/video';
import { smallWorld } from '../support/worlds';

const SIZE = { width: 160, height: 90 };
const viewAt = (share) => ({ x: 10 + 40 * share, y: 30, z: -10, yaw: 0, pitch: 25 });
const setPath = (page, path) => page.evaluate((keyframes) => lodescope.setCameraPath(keyframes), path);
const setFlight = (page, at) =>
  setPath(page, [
    { at: 0, ...viewAt(0) },
    { at, ...viewAt(1) },
  ]);
const button = (page, name) => page.getByRole('button', { name, exact: typeof name === 'string' });
const marks = (page) => button(page, /^Keyframe \d/);

async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent('download', { timeout: 200_000 }), action()]);
  const path = test.info().outputPath(download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

async function openDialog(page, size = '640×360') {
  await openTab(page, 'Video');
  await page.getByRole('tabpanel').getByRole('button', { name: 'Save video' }).click();
  await page.getByRole('dialog').getByLabel('Size').selectOption(size);
}

async function openWalk(page) {
  const folder = test.info().outputPath('recordings');
  mkdirSync(folder, { recursive: true });
  const env = { ...process.env, NODE_OPTIONS: '' };
  execFileSync(process.execPath, ['--import', 'tsx', 'e2e/support/write-recordings.ts', folder], { env });
  await open(page, join(folder, 'walk.mcpr'));
}

test('a path is edited on a narrow screen, undone, and kept for its world', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 600 });
  const world = writeFolder(smallWorld());
  await open(page, world);
  for (const [index, share] of [0, 0.5, 1].entries()) {
    await lookFrom(page, viewAt(share));
    await page.keyboard.press('v');
    await expect(marks(page)).toHaveCount(index + 1);
  }
  await marks(page).nth(1).click();
  await expect.poll(() => cameraOf(page)).toEqual(viewAt(0.5));
  await page.mouse.down();
  await page.mouse.move(90, (await marks(page).nth(1).boundingBox()).y, { steps: 3 });
  await page.mouse.up();
  await expect(marks(page).nth(1)).toHaveAccessibleName(/at 0:01/);
  await page.keyboard.press('Delete');
  await expect(marks(page)).toHaveCount(2);
  await page.keyboard.press('z');
  await page.keyboard.press('Control+z');
  await expect(marks(page).nth(1)).toHaveAccessibleName('Keyframe 2, at 0:03.00');

  await lookFrom(page, { x: 30, y: 30, z: -70, yaw: 0, pitch: 0 });
  await page.mouse.move(195, 300);
  await page.mouse.down();
  await page.mouse.move(195, 250, { steps: 2 });
  await page.mouse.up();
  await expectAccessible(page);
  await page.screenshot({ path: test.info().outputPath('narrow.png') });

  await page.setViewportSize({ width: 800, height: 500 });
  await page.reload();
  await open(page, world);
  await openTab(page, 'Video');
  await marks(page).nth(1).click();
  // 50 of 600 pixels, 60 blocks away, at 70°.
  await expect.poll(async () => (await cameraOf(page)).y).toBeCloseTo(37, 0);
});

test('one click makes an orbit, which plays', async ({ page }) => {
  await page.setViewportSize({ width: 700, height: 400 });
  await open(page, smallWorld());
  await lookFrom(page, { x: 32, y: 29, z: 2, yaw: 0, pitch: 30 });
  await page.mouse.click(350, 200);
  await settled(page);
  await openTab(page, 'Video');
  await button(page, 'Orbit the selection').click();
  await page.getByLabel('Time in the video').fill('6000');
  // Half way round a block 34 ahead.
  await expect.poll(async () => (await cameraOf(page)).z).toBeCloseTo(71, 0);
  await button(page, 'Play the path').click();
  await expect.poll(async () => (await cameraOf(page)).z).toBeLessThan(60);
});

test('without an encoder the frames are PNGs, which equal screenshots', async ({ page }) => {
  await page.addInitScript(() => delete window.VideoEncoder);
  await open(page, smallWorld());
  await setFlight(page, 100);
  await openDialog(page);
  await expect(page.getByRole('dialog')).toContainText('cannot encode');
  await expectAccessible(page);
  const zip = await downloaded(page, () => button(page, 'Save as Zip of PNGs').click());
  const { BlobReader, ZipReader } = await import('@zip.js/zip.js');
  const entries = await new ZipReader(new BlobReader(new Blob([readFileSync(zip)])), {
    useWebWorkers: false,
  }).getEntries();
  expect(entries.map(({ filename }) => filename)).toEqual([0, 1, 2].map((i) => `frame-00000${i}.png`));
  await lookFrom(page, viewAt(2 / 3));
  const frame = PNG.sync.read(Buffer.from(await entries[2].arrayBuffer()));
  expect(difference(frame.data, (await pictureOf(page, { width: 640, height: 360 })).data)).toBeLessThan(0.01);
});

test('a long video goes to disk as it is made, and Cancel leaves no half of one', async ({ page }) => {
  await page.addInitScript(() => {
    window.picked = async () => (await navigator.storage.getDirectory()).getFileHandle('picked', { create: true });
    window.showSaveFilePicker = picked;
  });
  await open(page, smallWorld());
  await setFlight(page, 600_000);
  await openDialog(page);
  await button(page, /^Save as/).click();
  await expect(page.getByRole('dialog')).toContainText(/of 18000, [\d:]+ left/, { timeout: 60_000 });
  await button(page, 'Cancel').click();
  await settled(page);
  expect(await page.evaluate(async () => (await (await picked()).getFile()).size)).toBe(0);
  expect((await pictureOf(page)).width).toBe(800);
});

test('WebM with motion blur smears what moves', async ({ page }) => {
  await open(page, smallWorld());
  await setPath(page, [
    { at: 0, ...viewAt(0.5) },
    { at: 60, ...viewAt(0.5), yaw: 60 },
  ]);
  await openDialog(page);
  await page.getByRole('dialog').getByText('WebM').click();
  await page.getByRole('switch', { name: 'Motion blur' }).check();
  const video = await downloaded(page, () => button(page, 'Save as WebM').click());
  expect(probe(video)).toMatchObject({ codec: 'vp9', frames: 2, seconds: expect.closeTo(2 / 30) });
  const sum = new Float32Array(640 * 360 * 4);
  let sharp = null;
  for (let sample = 0; sample < 8; sample++) {
    await lookFrom(page, { ...viewAt(0.5), yaw: (sample / 16) * (1000 / 30) });
    const { data } = await pictureOf(page, { width: 640, height: 360 });
    sharp ??= data;
    for (const [at, value] of data.entries()) sum[at] += value / 8;
  }
  const [frame] = framesOf(video);
  expect(difference(frame, sum)).toBeLessThan(difference(frame, sharp) / 1.5);
});

test('Fancy gives the same frames twice, with no timer and no animation frame', async ({ page }) => {
  await page.setViewportSize({ width: 320, height: 200 });
  await open(page, smallWorld());
  await page.evaluate(() => lodescope.setSettings({ quality: 'FANCY' }));
  await setPath(page, [
    { at: 0, ...viewAt(0) },
    { at: 1000, ...viewAt(0.2), roll: 40 },
  ]);
  const first = framesOf(await renderVideo(page, { ...SIZE, fps: 2 }));
  await lookFrom(page, viewAt(0.1));
  // As in a tab that has long been hidden. The muxer waits for one timer, after the last frame.
  await page.evaluate(() => {
    const [{ setTimeout }, { flush }] = [window, VideoEncoder.prototype];
    Object.assign(window, { setTimeout: () => 0, requestAnimationFrame: () => 0 });
    VideoEncoder.prototype.flush = function () {
      window.setTimeout = setTimeout;
      return flush.call(this);
    };
  });
  const second = framesOf(await renderVideo(page, { ...SIZE, fps: 2 }, 'again'));
  expect(second.map((frame, i) => difference(frame, first[i]))).toEqual([0, 0]);
});

test("a recording's video shows its moments, and its path follows a player and goes into a copy", async ({ page }) => {
  await openWalk(page);
  const above = { x: 5, y: 72, z: 8, yaw: 0, pitch: 90 };
  await setPath(page, [
    { at: 0, ...above, recordingAt: 1000 },
    { at: 1000, ...above, recordingAt: 9000 },
  ]);
  const frames = framesOf(await renderVideo(page, { ...SIZE, fps: 4 }));
  await page.evaluate(() => lodescope.seek(5000));
  await lookFrom(page, above);
  const { data } = await pictureOf(page, SIZE);
  const differences = frames.map((frame) => difference(frame, data));
  expect(differences[2]).toBe(Math.min(...differences));
  expect(differences[2]).toBeLessThan(3);

  await openTab(page, 'Video');
  await marks(page).first().click();
  await page.getByLabel('Follow, until').selectOption({ index: 1 });
  await settled(page);
  await page.getByLabel('Time in the video').fill('500');
  // The player walks a block a second.
  await expect.poll(async () => (await cameraOf(page)).x).toBeCloseTo(9, 0);

  await page.getByLabel('Path', { exact: true }).selectOption({ label: 'Flight' });
  await marks(page).last().click();
  await page.getByLabel('Roll').fill('30');
  const copy = await downloaded(page, () => button(page, 'Save a copy for ReplayMod').click());
  await open(page, copy);
  await page.getByRole('combobox', { name: 'Camera' }).selectOption({ label: 'Camera path' });
  await marks(page).last().click();
  await expect(page.getByLabel('Roll')).toHaveValue('30');
});
