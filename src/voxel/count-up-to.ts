/** Binary search: how many of the first `length` values, which are in rising order, are at most `limit`. */
export function countUpTo(values: ArrayLike<number>, limit: number, length = values.length, stride = 1): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle * stride] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
