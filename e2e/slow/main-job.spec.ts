// The main job in the engines and drivers that the other tests do not use. A browser that is missing is a failure.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { PNG } from 'pngjs';
import { zipOf } from '../../test/support/zip';
import { type Display, startDisplay } from '../support/browsers/display';
import { BROWSERS } from '../support/browsers/launch';
import type { Tab } from '../support/browsers/tab';
import { serveCommand } from '../support/command';
import { above, moved, shadowOf } from '../support/light';
import { writeFolder } from '../support/page';
import { brightnessOf, colourAt, hueOf } from '../support/pixels';
import { ABOVE, GROUND, inFolder, smallWorld, square } from '../support/worlds';

let display: Display;
test.beforeAll(async () => {
  display = await startDisplay();
});
test.afterAll(() => display.stop());

/** Waits for the finished picture, and leaves it among the test's results. */
async function pictureFrom(tab: Tab, camera: object): Promise<PNG> {
  await tab.evaluate(async (to) => {
    await lodescope.settled();
    lodescope.setCamera(to);
    await lodescope.settled();
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  }, camera);
  const picture = await tab.screenshot();
  writeFileSync(test.info().outputPath('last.png'), PNG.sync.write(picture));
  return picture;
}

const hueFrom = async (tab: Tab, camera: object) => hueOf(colourAt(await pictureFrom(tab, camera)));
const stateAt = (tab: Tab, ...place: number[]) =>
  tab.evaluate(async (at) => (await lodescope.blockAt(...at))?.state, place);
const textOf = (tab: Tab, selector: string) =>
  tab.evaluate((css) => document.querySelector(css)?.textContent, selector);

for (const [name, launch] of Object.entries(BROWSERS)) {
  test.describe(name, () => {
    let tab: Tab;
    test.beforeAll(async () => {
      tab = await launch(display, { width: 800, height: 450 });
    });
    test.afterAll(() => tab?.close());
    test.afterEach(async () => {
      expect(await tab.evaluate(() => [lodescope.problems(), window.uncaught])).toEqual([[], []]);
    });

    async function visit(url: string): Promise<void> {
      await tab.goto(url);
      await tab.evaluate(() => {
        window.uncaught = [];
        addEventListener('error', ({ message }) => window.uncaught.push(message));
        addEventListener('unhandledrejection', ({ reason }) => window.uncaught.push(String(reason)));
        console.error = (...parts) => window.uncaught.push(parts.join(' '));
        // WebKit hides that it draws in software, so there Auto would go by the machine's load.
        lodescope.setSettings({ viewDistance: 12, resolutionScale: 0.5, quality: 'FAST' });
      });
    }

    test('the sample has land and sea under a sky', async ({ baseURL }) => {
      await visit(baseURL);
      const picture = await pictureFrom(tab, { pitch: 20 });
      const row = (y: number) => Array.from({ length: 40 }, (_, i) => hueOf(colourAt(picture, i / 39, y, 5)));
      const ground = [0.4, 0.5, 0.6, 0.7, 0.8].flatMap(row);
      expect(ground.filter((hue) => hue === 'green').length).toBeGreaterThan(10);
      expect(ground.filter((hue) => hue === 'blue').length).toBeGreaterThan(10);
      expect(await tab.evaluate(() => lodescope.metrics().quadsDrawn)).toBeGreaterThan(5000);
    });

    test('a zip opens, near and far, and a click names its block', async ({ baseURL }) => {
      await visit(baseURL);
      await tab.pickFile(join(writeFolder({ 'map.zip': zipOf(inFolder('map', smallWorld())) }), 'map.zip'));
      await expect.poll(() => textOf(tab, 'h1')).toBe('Meadow');
      expect(await hueFrom(tab, { ...ABOVE, y: 600 })).toBe('green');
      expect(await hueFrom(tab, { ...ABOVE, x: 24.5, z: 24.5 })).toBe('green');
      await tab.click(...(await tab.evaluate(() => [innerWidth >> 1, innerHeight >> 1])));
      await expect.poll(() => textOf(tab, '[role=tabpanel]')).toContain('minecraft:lime_concrete');
      expect(await textOf(tab, '[role=tabpanel]')).toContain(`24 ${GROUND} 24`);
    });

    // It is what Auto chooses on a real GPU.
    test('Fancy casts a shadow', async ({ baseURL }) => {
      const isSlab = (x, y, z) => y === 15 && x >= 20 && x < 28 && z >= 12 && z < 20;
      const block = (x, y, z) => (y <= GROUND || isSlab(x, y, z) ? 'minecraft:white_concrete' : undefined);
      await visit(baseURL);
      await tab.pickFile(join(writeFolder({ 'map.zip': zipOf(smallWorld('Yard', square(2, { block }))) }), 'map.zip'));
      await expect.poll(() => textOf(tab, 'h1')).toBe('Yard');
      const shadow = shadowOf([24, 15.5, 16], GROUND + 1, 2000);
      const shadeOverSun = async (quality: string) => {
        await tab.evaluate((chosen) => {
          lodescope.setSettings({ quality: chosen, resolutionScale: 0.25 });
          lodescope.setTimeOfDay(2000);
        }, quality);
        const brightnessAt = async (place) => brightnessOf(colourAt(await pictureFrom(tab, above(place, 4))));
        return (await brightnessAt(shadow)) / (await brightnessAt(moved(shadow, 0, 11)));
      };
      expect(await shadeOverSun('FANCY')).toBeLessThan(0.85);
      expect(await shadeOverSun('FAST')).toBeGreaterThan(0.95);
    });

    test('a served world opens', async () => {
      const command = await serveCommand(writeFolder(smallWorld()), test.info().outputPath('cache'));
      try {
        await visit(command.url);
        expect(await hueFrom(tab, { ...ABOVE, y: 600 })).toBe('green');
        expect(await hueFrom(tab, ABOVE)).toBe('green');
        expect(await stateAt(tab, 5, 2, 5)).toBe('minecraft:red_concrete');
        expect(await tab.evaluate(() => lodescope.problems())).toEqual([]);
      } finally {
        await command.stop();
      }
    });

    test('a recording builds and unbuilds', async ({ baseURL }) => {
      const folder = test.info().outputPath();
      const env = { ...process.env, NODE_OPTIONS: '' };
      execFileSync(process.execPath, ['--import', 'tsx', 'e2e/support/write-recordings.ts', folder], { env });
      await visit(baseURL);
      await tab.pickFile(join(folder, 'walk.mcpr'));
      await expect.poll(() => textOf(tab, '[data-testid=replay-time]')).toBe('0:00.00');
      const overWall = { x: 7.5, y: 67, z: 6.5, yaw: 0, pitch: 90 };
      await tab.evaluate(() => lodescope.seek(8500));
      expect([await hueFrom(tab, overWall), await stateAt(tab, 7, 64, 6)]).toEqual(['red', 'minecraft:red_wool']);
      await tab.evaluate(() => lodescope.seek(2500));
      expect([await hueFrom(tab, overWall), await stateAt(tab, 7, 64, 6)]).toEqual(['none', 'minecraft:air']);
    });
  });
}
