import { expect, test } from 'vitest';
import { hasWrongChecksum, unpackZstd } from '../../src/files/zstd';

const TEXT = 'a small frame with a checksum, of 47 characters';
/** As the zstd command writes it. */
const FRAME = Buffer.concat([
  Buffer.from('28b52ffd0458790100', 'hex'),
  Buffer.from(TEXT),
  Buffer.from('0ab26eaa', 'hex'),
]);
const LIMIT = 4 << 20;

test('unpacks a frame and checks its checksum', () => {
  const output = unpackZstd(FRAME, LIMIT);
  expect(Buffer.from(output).toString()).toBe(TEXT);
  expect(hasWrongChecksum(FRAME, output)).toBe(false);
  expect(hasWrongChecksum(FRAME, output.with(46, 0))).toBe(true);
});

test('refuses a size or a window past the limit before unpacking', () => {
  expect(() => unpackZstd(Buffer.from('28b52ffda0ffffff7f010000', 'hex'), LIMIT)).toThrow('limit of 4 MB');
  expect(() => unpackZstd(FRAME.with(5, 0xa0), LIMIT)).toThrow('limit of 4 MB');
});
