import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checksum } from '../../src/world/revisions';

test('a checksum changes with any byte, with the length and with the seed', () => {
  const property = fc.property(
    fc.uint8Array({ minLength: 1, maxLength: 99 }),
    fc.nat(),
    fc.nat(254),
    (bytes, at, by) => {
      const changed = bytes.with(at % bytes.length, bytes[at % bytes.length] ^ (by + 1));
      const others = [checksum(changed), checksum(Uint8Array.of(...bytes, 0)), checksum(bytes, 1)];
      expect(others).not.toContain(checksum(bytes));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});
