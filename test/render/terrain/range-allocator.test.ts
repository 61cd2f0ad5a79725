import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RangeAllocator } from '../../../src/render/terrain/range-allocator';

test('ranges never overlap, and freeing them all leaves one gap', () => {
  const property = fc.property(
    fc.array(fc.tuple(fc.boolean(), fc.integer({ min: 1, max: 40 })), { maxLength: 120 }),
    (steps) => {
      const allocator = new RangeAllocator();
      const held: [number, number][] = [];
      allocator.growTo(64);
      for (const [frees, length] of steps) {
        if (frees && held.length > 0) {
          allocator.free(...held.splice(length % held.length, 1)[0]);
          continue;
        }
        let start = allocator.allocate(length);
        if (start < 0) {
          allocator.growTo(allocator.capacity + length);
          start = allocator.allocate(length);
        }
        expect(start >= 0 && start + length <= allocator.capacity).toBe(true);
        expect(held.filter(([other, size]) => other < start + length && start < other + size)).toEqual([]);
        held.push([start, length]);
      }
      for (const range of held) allocator.free(...range);
      expect(allocator.allocate(allocator.capacity)).toBe(0);
    },
  );
  fc.assert(property, { seed: 8 });
});
