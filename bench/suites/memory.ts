import { existsSync } from 'node:fs';
import { corpusPath } from '../../test/support/corpus';
import { atMost, type Bench } from '../bench';
import { megabytesOf, withMeasuredPage } from '../measured-page';

const ROUNDS = 20;
const INPUTS = {
  world: corpusPath('worlds/spawn-1.21.11-distant-horizons'),
  pack: [corpusPath('packs/pixel-perfection-1.19.3.zip')],
  recording: [corpusPath('replays/1.16.5-cut-camera-path.mcpr')],
};

const ROUND = `(async () => {
  for (const files of inputs) {
    await lodescope.open(files);
    await lodescope.settled();
  }
})()`;

export default async function memory(bench: Bench): Promise<void> {
  if (!existsSync(INPUTS.world)) {
    bench.row('Rounds of a world, a pack and a recording', 'not run: it needs the corpus');
    return;
  }
  await withMeasuredPage(async (page) => {
    await page.evaluate('window.inputs = []');
    for (const input of Object.values(INPUTS)) {
      await bench.stage(page, input);
      await page.evaluate('void inputs.push(staged)');
    }
    const megabytes: number[] = [];
    while (megabytes.length < ROUNDS) {
      await page.evaluate(ROUND);
      megabytes.push(await megabytesOf(page));
    }
    const growth = (megabytes[ROUNDS - 1] / megabytes[0] - 1) * 100;
    const figure = `${megabytes[0].toFixed(0)} to ${megabytes[ROUNDS - 1].toFixed(0)} MB, ${growth.toFixed(1)}%`;
    bench.row(`Memory over ${ROUNDS} rounds of a world, a pack and a recording`, figure, atMost(growth, 10, '%'));
    bench.row('  by round', megabytes.map((value) => value.toFixed(0)).join(' '));
  });
}
