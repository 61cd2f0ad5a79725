import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TextureSlots } from '../../../src/render/terrain/texture-slots';

test('one large texture takes one page, and leaves the small ones small', () => {
  const slots = new TextureSlots(2048);
  const taken = [16, 128, 8, 32, 32].map((size) => slots.take(size, 99));
  expect(taken.map(({ size, layer, x }) => [size, layer, x])).toEqual([
    [16, 0, 0],
    [128, 0, 0],
    [16, 1, 0],
    [32, 1, 0],
    [32, 1, 32],
  ]);
});

test('past the budget textures shrink, and past the last layer there is no slot', () => {
  const slots = new TextureSlots(2);
  expect([128, 64, 128, 128, 128, 128, 128, 128].map((size) => slots.take(size, 2)?.size)).toEqual([
    ...[128, 64, 64, 64, 64, 16, 16],
    undefined,
  ]);
});

test('no two textures overlap or share an id', () => {
  const sizes = fc.array(fc.constantFrom(4, 16, 32, 64, 128), { maxLength: 120, size: 'max' });
  const property = fc.property(sizes, fc.nat(30), (all, maxPages) => {
    const slots = new TextureSlots(256);
    const taken = all.map((size) => slots.take(size, maxPages));
    const cells = taken.flatMap(({ size, layer, x, y }) =>
      Array.from({ length: (size / 16) ** 2 }, (_, i) =>
        String([size > 16, layer, x / 16 + (i % (size / 16)), y / 16 + Math.floor(i / (size / 16))]),
      ),
    );
    expect([new Set(cells).size, new Set(taken.map(({ id }) => id)).size]).toEqual([cells.length, all.length]);
    expect(taken.filter(({ size, layer }) => size > 16 && layer >= maxPages)).toEqual([]);
  });
  fc.assert(property, { seed: 5, numRuns: 40 });
});
