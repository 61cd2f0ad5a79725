import { expect, test } from 'vitest';
import { hashNumbers, hashText } from '../../src/voxel/hash';

test('text and numbers hash to the published values of FNV-1a', () => {
  expect(['', 'a', 'foobar'].map(hashText)).toEqual([0x811c9dc5, 0xe40c292c, 0xbf9cf968]);
  expect(hashNumbers([Buffer.from('foo'), Buffer.from('bar')])).toBe(0xbf9cf968);
});
