// LODESCOPE_BENCH_SIDE shrinks the tiled worlds from 8 × 8 regions, for a quick try.
import { DEFAULT_SETTINGS } from '../../src/viewer/settings';
import { atLeast, atMost, type Bench } from '../bench';
import { peakResidentBytes } from '../replay/in-page';
import { regionsOf } from '../worlds';

const SIDE = Number(process.env.LODESCOPE_BENCH_SIDE ?? 8);
/** About ten times as many regions in the second. */
const SCALING_SIDES = SIDE < 8 ? [1, 3] : [5, 16];

interface Searched {
  ms: number;
  firstMs: number;
  /** The longest that the page's thread went without running a timer. */
  stallMs: number;
  hits: number;
  /** How far the search raised the peak memory of the page and its workers. */
  addedBytes: number | null;
}

/** From pressing Search until the panel says how many were found. */
const TIME_SEARCH = `new Promise((resolve) => {
  const panel = document.querySelector('[role=tabpanel]');
  const start = performance.now();
  let [firstMs, stallMs, last] = [0, 0, start];
  const timer = setInterval(() => {
    const now = performance.now();
    stallMs = Math.max(stallMs, now - last);
    last = now;
    if (panel.querySelector('[aria-label=Results]')) firstMs ||= now - start;
    const said = panel.querySelector('[role=status], [role=alert]');
    if (!said || said.textContent.endsWith('so far')) return;
    clearInterval(timer);
    resolve({ ms: now - start, firstMs, stallMs, said: said.textContent });
  }, 10);
  panel.querySelector('form').requestSubmit();
})`;

async function search(bench: Bench, world: string, block: string): Promise<Searched> {
  const page = await bench.viewer({ width: 800, height: 450 });
  await bench.stage(page, world);
  await page.evaluate(async () => {
    window.lodescope.setSettings({ viewDistance: 16 });
    await window.lodescope.open(window.staged);
    await window.lodescope.settled();
  });
  await page.getByRole('tab', { name: 'Search' }).click();
  await page.getByLabel('Search for').fill(block);
  const before = await peakResidentBytes(bench);
  const { said, ...times } = await page.evaluate<Omit<Searched, 'hits' | 'addedBytes'> & { said: string }>(TIME_SEARCH);
  const after = await peakResidentBytes(bench);
  await page.context().close();
  if (!/^[\d,]+ blocks? found$/.test(said)) throw new Error(`the search for ${block} ended with "${said}"`);
  return { ...times, hits: Number(said.replace(/\D/g, '')), addedBytes: before && after && after - before };
}

export default async function searchSuite(bench: Bench): Promise<void> {
  const world = await bench.world(SIDE);
  const baseline = await bench.baseline(world);
  const { ms, firstMs, stallMs, hits } = await search(bench, world, 'diamond_ore');
  const ratio = baseline.ms / ms;
  const label = `Search of ${baseline.chunks} chunks, ${hits} hits`;
  bench.row(label, `${(ms / 1000).toFixed(2)} s, ${ratio.toFixed(1)}× the baseline`, atLeast(ratio, 4, '×'));
  bench.row('  First result', `${firstMs.toFixed(0)} ms`, atMost(firstMs, 1000, ' ms'));
  bench.row("  Longest stall of the page's thread", `${stallMs.toFixed(0)} ms`, atMost(stallMs, 100, ' ms'));

  const common = await search(bench, world, 'stone');
  bench.row(`Search with ${common.hits} hits`, `${(common.ms / 1000).toFixed(2)} s`);
  if (common.addedBytes !== null) {
    const megabytes = common.addedBytes / 2 ** 20;
    const budget = atMost(megabytes, DEFAULT_SETTINGS.memoryBudget, ' MB');
    bench.row('  Rise in peak memory, workers included', `${megabytes.toFixed(0)} MB`, budget);
  }

  const [small, large] = [await bench.world(SCALING_SIDES[0]), await bench.world(SCALING_SIDES[1])];
  if (small === large) return;
  const size = (await regionsOf(large)).length / (await regionsOf(small)).length;
  const time = (await search(bench, large, 'diamond_ore')).ms / (await search(bench, small, 'diamond_ore')).ms;
  const limit = Number((size * 1.1).toFixed(1));
  bench.row(`${size.toFixed(1)} times the world`, `${time.toFixed(1)} times as long`, atMost(time, limit, ' times'));
}
