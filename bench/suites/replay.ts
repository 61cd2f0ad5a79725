// LODESCOPE_BENCH_MINUTES shortens the generated recording, for a quick try.
import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { corpusPath, hasCorpus } from '../../test/support/corpus';
import { atLeast, atMost, type Bench, median } from '../bench';
import { type Played, playInPage, stepInPage } from '../replay/in-page';
import { open, type Timed, timeIndexing, timePeer } from '../replay/indexing';
import { writeLongRecording } from '../replay/long-recording';

const MINUTES = Number(process.env.LODESCOPE_BENCH_MINUTES ?? 60);
/** A small file is timed several times, since its first runs are mostly the compiler's. */
const SMALL_BYTES = 16 << 20;

function percentile95(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * 0.95) - 1];
}

async function best(path: string, measure: (path: string) => Promise<Timed>): Promise<Timed> {
  const runs: Timed[] = [];
  for (let left = statSync(path).size < SMALL_BYTES ? 9 : 1; left > 0; left--) runs.push(await measure(path));
  return runs.sort((a, b) => a.ms - b.ms)[0];
}

async function measure(bench: Bench, path: string): Promise<Played> {
  const [ours, peer] = [await best(path, timeIndexing), await best(path, timePeer)];
  if (ours.packets !== peer.packets) throw new Error(`we read ${ours.packets} packets, and the peer ${peer.packets}`);
  const played = await playInPage(bench, path, (await open(path)).durationMs);
  const { firstFrameMs, forward, backward } = played;
  const [ratio, slow] = [peer.ms / ours.ms, percentile95([...forward, ...backward])];
  const [back, forth] = [median(backward), median(forward)];
  console.log(`  ${basename(path)}`);
  bench.row(
    '  Indexing, against the peer',
    `${ratio.toFixed(1)}× (${ours.ms.toFixed(0)} and ${peer.ms.toFixed(0)} ms)`,
    atLeast(ratio, 3, '×'),
  );
  bench.row('  First frame', `${firstFrameMs.toFixed(0)} ms`, atMost(firstFrameMs, 1500, ' ms'));
  bench.row('  Random seek, 95th percentile', `${slow.toFixed(1)} ms`, atMost(slow, 50, ' ms'));
  bench.row('  Median seek backward, and forward', `${back.toFixed(1)} and ${forth.toFixed(1)} ms`, {
    text: 'as fast, within a quarter',
    isMet: back <= 1.25 * forth,
  });
  return played;
}

async function generated(bench: Bench, minutes: number): Promise<Played & { bytes: number }> {
  const path = join(bench.scratch, `generated-${minutes}-minutes.mcpr`);
  const bytes = await writeLongRecording(path, minutes);
  return { ...(await measure(bench, path)), bytes };
}

async function crowd(bench: Bench): Promise<void> {
  const path = join(bench.scratch, 'crowd.mcpr');
  await writeLongRecording(path, 0.05, 2000);
  const { momentMs, frameMs, drawCalls } = await stepInPage(bench, path);
  bench.row(
    '2,000 mobs: fetching a moment, and drawing it',
    `${momentMs.toFixed(1)} and ${frameMs.toFixed(1)} ms, ${drawCalls} draws`,
  );
}

export default async function replay(bench: Bench): Promise<void> {
  const corpus = hasCorpus ? readdirSync(corpusPath('replays')).filter((name) => name.endsWith('.mcpr')) : [];
  for (const name of corpus) await measure(bench, corpusPath('replays', name));
  await crowd(bench);
  const [tenth, whole] = [await generated(bench, MINUTES / 10), await generated(bench, MINUTES)];
  const [short, long] = [tenth, whole].map(({ forward, backward }) => percentile95([...forward, ...backward]));
  bench.row('  Unpacked size', `${(whole.bytes / 1e9).toFixed(2)} GB`, atLeast(whole.bytes / 1e9, 1, ' GB'));
  bench.row(
    '  95th percentile seek, against that in a tenth',
    `${(long / short).toFixed(2)}×`,
    atMost(long / short, 1.5, '×'),
  );
  if (whole.peakBytes === null) return bench.row('  Peak memory of the page', 'measured on Linux only');
  bench.row(
    '  Peak memory of the page, workers included',
    `${(whole.peakBytes / 1e6).toFixed(0)} MB`,
    atMost(whole.peakBytes / 1e6, 1000, ' MB'),
  );
}
