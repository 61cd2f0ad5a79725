import { clear, solid } from '../blocks';
import { chance } from '../noise';
import { type Builder, lantern, type Material } from './builder';

const STONE_BRICKS = solid('stone_bricks');
const WEATHERED = [solid('mossy_stone_bricks'), solid('cracked_stone_bricks')];
export const GLASS = clear('glass');

/** Stone bricks, some of them weathered. */
export function masonry(x: number, y: number, z: number): number {
  return WEATHERED[Math.floor(chance(x, y, z) * 16)] ?? STONE_BRICKS;
}

/** A pointed round roof standing on `y`. Returns the y above its tip. */
export function spire(tower: Builder, y: number, radius: number, height: number, material: Material): number {
  for (let up = 0; up < height; up++) {
    const ring = radius * (1 - up / height) ** 1.2;
    tower.disc(y + up, ring, material, Math.max(0, ring - 2));
  }
  return y + height;
}

/** A hollow round shaft from `bottom` up to `top`, with a floor and a lit window to each side every eight blocks. */
export function shaft(
  tower: Builder,
  bottom: number,
  top: number,
  radiusAt: (y: number) => number,
  wall: Material,
): void {
  for (let y = bottom; y <= top; y++) tower.disc(y, radiusAt(y), wall, y % 8 === 0 ? 0 : radiusAt(y) - 1.5);
  for (let y = 8; y + 4 < top; y += 8) {
    const outside = Math.floor(radiusAt(y + 2));
    for (let turns = 0; turns < 4; turns++) {
      const side = tower.at(0, y, 0, turns);
      side.fill([0, 0], [1, 3], [outside - 1, outside], GLASS);
      side.set(0, 1, outside - 1, lantern());
    }
  }
}
