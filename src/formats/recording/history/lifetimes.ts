import { countUpTo } from '../../../voxel/count-up-to';

export interface Lifetime {
  readonly start: number;
  /** Infinity while it lasts. */
  end: number;
}

const LEAST_SPACING = 256;

/** Finds what is alive at a moment, in time that follows how much is alive and not how long the recording is. */
export class Lifetimes<T extends Lifetime> {
  /** Each period lists what was alive when it began, and then what started during it. */
  private readonly periods: T[][] = [[]];
  private readonly starts = [Number.NEGATIVE_INFINITY];
  private limit = LEAST_SPACING;

  /** In order of `start`. */
  add(item: T): void {
    let period = this.periods[this.periods.length - 1];
    if (period.length >= this.limit) {
      period = period.filter(({ end }) => end > item.start);
      this.periods.push(period);
      this.starts.push(item.start);
      this.limit = 2 * period.length + LEAST_SPACING;
    }
    period.push(item);
  }

  at(time: number): T[] {
    return this.periods[countUpTo(this.starts, time) - 1].filter(({ start, end }) => start <= time && time < end);
  }
}
