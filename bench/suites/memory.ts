import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { preview } from 'vite';
import { chromiumOptions } from '../../scripts/chromium';
import { corpusPath } from '../../test/support/corpus';
import { atMost, type Bench } from '../bench';

const ROUNDS = 20;
const INPUTS = {
  world: corpusPath('worlds/spawn-1.21.11-distant-horizons'),
  pack: [corpusPath('packs/pixel-perfection-1.19.3.zip')],
  recording: [corpusPath('replays/1.16.5-cut-camera-path.mcpr')],
};

/** The browser's own count for the page and all its workers, after collecting garbage, and our GPU buffers. */
const ROUND = `(async () => {
  for (const files of inputs) {
    await lodescope.open(files);
    await lodescope.settled();
  }
  return (await performance.measureUserAgentSpecificMemory()).bytes + lodescope.metrics().gpuBytes;
})()`;

export default async function memory(bench: Bench): Promise<void> {
  if (!existsSync(INPUTS.world)) {
    bench.row('Rounds of a world, a pack and a recording', 'not run: it needs the corpus');
    return;
  }
  // Only an isolated page may measure its memory.
  const headers = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
  const server = await preview({ preview: { host: '127.0.0.1', port: 0, headers }, logLevel: 'warn' });
  const { args = [], ...options } = chromiumOptions();
  const browser = await chromium.launch({
    ...options,
    args: [...args, '--enable-blink-features=ForceEagerMeasureMemory'],
  });
  try {
    const page = await browser.newPage({ viewport: { width: 320, height: 180 } });
    await page.goto(server.resolvedUrls?.local[0] ?? '');
    await page.evaluate('window.inputs = []');
    for (const input of Object.values(INPUTS)) {
      await bench.stage(page, input);
      await page.evaluate('void inputs.push(staged)');
    }
    const megabytes: number[] = [];
    while (megabytes.length < ROUNDS) megabytes.push((await page.evaluate<number>(ROUND)) / 1e6);
    const growth = (megabytes[ROUNDS - 1] / megabytes[0] - 1) * 100;
    const figure = `${megabytes[0].toFixed(0)} to ${megabytes[ROUNDS - 1].toFixed(0)} MB, ${growth.toFixed(1)}%`;
    bench.row(`Memory over ${ROUNDS} rounds of a world, a pack and a recording`, figure, atMost(growth, 10, '%'));
    bench.row('  by round', megabytes.map((value) => value.toFixed(0)).join(' '));
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}
