import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { MOUNTAINS, sameAsJava } from '../../scripts/bedrock/terrains';
import { LARGE_SIDE, tiledBedrockWorld } from '../../scripts/bedrock/tiled-world';
import { hasCorpus } from '../../test/support/corpus';
import { atMost, type Bench, median } from '../bench';
import { farCostOf } from '../far-cost';
import { TIME_FIRST_TERRAIN } from '../views';
import { makeWorld } from '../worlds';

const ROUNDS = 15;
const SIDE = 64;

async function farCosts(bench: Bench): Promise<void> {
  const java = await makeWorld(bench.scratch, 2);
  const worlds = {
    'Far LOD in Node: Anvil': java,
    '  The same terrain in Bedrock': await tiledBedrockWorld(sameAsJava(java), SIDE),
    '  The same, in table blocks of 4 kB': await tiledBedrockWorld(sameAsJava(java), SIDE, 4096),
    '  Other terrain: mountains as the game saved them': await tiledBedrockWorld(MOUNTAINS, SIDE),
  };
  const measures = await Promise.all(Object.values(worlds).map(farCostOf));
  // The measures take turns, so that a busy moment of the machine falls on them alike.
  const rounds = measures.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, measure] of measures.entries()) rounds[i].push(await measure());
  }
  for (const [i, label] of Object.keys(worlds).entries()) {
    const ratio = median(rounds[i].map((micros, round) => micros / rounds[0][round]));
    const figure = `${median(rounds[i]).toFixed(0)} µs a chunk, ${ratio.toFixed(2)}× Anvil`;
    bench.row(label, figure, i === 0 ? undefined : atMost(ratio, 2, '×'));
  }
}

async function largeDatabase(bench: Bench): Promise<void> {
  const world = await tiledBedrockWorld(MOUNTAINS, LARGE_SIDE);
  const bytes = readdirSync(join(world, 'db')).reduce((sum, name) => sum + statSync(join(world, 'db', name)).size, 0);
  const page = await bench.viewer();
  await bench.stage(page, world);
  const start = performance.now();
  const ms = await page.evaluate<number>(TIME_FIRST_TERRAIN);
  bench.row(
    `First terrain on screen, database of ${(bytes / 1e6).toFixed(0)} MB`,
    `${ms.toFixed(0)} ms`,
    atMost(ms, 2000, ' ms'),
  );
  await page.evaluate(() => window.lodescope.settled());
  bench.row('  Settled, with every region listed', `${((performance.now() - start) / 1000).toFixed(1)} s`);
  await page.context().close();
}

export default async function bedrock(bench: Bench): Promise<void> {
  if (!hasCorpus) {
    bench.row('Bedrock worlds', 'not run: it needs the corpus');
    return;
  }
  await farCosts(bench);
  await largeDatabase(bench);
}
