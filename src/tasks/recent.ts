/** Keeps the most recently used results of an asynchronous load. Failures are not kept. */
export class Recent<Key> {
  private readonly entries = new Map<Key, Promise<unknown>>();

  constructor(private readonly capacity: number) {}

  /** Does not count as a use. */
  peek<Value>(key: Key): Promise<Value> | undefined {
    return this.entries.get(key) as Promise<Value> | undefined;
  }

  get<Value>(key: Key, load: () => Promise<Value>): Promise<Value> {
    let value = this.peek<Value>(key);
    if (!value) {
      value = load();
      value.catch(() => this.entries.get(key) === value && this.delete(key));
    }
    this.entries.delete(key);
    this.entries.set(key, value);
    if (this.entries.size > this.capacity) this.delete(this.entries.keys().next().value as Key);
    return value;
  }

  delete(key: Key): void {
    this.entries.delete(key);
  }
}
