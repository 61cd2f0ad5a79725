import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { type RunningCommand, serveCommand } from '../../e2e/support/command';
import { openEntry } from '../../src/store/format/bundle';
import { ServerClient } from '../../src/store/remote/server-client';
import { childTiles, chunksOfTile, REGION_LEVEL, type Tile, tileKey } from '../../src/voxel/tile';
import { chunkNbt } from '../../test/support/chunks';
import { atMost, type Bench, median } from '../bench';
import { saveChunk } from '../save-chunk';
import { makeWorld, regionsOf } from '../worlds';

const SIDE = Number(process.env.LODESCOPE_BENCH_SIDE ?? 4);
const VIEWERS = 50;
const SAVES = 5;
const MOST_MEGABYTES = 600;

/** A copy to save into. Tiled regions are links to one file, and the user's own world is never written to. */
async function scratchWorld(bench: Bench): Promise<string> {
  const world = join(bench.scratch, 'followed');
  cpSync(await makeWorld(bench.scratch, SIDE), world, { recursive: true });
  writeFileSync(join(world, 'voxyserver.json'), '{"debugTrackingEnabled": true, "debugTrackingInterval": 2}');
  return world;
}

function logged(server: RunningCommand, name: string): number[] {
  return Array.from(server.messages().matchAll(new RegExp(`${name} ([\\d.]+)`, 'g')), ([, value]) => Number(value));
}

/** Each has the page's own client, and fetches every tile of the world and 256 chunks, from another start. */
async function crowd(bench: Bench, server: RunningCommand, world: string): Promise<void> {
  const family = (tile: Tile): Tile[] => [tile, ...(tile.level > 1 ? childTiles(tile).flatMap(family) : [])];
  const regions = (await regionsOf(world)).map(({ x, z }) => ({ level: REGION_LEVEL, x, z }));
  const received = new Set<string>();
  let errors = 0;
  const take = (key: string, entry: Promise<Uint8Array>): Promise<unknown> =>
    entry.then((bytes) => bytes.length > 0 && openEntry(bytes) && received.add(key)).catch(() => errors++);
  const start = performance.now();
  const view = async (_: unknown, index: number): Promise<void> => {
    const client = new ServerClient(new URL('live/', server.url), { world: '', dimension: 'minecraft:overworld' });
    if (!(await client.listen())) errors++;
    const near = chunksOfTile({ level: 3, x: 0, z: 0 }).map(([x, z]) => take(`chunk ${x} ${z}`, client.chunk(x, z)));
    for (let i = 0; i < regions.length; i++) {
      await Promise.all(
        family(regions[(i + index) % regions.length]).map((tile) => take(tileKey(tile), client.tile(tile))),
      );
    }
    await Promise.all(near);
    client.close();
  };
  await Promise.all(Array.from({ length: VIEWERS }, view));
  const seconds = (performance.now() - start) / 1000;
  await delay(500);
  const last = (name: string): number => logged(server, name).at(-1) ?? Number.NaN;
  const builds = (last('tiles built') + last('chunks packed')) / received.size;
  const memory = Math.max(...logged(server, 'memory'));
  bench.row(
    `${VIEWERS} viewers on a cold server of ${regions.length} regions`,
    `${last('sent')} MB in ${seconds.toFixed(1)} s`,
  );
  bench.row('  Errors', String(errors), atMost(errors, 0));
  bench.row(`  Builds of each of ${received.size} sections`, builds.toFixed(2), atMost(builds, 1));
  bench.row("  The server's peak memory", `${memory} MB`, atMost(memory, MOST_MEGABYTES, ' MB'));
}

async function saves(bench: Bench, server: RunningCommand, world: string): Promise<void> {
  const page = await (await bench.browser.newContext({ viewport: { width: 320, height: 180 } })).newPage();
  await page.goto(server.url);
  await page.evaluate(async () => {
    await window.lodescope.blockAt(0, 0, 0);
    window.lodescope.setCamera({ x: 24, y: 150, z: 24, yaw: 0, pitch: 90 });
    await window.lodescope.settled();
  });
  const region = (await regionsOf(world)).find(({ x, z }) => x === 0 && z === 0)?.path ?? '';
  const times: number[] = [];
  for (let i = 0; i < SAVES; i++) {
    const [state, channel] = i % 2 === 0 ? ['minecraft:red_concrete', 0] : ['minecraft:blue_concrete', 2];
    const nbt = chunkNbt({ x: 1, z: 1, sections: [0, 8], block: (_x, y) => (y < 140 ? state : undefined) });
    await delay(i * 130);
    const start = performance.now();
    saveChunk(region, 1, 1, nbt);
    await page.evaluate(async (wanted) => {
      const canvas = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
      for (const end = performance.now() + 30_000; canvas && performance.now() < end; ) {
        canvas.drawImage(await createImageBitmap(await window.lodescope.screenshot(), 160, 90, 1, 1), 0, 0);
        const colour = [...canvas.getImageData(0, 0, 1, 1).data.subarray(0, 3)];
        if (colour.every((value, at) => at === wanted || value * 1.5 < colour[wanted])) return;
        await new Promise((resolve) => setTimeout(resolve, 100));
      }
    }, channel);
    times.push((performance.now() - start) / 1000);
  }
  await page.context().close();
  const worst = Math.max(...times);
  const figure = `${median(times).toFixed(2)} s, at worst ${worst.toFixed(2)} s`;
  bench.row('A save on disk, until its pixels show', figure, atMost(worst, 3, ' s'));
}

export default async function follow(bench: Bench): Promise<void> {
  const world = await scratchWorld(bench);
  const server = await serveCommand(world, join(bench.scratch, 'store'));
  try {
    await crowd(bench, server, world);
    await saves(bench, server, world);
  } finally {
    await server.stop();
  }
}
