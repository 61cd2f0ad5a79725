import { expect, test } from 'vitest';
import { Materials } from '../../src/mesh/materials';
import { SectionWriter } from '../../src/mesh/section-writer';

const texture = { key: 'grey', size: 1, pixels: Uint8Array.of(9, 9, 9, 255), alpha: 'opaque' };

test('a paint is stored once however many a section has, and the next section starts afresh', () => {
  const material = new Materials(() => 0).get(0, { texture, tint: null }, 0);
  const writer = new SectionWriter();
  const lights = Array.from({ length: 20_000 }, (_, i) => i * 7919);
  for (const order of [lights, lights.toReversed()]) {
    const offsets = order.map((light) => writer.paint(material, 5, light));
    expect(order.map((light) => writer.paint(material, 5, light))).toEqual(offsets);
    const { words } = writer.finish({ y: 0, hash: 0, bottom: 0, top: 0, needsSorting: false });
    expect(words.length).toBe((lights.length + 1) * 2);
    expect(offsets.map((offset) => words[offset * 2])).toEqual(order);
  }
});
