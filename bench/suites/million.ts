import { execFileSync } from 'node:child_process';
import { atMost, type Bench } from '../bench';
import { timeWholeWorld, wholeWorldCamera } from '../views';
import { canTile, makeWorld } from '../worlds';

/** A world of 16 times as many regions is compared with it. */
const SIDE = Number(process.env.LODESCOPE_BENCH_SIDE ?? 8);
const SAMPLE_EVERY_MS = 500;

/** Resident bytes of the largest tab, which holds its workers too, and of the process that draws for it. */
async function watchMemory(bench: Bench): Promise<() => { tab: number; gpu: number }> {
  const session = await bench.browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const largestOf = (type: string): number => {
    const ids = processInfo.filter((process) => process.type === type).map(({ id }) => id);
    const sizes = execFileSync('ps', ['-o', 'rss=', '-p', ids.join()], { encoding: 'utf8' });
    return Math.max(...sizes.trim().split(/\s+/).map(Number)) * 1024;
  };
  const peak = { tab: 0, gpu: 0 };
  const sample = (): void => {
    peak.tab = Math.max(peak.tab, largestOf('renderer'));
    peak.gpu = Math.max(peak.gpu, largestOf('GPU'));
  };
  const timer = setInterval(sample, SAMPLE_EVERY_MS);
  return () => {
    clearInterval(timer);
    sample();
    return peak;
  };
}

async function wholeWorld(bench: Bench, side: number): Promise<{ ms: number; tab: number; gpu: number }> {
  const world = await makeWorld(bench.scratch, side);
  const page = await bench.viewer();
  await bench.stage(page, world);
  const stop = await watchMemory(bench);
  const ms = await timeWholeWorld(page, await wholeWorldCamera(world));
  const peak = stop();
  const { chunksRead } = await page.evaluate(() => window.lodescope.metrics());
  await page.context().close();
  bench.row(`${side * side} regions, whole world in view (${chunksRead} reads)`, `${(ms / 1000).toFixed(2)} s`);
  return { ms, ...peak };
}

export default async function million(bench: Bench): Promise<void> {
  if (!canTile || process.platform === 'win32') {
    bench.row('A million chunks, whole world in view', 'not run: it needs the corpus and ps');
    return;
  }
  const small = await wholeWorld(bench, SIDE);
  const { ms, tab, gpu } = await wholeWorld(bench, SIDE * 4);
  bench.row('  Time', `${(ms / small.ms).toFixed(1)}× that of ${SIDE * SIDE} regions`, atMost(ms / small.ms, 20, '×'));
  const figure = `${(tab / 1e6).toFixed(0)} + ${(gpu / 1e6).toFixed(0)} MB`;
  bench.row('  Peak memory of the tab and the GPU process', figure, atMost((tab + gpu) / 1e9, 1.5, ' GB'));
}
