import { expect, test } from 'vitest';
import { dimensionName, formatBytes, formatCount, plural } from '../../../src/ui/kit/format';

test('sizes take the next unit where they would round to 1000', () => {
  expect([0, 999, 1000, 99_960, 999_600, 1.5e12].map(formatBytes)).toEqual([
    '0 B',
    '999 B',
    '1.0 kB',
    '100 kB',
    '1.0 MB',
    '1.5 TB',
  ]);
});

test('counts and dimensions read as words', () => {
  expect([plural(1, 'chunk'), plural(4096, 'chunk')]).toEqual(['1 chunk', '4,096 chunks']);
  expect([999, -100, -1234567, 1234.5].map(formatCount)).toEqual(['999', '-100', '-1,234,567', '1,234.5']);
  expect(['minecraft:the_end', 'aether:the_end'].map(dimensionName)).toEqual(['End', 'aether:the_end']);
});
