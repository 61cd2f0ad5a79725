import { countUpTo } from '../history/steps';
import { joined, type Segments } from './segments';

const CACHE_BYTES = 64 << 20;

/** Reads ranges of a stream again, keeping the segments used last. */
export class SegmentCache {
  /** By their start, the least recently used first. */
  private readonly cached = new Map<number, { bytes: Promise<Uint8Array>; size: number }>();
  private size = 0;

  constructor(
    private readonly segments: Segments,
    private readonly budget = CACHE_BYTES,
  ) {}

  /** The range must have been passed by `pieces` already. */
  async read(offset: number, length: number): Promise<Uint8Array> {
    const parts: Uint8Array[] = [];
    for (let at = offset; at < offset + length; ) {
      const part = await this.readWithinSegment(at, offset + length);
      if (part.length === 0) throw new Error('the file has changed since it was opened');
      parts.push(part);
      at += part.length;
    }
    return joined(parts);
  }

  private async readWithinSegment(from: number, to: number): Promise<Uint8Array> {
    const remembered = await this.attempt(from, to, false);
    // A segment can have grown since it was cached: it was the last one, or it has merged with the next.
    return remembered.length > 0 ? remembered : this.attempt(from, to, true);
  }

  private async attempt(from: number, to: number, afresh: boolean): Promise<Uint8Array> {
    const { starts } = this.segments;
    const index = countUpTo(starts, from) - 1;
    const start = starts[index];
    if (afresh) this.drop(start);
    const entry = this.cached.get(start) ?? { bytes: this.segments.load(index), size: 0 };
    this.cached.delete(start);
    this.cached.set(start, entry);
    const bytes = await entry.bytes.catch((error) => {
      this.drop(start);
      throw error;
    });
    if (this.cached.get(start) === entry) {
      this.size += bytes.length - entry.size;
      entry.size = bytes.length;
    }
    for (const oldest of this.cached.keys()) {
      if (this.size <= this.budget) break;
      this.drop(oldest);
    }
    return bytes.subarray(from - start, to - start);
  }

  private drop(start: number): void {
    this.size -= this.cached.get(start)?.size ?? 0;
    this.cached.delete(start);
  }
}
