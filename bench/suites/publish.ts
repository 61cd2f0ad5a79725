import { execFileSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { COMMAND } from '../../e2e/support/command';
import { type Route, startServer } from '../../src/cli/server/server';
import { siteRoute } from '../../src/cli/server/site-route';
import { atLeast, atMost, type Bench } from '../bench';
import { regionsOf } from '../worlds';

const SIDE = Number(process.env.LODESCOPE_BENCH_SIDE ?? 8);

function timeBuild(world: string, site: string): number {
  const start = performance.now();
  execFileSync(process.execPath, [COMMAND, 'build', world, site, '--threads', '1'], { stdio: 'pipe' });
  return (performance.now() - start) / 1000;
}

/** Bytes on the wire, headers included, from a host that compresses nothing. */
async function firstView(bench: Bench, site: string): Promise<{ all: number; terrain: number }> {
  const sockets = new Set<Socket>();
  let terrain = 0;
  const count: Route = async ({ path, request, response }) => {
    const { socket } = request;
    const before = socket.bytesWritten;
    sockets.add(socket);
    response.on('finish', () => {
      if (path.startsWith('terrain/')) terrain += socket.bytesWritten - before;
    });
    return false;
  };
  const host = await startServer({ host: '127.0.0.1', ports: [0], routes: [count, await siteRoute(site, {})] });
  const page = await (await bench.browser.newContext({ viewport: { width: 1280, height: 720 } })).newPage();
  try {
    await page.goto(host.url);
    await page.evaluate(() => window.lodescope.settled());
    if (await page.evaluate(() => window.lodescope.metrics().quadsDrawn === 0))
      throw new Error('the site drew nothing');
    await page.waitForLoadState('networkidle');
    return { all: [...sockets].reduce((sum, socket) => sum + socket.bytesWritten, 0), terrain };
  } finally {
    await page.context().close();
    host.close();
  }
}

export default async function publish(bench: Bench): Promise<void> {
  const world = await bench.world(SIDE);
  const site = join(bench.scratch, 'site');
  const info = JSON.parse(execFileSync(process.execPath, [COMMAND, 'info', world, '--json'], { encoding: 'utf8' }));
  const chunks = info.dimensions.reduce((sum: number, dimension: { chunks: number }) => sum + dimension.chunks, 0);
  const seconds = timeBuild(world, site);
  const rate = Math.round(chunks / seconds);
  bench.row(`build, all levels, one thread (${chunks} chunks)`, `${rate} chunks a second`, atLeast(rate, 500));
  bench.row('  Again, with nothing changed', `${(timeBuild(world, site) / seconds).toFixed(2)} of that time`);

  const sizeOf = (paths: string[]): number => paths.reduce((sum, path) => sum + statSync(path).size, 0);
  const bundles = readdirSync(site, { recursive: true, encoding: 'utf8' }).filter((path) =>
    /\.(tiles|chunks)$/.test(path),
  );
  const share =
    sizeOf(bundles.map((path) => join(site, path))) / sizeOf((await regionsOf(world)).map(({ path }) => path));
  bench.row('  Terrain written', `${bundles.length} files, ${share.toFixed(2)} of the regions`);

  const { all, terrain } = await firstView(bench, site);
  const figure = `${(all / 1e6).toFixed(2)} MB, ${(terrain / 1e6).toFixed(2)} of it terrain`;
  bench.row('First view of that site, 1280×720, no gzip', figure, atMost(all / 1e6, 3, ' MB'));
}
