// Each effect of the quality presets, read by value from a small scene.
import { encode, Float, Int } from 'nbt-ts';
import { regionBytes } from '../../test/support/regions';
import { watchDraws } from '../support/draws';
import { above, look, MIDNIGHT, moved, NOON, shadowOf } from '../support/light';
import { lookFrom, open } from '../support/page';
import { brightnessOf, colourAt, hueOf, pictureOf } from '../support/pixels';
import { expect, test } from '../support/test';
import { GROUND, inFolder, smallWorld, square } from '../support/worlds';

test.use({ viewport: { width: 160, height: 100 } });

const TOP = GROUND + 1;
const MORNING = 2000;
const FANCY = { quality: 'FANCY' };
const within = (value, low, high) => value >= low && value <= high;

/** White ground of 32 × 32 blocks, with whatever `block` puts on it or in it. */
const yard = (block, plan = {}) =>
  smallWorld(
    'Yard',
    square(2, { block: (x, y, z) => block(x, y, z) ?? (y <= GROUND ? 'white_concrete' : undefined), ...plan }),
  );

test('the sun and the moon cast shadows, which are kept, from all that the cut leaves', async ({ page }) => {
  const draws = await watchDraws(page);
  await open(
    page,
    yard(
      (x, y, z) => {
        if (within(x, 26, 27) && within(z, 8, 9) && y <= 20) return 'stone';
        if (x === 10 && z === 24 && within(y, TOP, TOP + 1)) return 'oak_fence';
        return within(x, 22, 26) && within(z, 22, 26) && y === TOP + 2 ? 'oak_leaves' : undefined;
      },
      { sections: [0, 1] },
    ),
  );
  // The pillar itself is out of view.
  const spotAt = (time) => shadowOf([27, 18, 9], TOP, time);
  const shadeShare = async (time) => {
    const spot = spotAt(time);
    const { brightness } = await look(page, above(spot, 6), time, FANCY);
    return brightness(spot) / brightness(moved(spot, 0, 3));
  };
  expect(await shadeShare(MORNING)).toBeLessThan(0.85);
  expect(Math.max(...(await draws()).map(({ samplers }) => samplers))).toBeLessThanOrEqual(16);
  await lookFrom(page, { yaw: 170, x: spotAt(MORNING)[0] + 0.3 });
  const outputs = (await draws()).map((draw) => draw.outputs);
  expect([Math.min(...outputs), Math.max(...outputs)], 'no shadow map is drawn again').toEqual([1, 1]);
  expect(await shadeShare(MORNING + 12_400)).toBeLessThan(0.85);

  const post = shadowOf([10.5, TOP + 1, 24.5], TOP, MORNING);
  const near = await look(page, above(post, 2.5), MORNING);
  const beside = [-0.4, 0.4].map((dz) => near.brightness(moved(post, 0, dz)));
  expect(near.brightness(post) / Math.min(...beside), 'a fence post').toBeLessThan(0.85);
  const sunlit = Array.from({ length: 20 }, (_, i) => near.brightness(moved(post, i * 0.1 - 1, 1.2), 1));
  expect(Math.max(...sunlit) - Math.min(...sunlit), 'acne').toBeLessThan(10);

  const crown = shadowOf([24.5, TOP + 2.5, 24.5], TOP, NOON);
  const under = await look(page, above(crown, 1.8), NOON);
  const dapples = Array.from({ length: 300 }, (_, i) =>
    under.brightness(moved(crown, (i % 20) * 0.1 - 1, Math.floor(i / 20) * 0.1 - 0.7), 1),
  );
  expect(Math.max(...dapples) - Math.min(...dapples), 'dapples').toBeGreaterThan(20);

  await page.evaluate((y) => lodescope.setCutY(y), TOP);
  expect(await shadeShare(MORNING)).toBeGreaterThan(0.96);
});

test('a cliff 4 km away casts a shadow', async ({ page }) => {
  const block = (x, y, z) => (y <= 3 || (x >= 112 && z < 80) ? 'white_concrete' : undefined);
  const [plain, cliff] = [0, 5].map((top) => square(9, { block, sections: [0, top] }));
  await open(
    page,
    smallWorld(
      'Cliff',
      plain.map((chunk, i) => (chunk.x >= 7 && chunk.z < 5 ? cliff[i] : chunk)),
    ),
  );
  const { brightness } = await look(page, above([72, 4, 72], 4000), MORNING, { ...FANCY, fov: 20, detail: 4 });
  expect(brightness([70, 4, 30], 1) / brightness([70, 4, 120], 1)).toBeLessThan(0.88);
});

test('an entity casts a shadow', async ({ page }) => {
  const cow = { id: 'minecraft:cow', Pos: [8.5, TOP, 8.5], Rotation: [new Float(0), new Float(0)] };
  const nbt = encode('', { DataVersion: new Int(4671), Position: Int32Array.of(0, 0), Entities: [cow] });
  await open(page, { ...yard(() => undefined), 'entities/r.0.0.mca': regionBytes([{ x: 0, z: 0, nbt }]) });
  const spot = shadowOf([8.5, TOP + 1, 8.5], TOP, MORNING);
  const { brightness } = await look(page, above(spot, 4), MORNING, FANCY);
  expect(brightness(spot) / brightness(moved(spot, 0, 2))).toBeLessThan(0.85);
});

test('no sun leaks into a cave, brightness shows it in every preset, and the cut looks cut', async ({ page }) => {
  await open(
    page,
    yard((x, y, z) => (within(x, 4, 12) && within(z, 4, 12) && within(y, 3, 7) ? 'air' : undefined)),
  );
  const floor = [8, 3, 8];
  for (const quality of ['FAST', 'FANCY']) {
    const at = async (time, brightness) =>
      (await look(page, above(floor, 4), time, { quality, brightness })).brightness(floor);
    const [noon, midnight, nightVision] = [await at(NOON, 0.5), await at(MIDNIGHT, 0.5), await at(NOON, 1)];
    expect(Math.abs(noon - midnight), quality).toBeLessThan(6);
    expect(noon, quality).toBeLessThan(60);
    expect(nightVision, quality).toBeGreaterThan(160);
  }
  // The cut goes through rock beside the cave. The cave's floor is at its height too, but lay open before.
  await page.evaluate(() => lodescope.setCutY(2));
  for (const quality of ['FAST', 'FANCY']) {
    const { brightness } = await look(page, above([13, 3, 8], 3), NOON, { quality, brightness: 0.5 });
    const spread = (x) => {
      const row = Array.from({ length: 20 }, (_, i) => brightness([x + i * 0.05, 3, 8], 1));
      return Math.max(...row) - Math.min(...row);
    };
    expect([spread(11) < 12, spread(14) > 30], quality).toEqual([true, true]);
  }
});

test('water mirrors, darkens with depth, is closed where the chunks end, and is blue from within', async ({ page }) => {
  const floorAt = (x) => (x < 8 ? GROUND - 1 : 0);
  await open(
    page,
    yard((x, y, z) => {
      if (z === 0) return within(x, 10, 21) && y < 16 ? 'red_concrete' : undefined;
      return within(y, floorAt(x) + 1, GROUND) ? 'water' : undefined;
    }),
  );
  const top = await look(page, above([8, TOP, 16], 8), NOON, FANCY);
  expect(top.brightness([12, TOP, 16], 9) / top.brightness([4, TOP, 16], 9)).toBeLessThan(0.8);
  expect(hueOf(top.colour([12, TOP, 16], 9))).not.toBe('red');

  const across = await look(page, { x: 16, y: TOP + 1, z: 20, yaw: 180, pitch: 0 }, NOON);
  const redness = (x) => across.colour([x, TOP, 14], 5)[0] / across.colour([x, TOP, 14], 5)[2];
  expect(redness(16) / redness(20), 'the red wall in the water').toBeGreaterThan(1.3);

  for (const quality of ['FAST', 'FANCY']) {
    const { brightness, colour } = await look(page, { x: 20, y: TOP + 8, z: 20, yaw: 0, pitch: 35 }, NOON, { quality });
    expect(hueOf(colour([20, TOP, 30], 5)), quality).toBe('blue');
    expect(brightness([20, TOP, 30], 5), `${quality}: no sky through the sea`).toBeLessThan(95);
  }

  const { picture } = await look(page, { x: 20.5, y: 4, z: 16.5, yaw: 0, pitch: -30 }, NOON);
  expect(hueOf(colourAt(picture, 0.5, 0.85)), 'the open sea').toBe('blue');
  expect(brightnessOf(colourAt(picture, 0.5, 0)), 'the sky, through the surface').toBeGreaterThan(
    brightnessOf(colourAt(picture, 0.5, 0.6)) + 25,
  );
});

test('the sky follows the day, snow keeps its relief, and lamps glow', async ({ page }) => {
  await open(
    page,
    yard((x, y, z) => {
      if (x === 24 && y === 14 && z === 8) return 'glowstone';
      return y <= GROUND + Number(x < 8) ? 'snow_block' : undefined;
    }),
  );
  const east = { x: 20.5, y: 14.5, z: 8.5, yaw: -90, pitch: 0 };
  const skyAt = async (time) => colourAt((await look(page, east, time, FANCY)).picture, 0.7, 0.48, 3);
  const warmthAt = (time) => skyAt(time).then(([red, , blue]) => red - blue);
  expect(await warmthAt(23_200), 'dawn').toBeGreaterThan(30);
  expect(await warmthAt(NOON), 'noon').toBeLessThan(-15);
  const { colour, brightness } = await look(page, east, MIDNIGHT);
  expect(brightness([24, 14.5, 12])).toBeLessThan(70);
  expect(colour([24, 14.5, 9.2])[0] - colour([24, 14.5, 12])[0], 'the glow').toBeGreaterThan(12);

  const snow = await look(page, { x: 11, y: TOP + 2, z: 24, yaw: 90, pitch: 25 }, NOON);
  const [tread, riser] = [snow.colour([7, TOP + 1, 24]), snow.colour([8, TOP + 0.5, 24])];
  expect([Math.min(...tread) > 200, Math.max(...tread) < 250]).toEqual([true, true]);
  expect(brightnessOf(riser)).toBeLessThan(brightnessOf(tread) - 25);
});

test('the Nether and the End can be read, each in its own colour', async ({ page }) => {
  const { 'level.dat': _, ...regions } = yard(() => undefined);
  await open(page, { ...yard(() => undefined), ...inFolder('DIM-1', regions), ...inFolder('DIM1', regions) });
  for (const [dimension, hue] of [
    ['the_nether', 'red'],
    ['the_end', 'blue'],
  ]) {
    await page.evaluate((id) => lodescope.setDimension(`minecraft:${id}`), dimension);
    const { picture, brightness } = await look(page, { x: 16, y: TOP + 3, z: 8, yaw: 0, pitch: 0 }, NOON, FANCY);
    expect([brightness([16, TOP, 16]) > 130, hueOf(colourAt(picture, 0.5, 0.45))], dimension).toEqual([true, hue]);
  }
});

test('Cinematic bounces light and softens shadows within 64 frames, and then draws no more', async ({ page }) => {
  const draws = await watchDraws(page);
  await open(
    page,
    yard((x, y, z) => (x === 8 && z < 16 && y < 31 ? 'red_concrete' : undefined), { sections: [0, 1] }),
  );
  const atWall = { x: 14, y: TOP + 3, z: 8, yaw: 90, pitch: 20 };
  const redness = async (quality) => {
    const [red, , blue] = (await look(page, atWall, MORNING, { quality })).colour([9.6, TOP, 8], 7);
    return red - blue;
  };
  const edge = shadowOf([8.5, 31, 8], TOP, 7000);
  const penumbra = async (quality) => {
    const { brightness } = await look(page, above(edge, 3), 7000, { quality });
    const row = Array.from({ length: 120 }, (_, i) => brightness(moved(edge, i * 0.025 - 1, 0)));
    return row.filter((value) => within((value - row[0]) / (row[119] - row[0]), 0.15, 0.85)).length;
  };
  const fancy = [await redness('FANCY'), await penumbra('FANCY')];
  expect(await redness('CINEMATIC')).toBeGreaterThan(fancy[0] + 6);
  await page.evaluate(() => lodescope.setSettings({ quality: 'FANCY' }));
  await draws();
  expect(await penumbra('CINEMATIC')).toBeGreaterThan(fancy[1] * 1.5);
  const frames = (await draws()).filter(({ isOnCanvas }) => isOnCanvas).length;
  expect([frames > 16, frames <= 64]).toEqual([true, true]);
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  expect(await draws()).toEqual([]);
});

test('water in a crop of a poster mirrors terrain outside that crop', async ({ page }) => {
  await open(
    page,
    yard((_x, y, z) => (z === 0 && y < 16 ? 'red_concrete' : within(y, 2, GROUND) ? 'water' : undefined)),
  );
  await look(page, { x: 16, y: TOP + 2, z: 20, yaw: 180, pitch: 6 }, NOON, FANCY);
  // Crops are 1,024 pixels high, and the wall ends just above the middle.
  const poster = await pictureOf(page, { width: 32, height: 2100 });
  const [red, , blue] = colourAt(poster, 0.5, 0.62, 25);
  const [openRed, , openBlue] = colourAt(poster, 0.5, 0.9, 25);
  expect(red / blue).toBeGreaterThan((1.5 * openRed) / openBlue);
});
