import { expect, test } from 'vitest';
import { daylightOf } from '../../../src/render/fancy/daylight';

const CLEAR = {
  dimension: 'minecraft:overworld',
  rain: 0,
  thunder: 0,
  caveLight: 0,
  brightness: 0.5,
  waterDepth: null,
};

test('light changes smoothly through the day, and is out when shadows swing from the sun to the moon', () => {
  const day = Array.from({ length: 2401 }, (_, i) => daylightOf({ ...CLEAR, timeOfDay: i * 10 }));
  let swings = 0;
  for (const [i, next] of day.slice(1).entries()) {
    const now = day[i];
    const [colours, nextColours] = [now, next].map(({ palette }) => Object.values(palette).flat());
    expect(Math.max(...colours.map((value, i) => Math.abs(value - nextColours[i])))).toBeLessThan(0.12);
    if (Math.abs(now.lightDirection[0] - next.lightDirection[0]) < 0.1) continue;
    swings++;
    expect(Math.max(...now.palette.Direct)).toBeLessThan(0.12);
  }
  expect(swings).toBe(2);
});

test('rain takes most of the sun away', () => {
  const [clear, wet] = [0, 1].map((rain) => daylightOf({ ...CLEAR, timeOfDay: 6000, rain }).palette.Direct[1]);
  expect(wet).toBeLessThan(clear / 10);
});
