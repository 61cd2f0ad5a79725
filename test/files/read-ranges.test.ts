import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { BlobTree } from '../../src/files/blob-tree';
import { readRanges } from '../../src/files/file-tree';

const KB = 1024;
const BYTES = Buffer.from(Uint32Array.from({ length: 1024 * KB }, (_, i) => i).buffer);

/** A file whose stream comes in odd pieces, and after `breaksAt` bytes fails or falls silent. */
function treeOf(breaksAt = Infinity, isSilent = false, Tree = BlobTree) {
  const counts = { reads: 0, streams: 0 };
  const slice = (start, end) => ({
    async arrayBuffer() {
      counts.reads++;
      return new Uint8Array(BYTES.subarray(start, end)).buffer;
    },
    stream() {
      counts.streams++;
      let at = start;
      function pull(controller) {
        if (at - start >= breaksAt) return isSilent ? undefined : controller.error(new TypeError('network error'));
        controller.enqueue(new Uint8Array(BYTES.subarray(at, Math.min(end, at + 300_001))));
        at += 300_001;
        if (at >= end) controller.close();
      }
      return new ReadableStream({ type: 'bytes', pull });
    },
  });
  return { counts, tree: new Tree([{ path: 'a', file: { size: BYTES.length, slice } }]) };
}

async function expectRanges(tree, ranges) {
  const rights = [];
  for await (const bytes of readRanges(tree, 'a', ranges))
    rights.push(BYTES.subarray(...ranges[rights.length]).equals(bytes));
  expect(rights).toEqual(ranges.map(() => true));
}

const DENSE = [
  [8, 900],
  [900, 1800],
  [3000, 3900],
  [3950, 4200],
].map((range) => range.map((at) => at * KB));

test('ranges that cover much of a file come from one stream, also across a long gap and past its end', async () => {
  const { tree, counts } = treeOf();
  await expectRanges(tree, DENSE);
  expect(counts.reads).toBe(0);
});

test.each([false, true])('plain reads take over from a stream that breaks (silently: %s)', async (isSilent) => {
  vi.useFakeTimers({ toFake: ['setTimeout'], shouldAdvanceTime: true });
  const { tree, counts } = treeOf(2000 * KB, isSilent);
  const reading = expectRanges(tree, DENSE);
  await vi.advanceTimersByTimeAsync(10_000);
  await reading.finally(() => vi.useRealTimers());
  expect(counts.reads).toBe(2);
});

test('any ranges give their bytes, overlapping ones too', async () => {
  const steps = fc.array(fc.tuple(fc.integer({ min: -20, max: 500 }), fc.integer({ min: 1, max: 1100 })), {
    maxLength: 7,
  });
  const property = fc.asyncProperty(steps, (gapsAndSizes) => {
    let end = 20 * KB;
    const ranges = gapsAndSizes.map(([gap, size]) => {
      const start = Math.max(0, end + gap * KB);
      end = start + size * KB;
      return [start, end];
    });
    return expectRanges(treeOf().tree, ranges);
  });
  await fc.assert(property, { seed: 3, numRuns: 40 });
});

test('where a blob has no byte stream, as in Safari, no stream is started', async () => {
  const stream = vi.spyOn(Blob.prototype, 'stream').mockImplementation(() => new ReadableStream());
  onTestFinished(() => stream.mockRestore());
  vi.resetModules();
  const { tree, counts } = treeOf(Infinity, false, (await import('../../src/files/blob-tree')).BlobTree);
  await expectRanges(tree, DENSE);
  expect(counts).toEqual({ reads: DENSE.length, streams: 0 });
});
