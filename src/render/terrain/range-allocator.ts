/** Hands out ranges of a line that can grow. First fit, and freed neighbours join. */
export class RangeAllocator {
  capacity = 0;
  /** Sorted by start. */
  private readonly gaps: { start: number; length: number }[] = [];

  /** The start of the range, or -1 if no gap is long enough. */
  allocate(length: number): number {
    const index = this.gaps.findIndex((gap) => gap.length >= length);
    if (index < 0) return -1;
    const gap = this.gaps[index];
    gap.start += length;
    gap.length -= length;
    if (gap.length === 0) this.gaps.splice(index, 1);
    return gap.start - length;
  }

  free(start: number, length: number): void {
    const { gaps } = this;
    let [index, end] = [0, gaps.length];
    while (index < end) {
      const middle = (index + end) >> 1;
      if (gaps[middle].start < start) index = middle + 1;
      else end = middle;
    }
    const [before, after] = [gaps[index - 1], gaps[index]];
    const joinsAfter = after?.start === start + length;
    if (before && before.start + before.length === start) {
      before.length += length + (joinsAfter ? after.length : 0);
      if (joinsAfter) gaps.splice(index, 1);
    } else {
      gaps.splice(index, Number(joinsAfter), { start, length: length + (joinsAfter ? after.length : 0) });
    }
  }

  growTo(capacity: number): void {
    this.free(this.capacity, capacity - this.capacity);
    this.capacity = capacity;
  }
}
