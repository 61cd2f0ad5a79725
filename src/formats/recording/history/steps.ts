/** How many of the first `length` times, which never fall, are at or before `time`. */
export function countUpTo(times: ArrayLike<number>, time: number, length = times.length, stride = 1): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle * stride] <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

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
