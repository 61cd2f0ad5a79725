import { TICKS_PER_DAY } from '../../voxel/game';

export const MINUTES_PER_DAY = 24 * 60;
/** Tick 0 is six in the morning. */
const MIDNIGHT = 18_000;

const withinDay = (ticks: number): number => ((ticks % TICKS_PER_DAY) + TICKS_PER_DAY) % TICKS_PER_DAY;

export function minutesOfTicks(ticks: number): number {
  return Math.round((withinDay(ticks - MIDNIGHT) / TICKS_PER_DAY) * MINUTES_PER_DAY) % MINUTES_PER_DAY;
}

export function ticksOfMinutes(minutes: number): number {
  return withinDay(Math.round((minutes / MINUTES_PER_DAY) * TICKS_PER_DAY) + MIDNIGHT);
}

export function formatClock(minutes: number): string {
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0')).join(':');
}
