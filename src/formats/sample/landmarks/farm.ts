import { clear, floored, log, solid, WATER } from '../blocks';
import { chance } from '../noise';
import { type Builder, lantern } from './builder';
import { masonry, shaft, spire } from './tower';

const FARMLAND = floored('farmland', { moisture: 7 });
const HAY = solid('hay_block', { axis: 'y' });
const CANVAS = solid('white_wool');
const PLASTER = solid('calcite');

/** A fenced field on flat ground, with a ditch along the middle and a gap for a gate on its north side. */
export function buildField(field: Builder, halfWidth: number, crop: string): void {
  const ripe = clear(crop, { age: 7 });
  field.fill([-halfWidth, halfWidth], [0, 0], [-4, 4], (_x, _y, z) => (z === 0 ? WATER : FARMLAND));
  for (const rows of [[-4, -1] as const, [1, 4] as const]) field.fill([-halfWidth, halfWidth], [1, 1], rows, ripe);
  const edge = halfWidth + 1;
  const isFence = (x: number, z: number): boolean => Math.abs(x) === edge || z === 5 || (z === -5 && x !== 0);
  field.railing('spruce_fence', [-edge, edge], 1, [-5, 5], isFence);
  for (const x of [-edge, edge]) field.set(x, 2, 5, lantern());
}

export function buildWindmill(mill: Builder): void {
  const hub = 17;
  shaft(
    mill,
    -3,
    hub + 1,
    (y) => 4.6 - y * 0.07,
    (x, y, z) => (y < 4 ? masonry(x, y, z) : PLASTER),
  );
  spire(mill, hub + 2, 4.6, 7, solid('dark_oak_planks'));
  mill.door(0, 1, 4);
  mill.fill([0, 0], [hub, hub], [3, 6], log('spruce', mill.axis('z')));
  for (const [right, up] of [
    [1, 1],
    [1, -1],
    [-1, -1],
    [-1, 1],
  ]) {
    for (let out = 1; out <= 9; out++) {
      const [x, y] = [right * out, hub + up * out];
      mill.set(x, y, 6, solid('spruce_planks'));
      // Each sail trails its spar, all the same way round.
      for (let back = 1; out > 2 && back <= 3; back++) {
        if (right === up) mill.set(x, y - up * back, 6, CANVAS);
        else mill.set(x - right * back, y, 6, CANVAS);
      }
    }
  }
  for (const [x, z] of [
    [6, 2],
    [7, 2],
    [6, 3],
    [-6, 3],
  ])
    mill.column(x, [-1, chance(x, 0, z) < 0.5 ? 1 : 2], z, HAY);
  mill.lamp(2, 0, 8);
}
