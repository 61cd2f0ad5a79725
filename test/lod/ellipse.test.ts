import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Ellipse } from '../../src/lod/ellipse';

const coordinate = fc.integer({ min: -4000, max: 4000 }).map((n) => n / 7);
const spec = fc.record({
  centre: fc.tuple(coordinate, coordinate, coordinate),
  yaw: fc.integer({ min: -3600, max: 3600 }).map((n) => n / 7),
  viewDistance: fc.integer({ min: 2, max: 48 }),
  radiusScale: fc.integer({ min: 10, max: 100 }).map((n) => n / 100),
  verticalRange: fc.option(fc.integer({ min: 1, max: 32 })),
});
const section = fc.integer({ min: -40, max: 40 });

test('the worked example', () => {
  const ellipse = new Ellipse({ centre: [8, 64, 8], yaw: 0, viewDistance: 8, radiusScale: 0.4, verticalRange: null });
  const keeps = ([x, z]) => ellipse.keeps(x * 16, 64, z * 16);
  expect(
    [
      [0, 8],
      [0, -8],
      [3, 0],
      [0, 9],
      [4, 0],
    ].map(keeps),
  ).toEqual([true, true, true, false, false]);
});

test("a section is kept exactly when Circular Rendering's formula keeps it", () => {
  const property = fc.property(spec, section, section, section, (given, x, y, z) => {
    const { centre, viewDistance, radiusScale, verticalRange } = given;
    const yaw = (given.yaw * Math.PI) / 180;
    const [dx, dz] = [x * 16 + 8 - centre[0], z * 16 + 8 - centre[2]];
    const forward = dz * Math.cos(yaw) - dx * Math.sin(yaw);
    const side = dx * Math.cos(yaw) + dz * Math.sin(yaw);
    const inside = (forward / (16 * viewDistance)) ** 2 + (side / (16 * viewDistance * radiusScale)) ** 2 <= 1;
    const inRange = verticalRange === null || Math.abs(y - Math.floor(centre[1] / 16)) <= verticalRange;
    expect(new Ellipse(given).keeps(x * 16, y * 16, z * 16)).toBe(inside && inRange);
  });
  fc.assert(property, { seed: 5, numRuns: 5000 });
});

test('a larger tile is kept if any point of it is inside, and dropped if it is clear of the ellipse', () => {
  const property = fc.property(spec, section, section, fc.constantFrom(64, 128, 512), (given, x, z, width) => {
    const ellipse = new Ellipse({ ...given, verticalRange: null });
    const reaches = (margin: number) => {
      for (let dx = -margin; dx <= width + margin; dx += 2) {
        for (let dz = -margin; dz <= width + margin; dz += 2)
          if (ellipse.keeps(x * 16 + dx - 8, 0, z * 16 + dz - 8)) return true;
      }
      return false;
    };
    expect(ellipse.meets(x * 16, z * 16, width) ? reaches(16) : !reaches(0)).toBe(true);
  });
  fc.assert(property, { seed: 6, numRuns: 600 });
});
