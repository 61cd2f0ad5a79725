import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildPastRelease, RELEASE_0_1_0 } from '../../e2e/support/past-release';
import { atMost, type Bench, median, SMALL_CANVAS, serve, urlOf } from '../bench';
import { TIME_FIRST_TERRAIN, timeWholeWorld, wholeWorldCamera } from '../views';

const ROUNDS = 3;

type Figures = Record<string, number>;

async function timePage(bench: Bench, url: string): Promise<Figures> {
  const [small, large] = [await bench.world(2), await bench.world(8)];
  const page = await bench.viewer(SMALL_CANVAS, url);
  const timeLarge = async (): Promise<number> => {
    await bench.stage(page, large);
    return timeWholeWorld(page, await wholeWorldCamera(large));
  };
  const cold = await timeLarge();
  await page.goto('about:blank');
  await page.goto(url);
  await page.evaluate(() => window.lodescope.settled());
  const again = await timeLarge();
  await page.context().close();

  const fresh = await bench.viewer(SMALL_CANVAS, url);
  await bench.stage(fresh, small);
  const first = await fresh.evaluate<number>(TIME_FIRST_TERRAIN);
  await fresh.context().close();
  return { 'First terrain, 4 regions': first, 'Cold open of 64 regions': cold, 'Reopening them': again };
}

async function timeCommand(bench: Bench, dist: string): Promise<Figures> {
  const [world, site] = [await bench.world(2), join(bench.scratch, 'site')];
  const time = (...args: string[]): number => {
    const start = performance.now();
    execFileSync(process.execPath, [join(dist, 'cli/lodescope.js'), ...args], { stdio: 'pipe' });
    return performance.now() - start;
  };
  rmSync(site, { recursive: true, force: true });
  return { 'build, one thread, 4 regions': time('build', world, site, '--threads', '1'), stats: time('stats', world) };
}

/** The scripts and styles that are fetched until the sample has settled, each gzipped. */
async function firstLoadBytes(bench: Bench, dist: string, url: string): Promise<number> {
  const context = await bench.browser.newContext({ viewport: SMALL_CANVAS, serviceWorkers: 'block' });
  const paths = new Set<string>();
  context.on('request', (request) => paths.add(new URL(request.url()).pathname));
  const page = await context.newPage();
  await page.goto(url);
  await page.evaluate(() => window.lodescope.settled());
  await context.close();
  const files = [...paths].filter((path) => /\.(js|css)$/.test(path));
  return files.reduce((sum, path) => sum + gzipSync(readFileSync(join(dist, 'site', path))).length, 0);
}

/** This build and release 0.1.0, taking turns. LODESCOPE_RELEASE names a built `dist` of that, to spare building it. */
export default async function release(bench: Bench): Promise<void> {
  const pastDist = process.env.LODESCOPE_RELEASE ?? buildPastRelease(RELEASE_0_1_0);
  const pastSite = await serve(join(pastDist, 'site'));
  const past = { dist: pastDist, url: urlOf(pastSite), rounds: [] as Figures[] };
  const now = { dist: 'dist', url: bench.siteUrl, rounds: [] as Figures[] };
  try {
    for (let round = 0; round < ROUNDS; round++) {
      for (const { dist, url, rounds } of round % 2 ? [now, past] : [past, now]) {
        rounds.push({ ...(await timePage(bench, url)), ...(await timeCommand(bench, dist)) });
      }
    }
    for (const measure of Object.keys(now.rounds[0])) {
      const [after, before] = [now, past].map(({ rounds }) => rounds.map((figures) => Math.round(figures[measure])));
      const ratio = median(after) / median(before);
      bench.row(measure, `${ratio.toFixed(2)}×: ${after} against ${before} ms`, atMost(ratio, 1.05, '×'));
    }
    const [after, before] = [
      await firstLoadBytes(bench, now.dist, now.url),
      await firstLoadBytes(bench, past.dist, past.url),
    ];
    const figure = `${Math.round(after / 1000)} against ${Math.round(before / 1000)} kB`;
    bench.row('First load, gzipped', figure, atMost(after / 1000, 450, ' kB'));
  } finally {
    await pastSite.close();
  }
}
