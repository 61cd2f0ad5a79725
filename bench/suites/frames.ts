import { join } from 'node:path';
import { type Browser, chromium, type Page } from '@playwright/test';
import { startDisplay } from '../../e2e/support/browsers/display';
import { buildPastRelease, RELEASE_0_1_0 } from '../../e2e/support/past-release';
import { chromiumOptions, MESA } from '../../scripts/chromium';
import type { Camera } from '../../src/voxel/camera';
import { atMost, type Bench, median, SMALL_CANVAS, serve, urlOf } from '../bench';
import { COUNT_FRAMES, type FrameTime, framesToSettle, timeLoading, timeMovingFrames } from '../frames/in-page';
import { makeMosaic } from '../worlds';

const CANVAS = { width: 1280, height: 720 };
const VIEWS: Record<string, Camera> = {
  'near the ground': { x: 0, y: 110, z: 0, yaw: 135, pitch: 10 },
  'from above': { x: 0, y: 1500, z: 0, yaw: 135, pitch: 65 },
};
/** The two versions take turns, so that a change in the machine's load falls on both. */
const FAST_TURNS = 2;
const FAST_FRAMES = 3;
/** The first of them draws every shadow map, and is reported apart. */
const FANCY_FRAMES = 7;

const meanMs = (times: FrameTime[]): number => times.reduce((sum, { ms }) => sum + ms, 0) / times.length;
const ratio = (now: number, before: number, unit: string): string =>
  `${(now / before).toFixed(2)}×: ${now.toFixed(0)} and ${before.toFixed(0)} ${unit}`;

/** A page with the world staged, and too little of the sample loaded to matter. */
async function stagedPage(bench: Bench, browser: Browser, url: string, world: string, quality: string): Promise<Page> {
  const page = await (await browser.newContext({ viewport: SMALL_CANVAS, serviceWorkers: 'block' })).newPage();
  await page.addInitScript(COUNT_FRAMES);
  await page.goto(url);
  await framesToSettle(page, { viewDistance: 2, quality });
  await bench.stage(page, world);
  // The interface is composited in software too, and is not what is measured.
  await page.addStyleTag({ content: 'body { visibility: hidden }' });
  await page.setViewportSize(CANVAS);
  await framesToSettle(page, { quality: 'FAST' });
  return page;
}

async function load(page: Page, quality: string): ReturnType<typeof timeLoading> {
  await page.evaluate(`lodescope.setSettings({ viewDistance: 512, quality: '${quality}' })`);
  return timeLoading(page, VIEWS['near the ground']);
}

async function compareFrames(bench: Bench, driver: string, release: Page, current: Page): Promise<void> {
  for (const [name, camera] of Object.entries(VIEWS)) {
    const [before, fast]: FrameTime[][] = [[], []];
    for (let turn = 0; turn < FAST_TURNS; turn++) {
      for (const [page, times] of [
        [release, before],
        [current, fast],
      ] as const) {
        if (turn === 0) await page.evaluate(`lodescope.setCamera(${JSON.stringify(camera)}), lodescope.settled()`);
        times.push(...(await timeMovingFrames(page, camera, FAST_FRAMES)));
        await page.evaluate('lodescope.settled()');
      }
    }
    await current.evaluate(`lodescope.setSettings({ quality: 'FANCY' })`);
    const [first, ...fancy] = await timeMovingFrames(current, camera, FANCY_FRAMES);
    await framesToSettle(current, { quality: 'FAST' });
    const [beforeMs, fastMs, fancyMs] = [before, fast, fancy].map(meanMs);
    const mainThreadMs = median(fancy.map((time) => time.mainThreadMs));
    bench.row(
      `${driver}, ${name}: Fast against 0.1.0`,
      ratio(fastMs, beforeMs, 'ms'),
      atMost(fastMs / beforeMs, 1, '×'),
    );
    bench.row('  Fancy, moving, against Fast', ratio(fancyMs, fastMs, 'ms'), atMost(fancyMs / fastMs, 2.5, '×'));
    bench.row('  its first frame, with every shadow map', ratio(first.ms, fastMs, 'ms'));
    bench.row('  its main thread, median', `${mainThreadMs.toFixed(1)} ms`, atMost(mainThreadMs, 4, ' ms'));
  }
}

async function measureTargets(bench: Bench, page: Page): Promise<void> {
  await page.setViewportSize(SMALL_CANVAS);
  await framesToSettle(page, { viewDistance: 4, quality: 'FANCY' });
  await page.evaluate('lodescope.setCamera({ y: 80, pitch: 20 }), lodescope.settled()');
  const frames = await framesToSettle(page, { quality: 'CINEMATIC' });
  bench.row('Frames until Cinematic settles', String(frames), atMost(frames, 64));
  await framesToSettle(page, { quality: 'FAST' });
  await page.setViewportSize({ width: 1920, height: 1080 });
  const bytesOf = async (quality: string): Promise<number> => {
    await framesToSettle(page, { quality });
    return page.evaluate('lodescope.metrics().gpuBytes');
  };
  const [fast, fancy] = [await bytesOf('FAST'), await bytesOf('FANCY')];
  const megabytes = (fancy - fast) / 1e6;
  bench.row("Fancy's targets at 1920×1080", `${megabytes.toFixed(1)} MB`, atMost(megabytes, 150, ' MB'));
}

/** The quality presets, on both software drivers. LODESCOPE_RELEASE names a built `dist` of 0.1.0, to spare building it. */
export default async function frames(bench: Bench): Promise<void> {
  const world = bench.ownWorld ?? (await makeMosaic(bench.scratch, 8));
  const releaseSite = await serve(join(process.env.LODESCOPE_RELEASE ?? buildPastRelease(RELEASE_0_1_0), 'site'));
  const display = await startDisplay();
  // On a busy machine a software frame can take so long that the browser would take the driver for hung.
  const mesa = await chromium.launch({
    ...chromiumOptions([...MESA, '--disable-gpu-watchdog']),
    headless: false,
    env: display.env,
  });
  try {
    for (const [driver, browser] of Object.entries({ Mesa: mesa, SwiftShader: bench.browser })) {
      const release = await stagedPage(bench, browser, urlOf(releaseSite), world, 'FAST');
      const current = await stagedPage(bench, browser, bench.siteUrl, world, 'FANCY');
      const [before, fast] = [await load(release, 'FAST'), await load(current, 'FAST')];
      const slowing = fast.settledMs / before.settledMs;
      bench.row(
        `${driver}: loading, Fast against 0.1.0`,
        ratio(fast.settledMs, before.settledMs, 'ms'),
        atMost(slowing, 1.1, '×'),
      );
      await compareFrames(bench, driver, release, current);
      for (const page of [release, current]) await page.context().close();
      if (browser !== mesa) continue;
      const page = await stagedPage(bench, browser, bench.siteUrl, world, 'FANCY');
      const fancy = await load(page, 'FANCY');
      bench.row(
        `${driver}: loading, Fancy against Fast, to the last chunk`,
        ratio(fancy.readMs, fast.readMs, 'ms'),
        atMost(fancy.readMs / fast.readMs, 1.1, '×'),
      );
      bench.row('  to settled(), with its refining frames', ratio(fancy.settledMs, fast.settledMs, 'ms'));
      await measureTargets(bench, page);
      await page.context().close();
    }
  } finally {
    await Promise.all([mesa.close(), releaseSite.close()]);
    await display.stop();
  }
}
