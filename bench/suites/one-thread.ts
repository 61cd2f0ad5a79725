import { atLeast, atMost, type Bench, median } from '../bench';
import { regionsOf } from '../worlds';

export default async function oneThread(bench: Bench): Promise<void> {
  const [largest] = await regionsOf(await bench.world(2));
  const rounds = await bench.inWorker('oneThread', [largest.path]);
  const micros = (measure: keyof (typeof rounds)[0]): number =>
    median(rounds.map((round) => (round[measure].ms * 1000) / round[measure].chunks));
  const ratio = median(rounds.map(({ baseline, far }) => baseline.ms / far.ms));
  bench.row('Baseline: pako inflate and nbt-ts decode', `${micros('baseline').toFixed(0)} µs a chunk`);
  bench.row(
    'Region bytes to far LOD sections',
    `${micros('far').toFixed(0)} µs, ${ratio.toFixed(2)}× the baseline`,
    atLeast(ratio, 4, '×'),
  );
  for (const [measure, label] of [
    ['withCaves', 'Read and mesh at full detail, with caves'],
    ['withoutCaves', 'Read and mesh at full detail, hidden caves left out'],
  ] as const) {
    const { chunks, quads, bytes } = rounds[0][measure];
    const ms = micros(measure) / 1000;
    const figure = `${ms.toFixed(2)} ms, ${(quads / chunks).toFixed(0)} quads a chunk`;
    bench.row(label, figure, atMost(ms, 2, ' ms'));
    bench.row('  GPU bytes a quad, with its share of the tables', (bytes / quads).toFixed(1));
  }
}
