import type { Page } from '@playwright/test';
import { atMost, type Bench } from '../bench';

const SECONDS = 15;
const CORNER = 1750;
/** Steep enough that every pixel should be ground. */
const VIEW = { y: 150, yaw: -45, pitch: 62 };

/** Flies corner to corner at 330 blocks a second. With `samples`, counts the sky that shows through the ground. */
const fly = (samples: boolean): string => `(async () => {
  const pixels = async () => {
    const bitmap = await createImageBitmap(await lodescope.screenshot());
    const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
    context.drawImage(bitmap, 0, 0);
    return { width: bitmap.width, words: new Uint32Array(context.getImageData(0, 0, bitmap.width, bitmap.height).data.buffer) };
  };
  const at = (along) => lodescope.setCamera({ ...${JSON.stringify(VIEW)}, x: along, z: along });
  const facts = { frames: 0, withHoles: 0 };
  let sky;
  if (${samples}) {
    at(1e6);
    sky = (await pixels()).words;
  }
  at(-${CORNER});
  await lodescope.settled();
  console.timeStamp('take-off');
  for (const start = performance.now(); performance.now() - start < ${SECONDS * 1000}; facts.frames++) {
    at(${CORNER} * ((performance.now() - start) / ${SECONDS * 500} - 1));
    await new Promise(${samples} ? (resolve) => setTimeout(resolve, 200) : requestAnimationFrame);
    if (!${samples}) continue;
    const { width, words } = await pixels();
    // One pixel may have the sky's colour by chance, but not a square of four.
    if (words.some((_, i) => [0, 1, width, width + 1].every((step) => i + step < words.length && words[i + step] === sky[i + step]))) facts.withHoles++;
  }
  return facts;
})()`;

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  ts: number;
  dur?: number;
  tdur?: number;
}

/** The page's main-thread tasks that ran script during the flight. */
async function traceTasks(bench: Bench, page: Page): Promise<TraceEvent[]> {
  await bench.browser.startTracing(page, {
    categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline'],
  });
  await page.evaluate(fly(false));
  const events: TraceEvent[] = JSON.parse(String(await bench.browser.stopTracing())).traceEvents;
  const mark = events.find(({ name }) => name === 'TimeStamp');
  if (!mark) throw new Error('the trace has no take-off');
  const onMain = events.filter(({ pid, tid, ts }) => pid === mark.pid && tid === mark.tid && ts > mark.ts);
  const scripts = onMain.filter(({ name }) => name === 'FunctionCall' || name === 'RunMicrotasks');
  const runsScript = ({ ts, dur = 0 }: TraceEvent): boolean =>
    scripts.some((call) => call.ts >= ts && call.ts <= ts + dur);
  return onMain.filter((event) => event.name === 'RunTask' && (event.dur ?? 0) > 1000 && runsScript(event));
}

export default async function flight(bench: Bench): Promise<void> {
  const world = await bench.world(8);
  for (const samples of [false, true]) {
    const page = await bench.viewer();
    await bench.stage(page, world);
    await page.evaluate(() => window.lodescope.open(window.staged));
    if (samples) {
      const { frames, withHoles } = await page.evaluate<{ frames: number; withHoles: number }>(fly(true));
      bench.row('Sampled frames with a hole in the ground', `${withHoles} of ${frames}`, atMost(withHoles, 0));
    } else {
      const tasks = await traceTasks(bench, page);
      const longest = (key: 'dur' | 'tdur'): number => Math.max(0, ...tasks.map((task) => task[key] ?? 0)) / 1000;
      const over = tasks.filter(({ dur = 0 }) => dur > 16_000).length;
      bench.row(
        'Longest main-thread task, by the clock',
        `${longest('dur').toFixed(1)} ms, ${over} over 16`,
        atMost(longest('dur'), 16, ' ms'),
      );
      bench.row(
        "  by the thread's own CPU time",
        `${longest('tdur').toFixed(1)} ms`,
        atMost(longest('tdur'), 16, ' ms'),
      );
    }
    await page.context().close();
  }
}
