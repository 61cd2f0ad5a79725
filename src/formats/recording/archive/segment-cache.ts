import { ByteLoadCache } from '../../../tasks/lru-cache';
import { countUpTo } from '../../../voxel/count-up-to';
import { joined, type Segments } from './segments';

const CACHE_BYTES = 64 << 20;

/** A recording's files share one range of offsets: the file at index n starts at n times this. */
export const FILE_SPAN = 2 ** 38;

/** Reads ranges of a recording's files again, keeping the segments used last. */
export class SegmentCache {
  /** By their start. */
  private readonly cached: ByteLoadCache<number>;

  constructor(
    private readonly files: readonly Segments[],
    budget = CACHE_BYTES,
  ) {
    this.cached = new ByteLoadCache(budget);
  }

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
    const file = this.files[Math.floor(from / FILE_SPAN)];
    const base = from - (from % FILE_SPAN);
    const index = countUpTo(file.starts, from - base) - 1;
    const start = base + file.starts[index];
    if (afresh) this.cached.delete(start);
    const bytes = await this.cached.load(start, () => file.load(index));
    return bytes.subarray(from - start, to - start);
  }
}
