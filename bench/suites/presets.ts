import { PRESETS, type Preset } from '../../src/viewer/settings';
import type { Bench } from '../bench';

const VIEW_DISTANCES = [16, 128];

export default async function presets(bench: Bench): Promise<void> {
  const page = await bench.viewer({ width: 640, height: 360 });
  await bench.stage(page, await bench.world(8));
  await page.evaluate(() => window.lodescope.open(window.staged));
  for (const viewDistance of VIEW_DISTANCES) {
    let balanced = 0;
    for (const preset of Object.keys(PRESETS).toReversed() as Preset[]) {
      const quads = await page.evaluate(
        async (settings) => {
          window.lodescope.setSettings(settings);
          window.lodescope.setCamera({ pitch: 10 });
          await window.lodescope.settled();
          return window.lodescope.metrics().quadsDrawn;
        },
        { viewDistance, preset },
      );
      balanced ||= quads;
      const saved = Math.round(100 * (1 - quads / balanced));
      bench.row(`${preset}, view distance ${viewDistance}`, `${quads} quads, ${saved}% saved`);
    }
  }
  await page.context().close();
}
