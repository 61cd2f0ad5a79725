import { atLeast, atMost, type Bench } from '../bench';
import { timeWholeWorld, wholeWorldCamera } from '../views';
import { regionsOf } from '../worlds';

const SIDE = Number(process.env.LODESCOPE_BENCH_SIDE ?? 8);

export default async function reopen(bench: Bench): Promise<void> {
  const world = await bench.world(SIDE);
  const camera = await wholeWorldCamera(world);
  const page = await bench.viewer();
  const visit = async (): Promise<{ ms: number; chunksRead: number }> => {
    await bench.stage(page, world);
    const ms = await timeWholeWorld(page, camera);
    return { ms, chunksRead: await page.evaluate(() => window.lodescope.metrics().chunksRead) };
  };
  const cold = await visit();
  // A new page with new workers: only what the browser has stored is left.
  await page.reload();
  await page.evaluate(() => window.lodescope.setSettings({ viewDistance: 8 }));
  await page.evaluate(() => window.lodescope.settled());
  const again = await visit();
  await page.context().close();

  const seconds = (ms: number): string => `${(ms / 1000).toFixed(2)} s`;
  const [speed, share] = [cold.ms / again.ms, (again.chunksRead / cold.chunksRead) * 100];
  bench.row(`Cold open of ${(await regionsOf(world)).length} regions, whole world in view`, seconds(cold.ms));
  bench.row('Reopening it', `${seconds(again.ms)}, ${speed.toFixed(1)}× faster`, atLeast(speed, 5, '×'));
  bench.row(
    '  Chunks decoded',
    `${again.chunksRead} of ${cold.chunksRead}, ${share.toFixed(2)}%`,
    atMost(share, 2, '%'),
  );
}
