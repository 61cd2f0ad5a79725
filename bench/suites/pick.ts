import type { Page } from '@playwright/test';
import type { Camera } from '../../src/voxel/camera';
import { atMost, type Bench, median } from '../bench';
import { timeWholeWorld, wholeWorldCamera } from '../views';

const SIDE = Number(process.env.LODESCOPE_PICK_SIDE ?? 8);
const VIEW = { width: 800, height: 450 };
const CLICKS = 15;
const LIMIT_MS = 50;
const AIMING_MS = 300;

interface Answer {
  ms: number;
  /** Null where the click met nothing. */
  position: number[] | null;
}

/** From the release of the button until the panel's text has changed. */
async function timeClick(page: Page, x: number, y: number): Promise<Answer> {
  await page.evaluate(`window.answer = new Promise((resolve) => {
    addEventListener('pointerup', ({ timeStamp }) => {
      const observer = new MutationObserver(() => {
        const text = document.querySelector('[role=tabpanel]').textContent;
        const position = /Position([-\\d.]+) ([-\\d.]+) ([-\\d.]+)/.exec(text)?.slice(1).map(Number) ?? null;
        if (!position && !text.includes('Nothing there')) return;
        observer.disconnect();
        resolve({ ms: performance.now() - timeStamp, position });
      });
      observer.observe(document.body, { subtree: true, childList: true, characterData: true });
    }, { once: true });
  }), 0`);
  // As a person would, so that the page is not still painting the last step.
  await page.mouse.move(x, y);
  await page.waitForTimeout(AIMING_MS);
  await page.mouse.click(x, y);
  const answer = await page.evaluate<Answer>('answer');
  await page.evaluate(() => window.lodescope.settled());
  if (answer.position) await page.getByRole('button', { name: 'Clear the selection' }).click();
  return answer;
}

export default async function pick(bench: Bench): Promise<void> {
  const world = await bench.world(SIDE);
  const above = await wholeWorldCamera(world);
  const page = await bench.viewer(VIEW);
  await bench.stage(page, world);
  await timeWholeWorld(page, above);
  await page.getByRole('tab', { name: 'Inspect' }).click();
  await page.getByText('Click anything').waitFor();
  const first = await timeClick(page, 440, 225);
  bench.row('The first pick', `${first.ms.toFixed(0)} ms`);

  const edge = (above.y - 128) * 0.65;
  const views: [string, Camera, top: number][] = [
    ['close by', { ...above, y: 130, pitch: 50 }, 200],
    ['from above the whole world', above, 120],
    ['towards the horizon', { ...above, y: 220, z: above.z + edge, pitch: 3 }, 226],
  ];
  for (const [name, camera, top] of views) {
    await page.evaluate((to) => window.lodescope.setCamera(to), camera);
    await page.evaluate(() => window.lodescope.settled());
    const answers: Answer[] = [];
    for (let i = 0; i < CLICKS; i++) answers.push(await timeClick(page, 420 + ((i * 37) % 150), top + i * 2));
    const times = answers.map(({ ms }) => ms);
    const distances = answers.flatMap(({ position }) =>
      position ? Math.hypot(position[0] - camera.x, position[1] - camera.y, position[2] - camera.z) : [],
    );
    const label = `A pick ${name} (${distances.length} hits, to ${Math.max(0, ...distances).toFixed(0)} blocks)`;
    const slowest = Math.max(...times);
    bench.row(
      label,
      `${median(times).toFixed(0)} ms, slowest ${slowest.toFixed(0)} ms`,
      atMost(slowest, LIMIT_MS, ' ms'),
    );
  }
  await page.context().close();
}
