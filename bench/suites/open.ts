import type { Page } from '@playwright/test';
import { atMost, type Bench, median, SMALL_CANVAS } from '../bench';
import { TIME_FIRST_TERRAIN, timeWholeWorld, wholeWorldCamera } from '../views';
import { regionsOf } from '../worlds';

const HD = { width: 1280, height: 720 };
const FRAMES = 25;

async function frameTimes(page: Page): Promise<number[]> {
  const times: number[] = [];
  for (let frame = 1; frame <= FRAMES; frame++) {
    const ms = await page.evaluate(async (turn) => {
      window.lodescope.setCamera({ yaw: 180 + turn });
      await window.lodescope.settled();
      return window.lodescope.metrics().frameCpuMs;
    }, frame / 10);
    times.push(ms);
  }
  return times;
}

export default async function open(bench: Bench): Promise<void> {
  const world = await bench.world(8);
  const baseline = await bench.baseline(world);
  bench.row(`Baseline for ${baseline.chunks} chunks`, `${(baseline.ms / 1000).toFixed(2)} s`);

  const page = await bench.viewer();
  await bench.stage(page, world);
  const ms = await timeWholeWorld(page, await wholeWorldCamera(world));
  const { chunksRead } = await page.evaluate(() => window.lodescope.metrics());
  const share = ms / baseline.ms;
  const figure = `${(ms / 1000).toFixed(2)} s, ${share.toFixed(2)} of the baseline`;
  bench.row(`Cold open to a settled whole world (${chunksRead} reads)`, figure, atMost(share, 0.25));

  await page.setViewportSize(HD);
  await page.evaluate(() => window.lodescope.settled());
  const frameMs = median(await frameTimes(page));
  const { drawCalls, gpuBytes, quadsDrawn } = await page.evaluate(() => window.lodescope.metrics());
  bench.row('That view at 1280×720: draw calls', `${drawCalls}, for ${quadsDrawn} quads`, atMost(drawCalls, 100));
  bench.row('  GPU buffers', `${(gpuBytes / 1e6).toFixed(1)} MB`, atMost(gpuBytes / 1e6, 150, ' MB'));
  bench.row('  Main thread', `${frameMs.toFixed(2)} ms a frame`, atMost(frameMs, 4, ' ms'));
  await page.context().close();

  for (const viewport of [SMALL_CANVAS, HD]) {
    for (const folder of new Set([await bench.world(2), await bench.world(32)])) {
      const fresh = await bench.viewer(viewport);
      await bench.stage(fresh, folder);
      const firstMs = await fresh.evaluate<number>(TIME_FIRST_TERRAIN);
      const label = `First terrain on screen, ${(await regionsOf(folder)).length} regions, ${viewport.width}×${viewport.height}`;
      bench.row(label, `${firstMs.toFixed(0)} ms`, atMost(firstMs, 1000, ' ms'));
      await fresh.context().close();
    }
  }
}
