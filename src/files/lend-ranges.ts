import type { ByteRange } from './file-tree';

const BUFFER_BYTES = 1 << 20;
/** Below this, starting a stream costs more than it saves. */
const LEAST_BYTES = 512 << 10;
/** A byte costs about a third as much from a stream as from a read of its own. */
const MOST_SPREAD = 3;
const PATIENCE_MS = 3000;

/** Memory that has been used before is far cheaper to fill than new memory. */
const spareBuffers: ArrayBuffer[] = [];

let hasByteStreams: boolean | undefined;

/** Safari before 26.4 has no BYOB reader. Its streams start to read at once, so an empty blob is asked first. */
function canReuseBuffers(): boolean {
  try {
    hasByteStreams ??= Boolean(new Blob().stream().getReader({ mode: 'byob' }));
  } catch {
    hasByteStreams = false;
  }
  return hasByteStreams;
}

function suitsStream(ranges: readonly ByteRange[]): boolean {
  const bytes = ranges.reduce((sum, [start, end]) => sum + end - start, 0);
  const fit = ranges.every(([start, end], i) => end - start <= BUFFER_BYTES && start >= (ranges[i - 1]?.[1] ?? 0));
  return fit && bytes >= LEAST_BYTES && ranges[ranges.length - 1][1] - ranges[0][0] <= bytes * MOST_SPREAD;
}

/** Chromium may never answer a read whose reader nothing holds. The timer holds it, and ends any other silence too. */
function readOrGiveUp(
  reader: ReadableStreamBYOBReader,
  into: Uint8Array<ArrayBuffer>,
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  return new Promise((resolve) => {
    const giveUp = (): void => {
      reader.cancel().catch(() => {});
      resolve(undefined);
    };
    const timer = setTimeout(giveUp, PATIENCE_MS);
    reader
      .read(into)
      .then(({ value }) => resolve(value), giveUp)
      .finally(() => clearTimeout(timer));
  });
}

/**
 * Gives ranges that cover much of a file from one stream, each in the buffer of the one before. It gives none that a
 * stream would not suit, and ends early on any failure: plain reads take over, and name the cause.
 */
export async function* lendRanges(file: Blob, wanted: readonly ByteRange[]): AsyncIterable<Uint8Array> {
  const ranges = wanted.map(([start, end]): ByteRange => [Math.min(start, file.size), Math.min(end, file.size)]);
  if (!suitsStream(ranges) || !canReuseBuffers()) return;
  let buffer = spareBuffers.pop() ?? new ArrayBuffer(BUFFER_BYTES);
  let reader: ReadableStreamBYOBReader | undefined;

  async function fill(from: ReadableStreamBYOBReader, length: number): Promise<number> {
    let filled = 0;
    while (filled < length) {
      const piece = await readOrGiveUp(from, new Uint8Array(buffer, filled, length - filled));
      if (!piece?.length) break;
      buffer = piece.buffer;
      filled += piece.length;
    }
    return filled;
  }

  try {
    let at = ranges[0][0];
    reader = file
      .slice(at, ranges[ranges.length - 1][1])
      .stream()
      .getReader({ mode: 'byob' });
    for (const [start, end] of ranges) {
      for (; at < start; at += BUFFER_BYTES) await fill(reader, Math.min(BUFFER_BYTES, start - at));
      if ((await fill(reader, end - start)) < end - start) return;
      yield new Uint8Array(buffer, 0, end - start);
      at = end;
    }
  } catch {
    return;
  } finally {
    reader?.cancel().catch(() => {});
    // A failed read keeps the buffer that it was given.
    if (buffer.byteLength > 0) spareBuffers.push(buffer);
  }
}
