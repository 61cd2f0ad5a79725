import { atMost, type Bench, median, SMALL_CANVAS } from '../bench';
import { timeVideo, weighVideo } from '../video/in-page';

const OPTIONS = { ...SMALL_CANVAS, fps: 30 };
const ROUNDS = 3;

export default async function video(bench: Bench): Promise<void> {
  const page = await bench.viewer();
  await bench.stage(page, await bench.world(1));
  await page.evaluate(async () => {
    await window.lodescope.open(window.staged);
    window.lodescope.setSettings({ viewDistance: 16 });
    await window.lodescope.settled();
  });

  const rounds: Awaited<ReturnType<typeof timeVideo>>[] = [];
  while (rounds.length < ROUNDS) rounds.push(await page.evaluate(timeVideo, OPTIONS));
  const [whole, drawing, encoding] = (['video', 'drawing', 'encoding'] as const).map((part) =>
    (median(rounds.map((round) => round[part])) / OPTIONS.fps).toFixed(1),
  );
  const ratio = median(rounds.map((round) => (round.video - round.encoding) / round.drawing));
  bench.row("A video's frame; drawing it; encoding it", `${whole} ms; ${drawing} ms; ${encoding} ms`);
  bench.row('  Less the encoder, over drawing', `${ratio.toFixed(2)}×`, atMost(ratio, 1.3, '×'));

  const session = await page.context().newCDPSession(page);
  await page.exposeFunction('heapBytes', async () => {
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
    return usedSize + backingStorageSize;
  });
  const short = await page.evaluate(weighVideo, { ...OPTIONS, seconds: 2 });
  const long = await page.evaluate(weighVideo, { ...OPTIONS, seconds: 20 });
  const growth = (long.held / short.held - 1) * 100;
  const span = (part: 'held' | 'file'): string => [short, long].map((one) => (one[part] / 1e6).toFixed(1)).join(' to ');
  bench.row(
    'Heap and GPU buffers, for 2 and 20 s of video',
    `${span('held')} MB, ${growth.toFixed(1)}%`,
    atMost(growth, 5, '%'),
  );
  bench.row('  The file, which is not counted in that', `${span('file')} MB`);
  await page.context().close();
}
