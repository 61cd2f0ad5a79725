import { writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { complaintsAbout } from '../../test/support/models';
import { NOON } from '../support/light';
import { lookFrom, open } from '../support/page';
import { brightnessOf, pictureOf } from '../support/pixels';
import { expect, test } from '../support/test';
import { drawnByThree } from '../support/three-loader';
import { GROUND, smallWorld, square } from '../support/worlds';

const ON_THE_LAWN = [
  'oak_stairs[facing=east,half=bottom,shape=straight,waterlogged=false]',
  'oak_leaves',
  'red_stained_glass',
  'poppy',
  'oak_log[axis=x]',
  'crafting_table',
  'short_grass',
  'bricks',
  'grass_block[snowy=false]',
];

function garden(x: number, y: number, z: number): string | undefined {
  const name = () => {
    if (y < GROUND) return 'sand';
    if (y === GROUND) return x > 11 ? 'water[level=0]' : 'grass_block[snowy=false]';
    const isPlace = y === GROUND + 1 && x > 4 && x < 10 && z > 4 && z < 10 && x % 2 && z % 2;
    return isPlace ? ON_THE_LAWN[((z - 5) / 2) * 3 + (x - 5) / 2] : 'air';
  };
  return `minecraft:${name()}`;
}

/** Over the pixels that the model covers: the mean difference in hue, and how brightness correlates. */
function likeness(ours: PNG, theirs: PNG) {
  const sums = { count: 0, hue: 0, a: 0, b: 0, aa: 0, bb: 0, ab: 0 };
  for (let at = 0; at < ours.data.length; at += 4) {
    if (theirs.data[at + 3] < 255) continue;
    const [one, other] = [ours, theirs].map(({ data }) => [data[at], data[at + 1], data[at + 2]]);
    const share = (colour, channel) => colour[channel] / (colour[0] + colour[1] + colour[2] || 1);
    const hue = [0, 1, 2].reduce((sum, channel) => sum + Math.abs(share(one, channel) - share(other, channel)), 0);
    const [a, b] = [one, other].map(brightnessOf);
    const terms = { count: 1, hue, a, b, aa: a * a, bb: b * b, ab: a * b };
    for (const key in terms) sums[key] += terms[key];
  }
  const { count, hue, a, b, aa, bb, ab } = sums;
  const correlation = (count * ab - a * b) / Math.sqrt((count * aa - a * a) * (count * bb - b * b));
  return { covered: (count * 4) / ours.data.length, hue: hue / count, correlation };
}

test("three's loader draws a valid model like our own view", async ({ page }) => {
  await page.setViewportSize({ width: 480, height: 300 });
  await open(page, smallWorld('Garden', square(1, { block: garden })));
  const camera = { x: 9.5, y: GROUND + 5.5, z: 11.5, yaw: 160, pitch: 52 };
  await page.evaluate((ticks) => lodescope.setTimeOfDay(ticks), NOON);
  await lookFrom(page, camera);
  const ours = await pictureOf(page);
  const glb = Buffer.from(
    await page.evaluate(async () => [
      ...new Uint8Array(await (await lodescope.exportModel([1, 2, 1], [15, 12, 14])).arrayBuffer()),
    ]),
  );
  expect(await complaintsAbout(new Uint8Array(glb))).toEqual([]);
  const theirs = await drawnByThree(page, glb, camera, [1, 2, 1], ours);
  for (const [name, picture] of Object.entries({ ours, theirs })) {
    writeFileSync(test.info().outputPath(`${name}.png`), PNG.sync.write(picture));
  }
  const { covered, hue, correlation } = likeness(ours, theirs);
  expect(covered).toBeGreaterThan(0.7);
  expect(hue).toBeLessThan(0.05);
  expect(correlation).toBeGreaterThan(0.8);
});
