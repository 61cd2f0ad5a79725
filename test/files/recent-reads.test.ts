import { expect, test } from 'vitest';
import { keepingRecentReads } from '../../src/files/recent-reads';

const BYTES = Uint8Array.from({ length: 1000 }, (_, i) => i % 251);

test('a part of an earlier read is not read again, unless that read failed', async () => {
  const asked = [];
  const tree = keepingRecentReads({
    list: async () => [],
    async read(path, start, end) {
      if (asked.push(`${path} ${start}`) === 1) throw new Error('not now');
      return path === 'a' ? BYTES.subarray(start, end) : new Uint8Array(end - start);
    },
  });
  await expect(tree.read('a', 100, 2000)).rejects.toThrow('not now');
  expect(await tree.read('a', 100, 2000)).toEqual(BYTES.subarray(100));
  expect(await tree.read('a', 300, 310)).toEqual(BYTES.subarray(300, 310));
  expect(await tree.read('a', 990, 1500)).toEqual(BYTES.subarray(990));
  expect(await tree.read('a', 99, 101)).toEqual(BYTES.subarray(99, 101));
  expect(await tree.read('b', 300, 302)).toEqual(new Uint8Array(2));
  expect(asked).toEqual(['a 100', 'a 100', 'a 99', 'b 300']);
});
