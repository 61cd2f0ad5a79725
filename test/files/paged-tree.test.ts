import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pagedTree } from '../../src/files/paged-tree';

const bytes = Uint8Array.from({ length: 2_500_000 }, (_, i) => (i * 31 + (i >> 11)) & 255);

function counted() {
  const counter = { reads: 0 };
  const read = async (_path, start, end) => {
    counter.reads++;
    return bytes.subarray(start, end);
  };
  return { counter, tree: pagedTree({ list: async () => [], read }) };
}

test('any range gives the same bytes as the file', async () => {
  const { tree } = counted();
  const property = fc.asyncProperty(fc.nat(2_600), fc.nat(300_000), async (kilobytes, length) => {
    const start = kilobytes * 1001;
    expect(Buffer.compare(await tree.read('a', start, start + length), bytes.subarray(start, start + length))).toBe(0);
  });
  await fc.assert(property, { seed: 2, numRuns: 300 });
});

test('many small reads of one page become three', async () => {
  const { tree, counter } = counted();
  for (let sector = 0; sector < 200; sector++) await tree.read('a', sector * 4096, (sector + 2) * 4096);
  expect(counter.reads).toBe(3);
});
