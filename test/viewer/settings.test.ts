import { expect, test } from 'vitest';
import { changedSettings, DEFAULT_SETTINGS } from '../../src/viewer/settings';

const change = (values) => changedSettings(DEFAULT_SETTINGS, values);

test('outside custom mode the preset decides the culling', () => {
  expect(change({ preset: 'AGGRESSIVE', renderRadiusScale: 0.9 })).toMatchObject({
    renderRadiusScale: 0.4,
    enableVerticalRange: true,
    verticalRange: 3,
  });
});

test("in custom mode the values stand, and a preset's values name it", () => {
  expect(change({ customMode: true, renderRadiusScale: 0.55 })).toMatchObject({
    renderRadiusScale: 0.55,
    preset: 'BALANCED',
  });
  expect(
    change({ customMode: true, renderRadiusScale: 0.8, enableVerticalRange: true, verticalRange: 10 }).preset,
  ).toBe('PERFORMANCE');
});

test('numbers are kept in range, and a wrong kind of value is refused by name', () => {
  expect([1, 12.4, 1e9].map((viewDistance) => change({ viewDistance }).viewDistance)).toEqual([2, 12, 4096]);
  expect(() => change({ viewDistance: Number.NaN })).toThrow('viewDistance');
  expect(() => change({ preset: 'constructor' })).toThrow('preset');
});
