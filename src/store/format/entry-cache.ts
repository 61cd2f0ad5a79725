const OVERHEAD = 150;

/** Keeps the most recently used results of loads, within a number of bytes. Callers share a load under way. */
export class EntryCache {
  private readonly held = new Map<string, { value: Promise<Uint8Array>; size: number }>();
  private bytes = 0;

  constructor(private readonly budget: number) {}

  get(key: string, load: () => Promise<Uint8Array>): Promise<Uint8Array> {
    const known = this.held.get(key);
    const entry = known ?? { value: load(), size: 0 };
    this.held.delete(key);
    this.held.set(key, entry);
    if (known) return entry.value;
    const isHeld = (): boolean => this.held.get(key) === entry;
    entry.value.then(
      ({ length }) => {
        if (!isHeld()) return;
        entry.size = length + OVERHEAD;
        this.bytes += entry.size;
        this.trim(key);
      },
      () => isHeld() && this.delete(key),
    );
    return entry.value;
  }

  peek(key: string): Promise<Uint8Array> | undefined {
    return this.held.get(key)?.value;
  }

  delete(key: string): void {
    this.bytes -= this.held.get(key)?.size ?? 0;
    this.held.delete(key);
  }

  clear(): void {
    this.held.clear();
    this.bytes = 0;
  }

  private trim(spared: string): void {
    for (const [key, { size }] of this.held) {
      if (this.bytes <= this.budget) return;
      if (size > 0 && key !== spared) this.delete(key);
    }
  }
}
