import { Byte, Float, Int, Short } from 'nbt-ts';
import { expect, test } from 'vitest';
import { COMPOUND, NbtCursor } from '../../src/nbt/cursor';
import { toPlain } from '../../src/nbt/plain';
import { openRoot, readRoot } from '../../src/nbt/tree';
import { littleEndianNbt } from '../support/little-endian-nbt';

const exact = {
  long: -(2n ** 40n) - 5n,
  double: 0.1,
  text: `${'é'.repeat(200)}🙂`,
  bytes: Int8Array.of(1, -2),
  ints: Int32Array.of(1, -70000),
  longs: BigInt64Array.of(3n, -(2n ** 60n)),
};
const bytes = littleEndianNbt({
  ...exact,
  nested: [{ byte: new Byte(-3), short: new Short(-300), int: new Int(70000), float: new Float(1.5) }],
});

test('reads every type of tag', () => {
  expect(toPlain(readRoot(bytes, true))).toEqual({
    ...exact,
    nested: [{ byte: -3, short: -300, int: 70000, float: 1.5 }],
  });
});

test('reads a long as a number, and skips to the end of a compound', () => {
  const cursor = new NbtCursor(bytes, 0, true);
  openRoot(cursor);
  expect(cursor.number(cursor.field())).toBe(Number(exact.long));
  cursor.skip(COMPOUND);
  expect(cursor.pos).toBe(bytes.length);
});
