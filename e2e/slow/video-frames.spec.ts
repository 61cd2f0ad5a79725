import { cameraOf, lookFrom, open } from '../support/page';
import { pictureOf } from '../support/pixels';
import { expect, test } from '../support/test';
import { difference, framesOf, probe, renderVideo } from '../support/video';
import { smallWorld } from '../support/worlds';

const SIZE = { width: 160, height: 90 };
const viewAt = (share) => ({ x: -20 + 40 * share, y: 40, z: -20, yaw: -70 + 80 * share, pitch: 10 + 30 * share });

test('a video has a frame for each exact time, and leaves the view as it was', async ({ page }) => {
  await open(page, smallWorld());
  const before = await cameraOf(page);
  await page.evaluate(
    (path) => lodescope.setCameraPath(path),
    [
      { at: 0, ...viewAt(0) },
      { at: 1000, ...viewAt(1) },
    ],
  );
  const video = await renderVideo(page, { ...SIZE, fps: 8 });
  expect(probe(video)).toMatchObject({ ...SIZE, frames: 8, seconds: expect.closeTo(1) });
  expect(await cameraOf(page)).toEqual(before);

  const frames = framesOf(video);
  for (const index of [0, 3, 7]) {
    await lookFrom(page, viewAt(index / 8));
    const { data } = await pictureOf(page, SIZE);
    const differences = frames.map((frame) => difference(frame, data));
    expect(differences[index]).toBe(Math.min(...differences));
    expect(differences[index]).toBeLessThan(3);
  }

  const refusals = await page.evaluate(() =>
    Promise.all(
      [{ width: 4000 }, { fps: 0 }, { signal: AbortSignal.abort() }].map((change) =>
        lodescope.renderVideo({ width: 160, height: 90, fps: 8, ...change }).catch(({ name }) => name),
      ),
    ),
  );
  expect(refusals).toEqual(['RangeError', 'RangeError', 'AbortError']);
});
