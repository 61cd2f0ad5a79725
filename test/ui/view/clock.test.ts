import { expect, test } from 'vitest';
import { formatClock, minutesOfTicks, ticksOfMinutes } from '../../../src/ui/view/clock';

test('ticks show as the time on the game’s clock', () => {
  const clocks = [0, 6000, 12_500, 17_999, 18_000, 54_000, -6000].map((ticks) => formatClock(minutesOfTicks(ticks)));
  expect(clocks).toEqual(['06:00', '12:00', '18:30', '00:00', '00:00', '12:00', '00:00']);
});

test('the slider stays where it is put', () => {
  for (let minutes = 0; minutes < 1440; minutes++) expect(minutesOfTicks(ticksOfMinutes(minutes))).toBe(minutes);
});
