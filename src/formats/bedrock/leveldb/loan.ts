const SLAB_BYTES = 1 << 20;
const MOST_SPARE = 12;
const spare: Uint8Array[] = [];

/** Memory for blocks that are used once. Filling it again is far cheaper than having new memory made and collected. */
export class Loan {
  private readonly slabs: Uint8Array[] = [];
  private used = 0;

  /** Valid until `end`. */
  copy(bytes: Uint8Array): Uint8Array {
    if (bytes.length > SLAB_BYTES) return new Uint8Array(bytes);
    if (this.used + bytes.length > SLAB_BYTES || this.slabs.length === 0) {
      this.slabs.push(spare.pop() ?? new Uint8Array(SLAB_BYTES));
      this.used = 0;
    }
    const copy = this.slabs[this.slabs.length - 1].subarray(this.used, this.used + bytes.length);
    copy.set(bytes);
    this.used += bytes.length;
    return copy;
  }

  end(): void {
    spare.push(...this.slabs.splice(0).slice(0, MOST_SPARE - spare.length));
  }
}
