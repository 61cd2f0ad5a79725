/** Keeps the most recently used values within a capacity. The newest stays even if it alone is over it. */
export class LruCache<Key, Value> {
  /** Least recently used first. */
  private readonly entries = new Map<Key, { value: Value; size: number }>();
  private total = 0;

  /** `capacity` is in the unit of the sizes given to `set`: by default, entries. */
  constructor(public capacity: number) {}

  get size(): number {
    return this.total;
  }

  keys(): Iterable<Key> {
    return this.entries.keys();
  }

  /** Does not count as a use. */
  peek(key: Key): Value | undefined {
    return this.entries.get(key)?.value;
  }

  get(key: Key): Value | undefined {
    const entry = this.entries.get(key);
    if (entry && this.entries.delete(key)) this.entries.set(key, entry);
    return entry?.value;
  }

  set(key: Key, value: Value, size = 1): Value {
    this.delete(key);
    this.entries.set(key, { value, size });
    this.total += size;
    for (const [oldest, entry] of this.entries) {
      if (this.total <= this.capacity || oldest === key) break;
      if (entry.size > 0) this.delete(oldest);
    }
    return value;
  }

  delete(key: Key): void {
    this.total -= this.entries.get(key)?.size ?? 0;
    this.entries.delete(key);
  }

  clear(): void {
    this.entries.clear();
    this.total = 0;
  }
}

/** An `LruCache` of asynchronous loads. Callers share a load under way, and a failure is not kept. */
export class LoadCache<Key, Value> extends LruCache<Key, Promise<Value>> {
  /** With `sizeOf`, a value takes no room until it has arrived. */
  constructor(
    capacity: number,
    private readonly sizeOf?: (value: Value) => number,
  ) {
    super(capacity);
  }

  load(key: Key, load: () => Promise<Value>): Promise<Value> {
    const known = this.get(key);
    if (known) return known;
    const { sizeOf } = this;
    const loading = this.set(key, load(), sizeOf ? 0 : 1);
    loading.then(
      (value) => void (sizeOf && this.peek(key) === loading && this.set(key, loading, sizeOf(value))),
      () => this.peek(key) === loading && this.delete(key),
    );
    return loading;
  }
}

const ENTRY_OVERHEAD_BYTES = 150;

/** A `LoadCache` whose capacity is in bytes. */
export class ByteLoadCache<Key = string> extends LoadCache<Key, Uint8Array> {
  constructor(bytes: number) {
    super(bytes, ({ length }) => length + ENTRY_OVERHEAD_BYTES);
  }
}
