import { atMost, type Bench, median } from '../bench';
import { regionsOf } from '../worlds';

export default async function model(bench: Bench): Promise<void> {
  const [largest] = await regionsOf(await bench.world(2));
  const rounds = await bench.inWorker('modelRounds', [largest.path]);
  type Round = (typeof rounds)[0];
  const row = (label: string, msOf: (round: Round) => number, bytes: number): void => {
    const ratio = median(rounds.map((round) => msOf(round) / round.meshMs));
    const figure = `${median(rounds.map(msOf)).toFixed(0)} ms, ${ratio.toFixed(2)}× meshing, ${(bytes / 1e6).toFixed(0)} MB`;
    bench.row(label, figure, atMost(ratio, 3, '×'));
  };
  const meshMs = median(rounds.map((round) => round.meshMs));
  bench.row('Read and mesh 256 × 256 blocks with their caves, on one thread', `${meshMs.toFixed(0)} ms`);
  row('The same as a glTF', ({ tilesMs, joinMs }) => tilesMs + joinMs, rounds[0].glbBytes);
  bench.row('  Of that, joining the tiles', `${median(rounds.map(({ joinMs }) => joinMs)).toFixed(0)} ms`);
  row('The same as an STL', ({ stlMs }) => stlMs, rounds[0].stlBytes);
}
