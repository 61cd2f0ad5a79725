const BUCKETS = 1 << 15;
const MAX_ENTRIES = BUCKETS / 2;
const MAX_WORDS = 1 << 19;
/** Where an entry's value, length and bytes lie, from its start. */
const VALUE = 0;
const LENGTH = 1;
const BYTES = 2;

/** A map from short runs of bytes to integers, which allocates nothing. It starts afresh when it is full. */
export class ByteCache {
  /** The start of an entry in `words`, or 0. */
  private readonly buckets = new Int32Array(BUCKETS);
  private readonly words = new Int32Array(MAX_WORDS);
  private used = 1;
  private entries = 0;

  /** -1 when it is not there. */
  get(view: DataView, start: number, end: number): number {
    const length = end - start;
    if (length < 4) return -1;
    const { buckets, words } = this;
    const last = view.getInt32(end - 4, true);
    for (let bucket = hash(view, start, end); buckets[bucket] !== 0; bucket = (bucket + 1) & (BUCKETS - 1)) {
      const entry = buckets[bucket];
      if (words[entry + LENGTH] !== length) continue;
      let at = start;
      let word = entry + BYTES;
      for (; at < end - 4 && words[word] === view.getInt32(at, true); at += 4) word++;
      if (at >= end - 4 && words[word] === last) return words[entry + VALUE];
    }
    return -1;
  }

  set(view: DataView, start: number, end: number, value: number): void {
    const length = end - start;
    if (length < 4) return;
    const { buckets, words } = this;
    if (this.entries === MAX_ENTRIES || this.used + BYTES + length > MAX_WORDS) {
      buckets.fill(0);
      this.used = 1;
      this.entries = 0;
    }
    let bucket = hash(view, start, end);
    while (buckets[bucket] !== 0) bucket = (bucket + 1) & (BUCKETS - 1);
    buckets[bucket] = this.used;
    this.entries++;
    words[this.used++] = value;
    words[this.used++] = length;
    for (let at = start; at < end - 4; at += 4) words[this.used++] = view.getInt32(at, true);
    words[this.used++] = view.getInt32(end - 4, true);
  }
}

/** The last word overlaps the one before it unless the length is a multiple of four. */
function hash(view: DataView, start: number, end: number): number {
  let sum = view.getInt32(end - 4, true);
  for (let at = start; at < end - 4; at += 4) sum = (((sum << 5) | (sum >>> 27)) + view.getInt32(at, true)) | 0;
  return Math.imul(sum, 0x9e3779b1) >>> 17;
}
