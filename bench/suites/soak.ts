import type { Page } from '@playwright/test';
import type { Camera } from '../../src/voxel/camera';
import { atLeast, atMost, type Bench, median } from '../bench';
import { wholeWorldCamera } from '../views';
import { canTile, makeMosaic, regionsOf } from '../worlds';

const OPENINGS = Number(process.env.LODESCOPE_SOAK_OPENINGS ?? 100);
/** In chunks. 4096 takes in the whole world. */
const VIEW_DISTANCE = Number(process.env.LODESCOPE_SOAK_DISTANCE ?? 32);
/** So that openings meet both an empty cache and a filled one. */
const OPENINGS_PER_PROFILE = 10;
const IDLE_MS = 120_000;

/** Resolves to `done`, or to the name of the call that was waiting when no chunk had been read for `IDLE_MS`. */
const opening = (camera: Camera): string => `(async () => {
  let [waiting, read, readAt, timer] = ['open', -1, 0, 0];
  const idle = new Promise((resolve) => {
    timer = setInterval(() => {
      const { chunksRead } = lodescope.metrics();
      if (chunksRead !== read) [read, readAt] = [chunksRead, performance.now()];
      else if (performance.now() - readAt > ${IDLE_MS}) resolve(waiting);
    }, 1000);
  });
  const poll = async () => {
    while (waiting !== 'blockAt') {
      await lodescope.blockAt(${camera.x}, 64, ${camera.z});
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  };
  const run = async () => {
    const [opened, polled] = [lodescope.open(staged), poll()];
    await opened;
    lodescope.setSettings({ viewDistance: ${VIEW_DISTANCE} });
    lodescope.setCamera(${JSON.stringify(camera)});
    waiting = 'screenshot';
    await lodescope.screenshot();
    waiting = 'settled';
    await lodescope.settled();
    waiting = 'blockAt';
    await polled;
    return lodescope.metrics().quadsDrawn > 0 ? 'done' : 'nothing drawn';
  };
  return Promise.race([run(), idle]).finally(() => clearInterval(timer));
})()`;

/** Every second profile has one worker thread, whose few places other calls fill most easily. */
async function profile(bench: Bench, world: string, index: number): Promise<Page> {
  const page = await bench.viewer({ width: 640, height: 360 });
  if (index % 2 === 1) {
    await page.addInitScript("Object.defineProperty(navigator, 'hardwareConcurrency', { value: 1 })");
    await page.reload({ timeout: 0 });
  }
  await bench.stage(page, world);
  return page;
}

/** Opens a world of 1,024 regions again and again, each time at another place, and counts the openings that finish. */
export default async function soak(bench: Bench): Promise<void> {
  if (!bench.ownWorld && !canTile) return bench.row('Openings in a row', 'not run: it needs the corpus, or a world');
  const world = bench.ownWorld ?? (await makeMosaic(bench.scratch, 32));
  const [regions, above] = [await regionsOf(world), await wholeWorldCamera(world)];
  const seconds: number[] = [];
  let [page, failure, errors]: [Page | null, string, number] = [null, '', 0];
  for (let index = 0; index < OPENINGS && !failure; index++) {
    if (!page || index % OPENINGS_PER_PROFILE === 0) {
      await page?.context().close();
      page = await profile(bench, world, index / OPENINGS_PER_PROFILE);
    }
    const { x, z } = regions[(index * 37) % regions.length];
    const start = performance.now();
    const outcome = await page.evaluate<string>(opening({ ...above, x: x * 512 + 256, z: z * 512 + 256 }));
    if (outcome === 'done') seconds.push((performance.now() - start) / 1000);
    else failure = `, then: ${outcome}`;
    const problems = await page.evaluate(() => window.lodescope.problems());
    errors += problems.filter(({ severity }) => severity === 'error').length;
    if (!failure && seconds.length % OPENINGS_PER_PROFILE === 0) console.log(`  ${seconds.length} finished`);
  }
  await page?.context().close();
  const label = `Openings in a row, ${regions.length} regions, view distance ${VIEW_DISTANCE}`;
  bench.row(label, `${seconds.length} finished${failure}`, atLeast(seconds.length, OPENINGS));
  bench.row('  Errors reported', String(errors), atMost(errors, 0));
  if (seconds.length > 0) {
    bench.row('  Time of one', `${median(seconds).toFixed(1)} s, at most ${Math.max(...seconds).toFixed(1)} s`);
  }
}
