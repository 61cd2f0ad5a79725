import type { Archive } from '../../../files/zip/locate-directory';
import { type Checkpoint, INPUT_MARGIN, inflateBuffer, inflateFrom, STREAM_START } from './inflate';

const SEGMENT_BYTES = 256 << 10;
/** For a reader that may need only the first few. */
export const SMALL_PIECE_BYTES = 8 << 10;
const READ_BYTES = 1 << 20;
/** Each holds a window of 32 kB. Past this many, every other one is dropped. */
export const MAX_CHECKPOINTS = 3072;

/** A file that is read once from start to end, after which any segment of it can be loaded again. */
export interface Segments {
  /** Where each segment begins. It grows while `pieces` is read, and neighbours may merge. */
  readonly starts: readonly number[];
  /** How much of the stored data `pieces` has passed, from 0 to 1. */
  readonly progress: number;
  /**
   * Each is valid until the next. Throws, after the last good one, if the data is damaged or cut short. Where they have
   * to be unpacked, that is done about `size` bytes at a time.
   */
  pieces(size?: number): AsyncGenerator<Uint8Array>;
  load(index: number): Promise<Uint8Array>;
}

/** A part of a file. */
export function rangeOf(archive: Archive, offset: number, size: number): Archive {
  const length = Math.max(0, Math.min(size, archive.size - offset));
  return {
    path: archive.path,
    size: length,
    read: (start, end) => archive.read(offset + start, offset + Math.min(end, length)),
  };
}

async function* blocksOf(stored: Archive): AsyncGenerator<Uint8Array> {
  const read = (start: number): Promise<Uint8Array> => stored.read(start, start + READ_BYTES);
  let ahead = stored.size > 0 ? read(0) : null;
  for (let start = READ_BYTES; ahead; start += READ_BYTES) {
    const block: Uint8Array = await ahead;
    ahead = start < stored.size ? read(start) : null;
    // Its error is thrown when it is awaited, which never happens if reading stops first.
    ahead?.catch(() => {});
    yield block;
  }
}

export function joined(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => {
    bytes.set(part, at);
    return at + part.length;
  }, 0);
  return bytes;
}

export class PlainSegments implements Segments {
  readonly starts: number[] = [];
  progress = 0;

  constructor(private readonly stored: Archive) {}

  async *pieces(): AsyncGenerator<Uint8Array> {
    for await (const block of blocksOf(this.stored)) {
      for (let at = 0; at < block.length; at += SEGMENT_BYTES) {
        const start = this.starts.length * SEGMENT_BYTES;
        this.starts.push(start);
        this.progress = start / this.stored.size;
        yield block.subarray(at, at + SEGMENT_BYTES);
      }
    }
  }

  load(index: number): Promise<Uint8Array> {
    return this.stored.read(this.starts[index], this.starts[index] + SEGMENT_BYTES);
  }
}

export class DeflatedSegments implements Segments {
  starts: number[] = [];
  progress = 0;
  private checkpoints: Checkpoint[] = [];
  /** The output and the input passed so far. */
  private size = 0;
  private endByte = 0;
  private spacing = SEGMENT_BYTES;

  constructor(
    private readonly stored: Archive,
    private readonly maxCheckpoints = MAX_CHECKPOINTS,
  ) {}

  async *pieces(size = SEGMENT_BYTES): AsyncGenerator<Uint8Array> {
    const output = inflateBuffer(size);
    let place = STREAM_START;
    let input: Uint8Array = new Uint8Array();
    for await (const block of this.paddedBlocks()) {
      input = joined([input, block]);
      for (let isStarved = false; !isStarved; ) {
        const checkpoint = this.isCheckpointDue ? { ...place, window: place.window.slice() } : null;
        const { bytes, next, damage } = inflateFrom(place, input, output);
        const used = next ? byteOf(next) - byteOf(place) : input.length;
        this.endByte = byteOf(place) + used;
        this.progress = Math.min(1, this.endByte / this.stored.size);
        if (bytes.length > 0) {
          if (checkpoint) this.remember(checkpoint);
          this.size += bytes.length;
          yield bytes;
        }
        if (damage) throw new Error(`its compressed data is damaged (${damage})`);
        if (!next) return;
        isStarved = bytes.length < size;
        input = input.subarray(used);
        place = next;
      }
    }
    throw new Error('it is cut short');
  }

  async load(index: number): Promise<Uint8Array> {
    const { starts, checkpoints } = this;
    const [start, size] = [checkpoints[index], (starts[index + 1] ?? this.size) - starts[index]];
    const endByte = index + 1 < starts.length ? byteOf(checkpoints[index + 1]) : this.endByte;
    const input = await this.stored.read(byteOf(start), endByte + 1);
    return inflateFrom(start, joined([input, new Uint8Array(INPUT_MARGIN)]), inflateBuffer(size)).bytes;
  }

  private async *paddedBlocks(): AsyncGenerator<Uint8Array> {
    yield* blocksOf(this.stored);
    yield new Uint8Array(INPUT_MARGIN);
  }

  private get isCheckpointDue(): boolean {
    return this.size - (this.starts.at(-1) ?? Number.NEGATIVE_INFINITY) >= this.spacing;
  }

  private remember(place: Checkpoint): void {
    this.starts.push(this.size);
    this.checkpoints.push(place);
    if (this.starts.length <= this.maxCheckpoints) return;
    this.starts = this.starts.filter((_, i) => i % 2 === 0);
    this.checkpoints = this.checkpoints.filter((_, i) => i % 2 === 0);
    this.spacing *= 2;
  }
}

function byteOf({ bit }: Checkpoint): number {
  return Math.floor(bit / 8);
}
