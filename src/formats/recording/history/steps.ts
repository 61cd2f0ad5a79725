import { countUpTo } from '../../../voxel/count-up-to';

/** A value that holds from one change to the next. Changes are added in order of time. */
export class Steps<T> {
  private readonly times: number[] = [];
  private readonly values: T[] = [];
  latest: T;

  constructor(private readonly initial: T) {
    this.latest = initial;
  }

  set(time: number, value: T): void {
    if (value === this.latest) return;
    this.times.push(time);
    this.values.push(value);
    this.latest = value;
  }

  at(time: number): T {
    const count = countUpTo(this.times, time);
    return count === 0 ? this.initial : this.values[count - 1];
  }
}
