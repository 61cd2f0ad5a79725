import { readFileSync } from 'node:fs';
import { type Bench, median } from '../bench';

const SEEKS = 300;

export interface Played {
  firstFrameMs: number;
  forward: number[];
  backward: number[];
  /** The most that the page's process held, workers included. Null where that cannot be read. */
  peakBytes: number | null;
}

export async function peakResidentBytes(bench: Bench): Promise<number | null> {
  if (process.platform !== 'linux') return null;
  const session = await bench.browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  const peaks = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(({ id }) => 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1]));
  return Math.max(...peaks);
}

/** Steps through a recording tick by tick: the median time to fetch a moment and to draw it, and the draw calls. */
export async function stepInPage(
  bench: Bench,
  path: string,
): Promise<{ momentMs: number; frameMs: number; drawCalls: number }> {
  const page = await bench.viewer();
  await bench.stage(page, [path]);
  const steps = await page.evaluate(async () => {
    await window.lodescope.open(window.staged);
    const all = [];
    for (let tick = 20; tick < 50; tick++) {
      await window.lodescope.settled();
      const start = performance.now();
      await window.lodescope.seek(tick * 50);
      all.push({ momentMs: performance.now() - start, ...window.lodescope.metrics() });
    }
    return all;
  });
  await page.context().close();
  const middle = (key: 'momentMs' | 'frameCpuMs' | 'drawCalls'): number => median(steps.map((step) => step[key]));
  return { momentMs: middle('momentMs'), frameMs: middle('frameCpuMs'), drawCalls: middle('drawCalls') };
}

/** Opens a recording in the page, and once it is indexed seeks about in it while the terrain keeps loading. */
export async function playInPage(bench: Bench, path: string, durationMs: number): Promise<Played> {
  const page = await bench.viewer();
  await bench.stage(page, [path]);
  const firstFrameMs = await page.evaluate(async () => {
    const start = performance.now();
    await window.lodescope.open(window.staged);
    // The figures are those of the last frame, which may still be the sample's.
    do await new Promise(requestAnimationFrame);
    while (window.lodescope.metrics().chunksRead === 0 || window.lodescope.metrics().quadsDrawn === 0);
    return performance.now() - start;
  });
  const seeks = await page.evaluate(
    async ([duration, count]) => {
      await window.lodescope.seek(duration);
      await window.lodescope.settled();
      const times: Pick<Played, 'forward' | 'backward'> = { forward: [], backward: [] };
      for (let i = 0, last = duration, random = 1; i < count; i++) {
        random = (random * 48271) % 2147483647;
        const time = Math.floor((random / 2147483647) * duration);
        const start = performance.now();
        await window.lodescope.seek(time);
        times[time < last ? 'backward' : 'forward'].push(performance.now() - start);
        last = time;
        // As when the timeline is dragged: each seek meets the work that the last one caused.
        await new Promise((resolve) => setTimeout(resolve, 30));
      }
      await window.lodescope.settled();
      return times;
    },
    [durationMs, SEEKS],
  );
  const peakBytes = await peakResidentBytes(bench);
  await page.context().close();
  return { firstFrameMs, ...seeks, peakBytes };
}
