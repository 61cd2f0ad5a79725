import { AIR, solid } from '../blocks';
import { length } from '../noise';
import type { Structure } from '../structure';
import { LIGHTHOUSE } from '../terrain/places';
import { Builder } from './builder';
import { buildHouse } from './house';
import { GLASS, masonry, shaft, spire } from './tower';

const GALLERY = 36;
const WHITE = solid('white_concrete');
const RED = solid('red_concrete');
const DARK = solid('deepslate_tiles');
const LAMP = solid('glowstone', {}, 15);

export function buildLighthouse(site: Structure): void {
  const tower = new Builder(site, LIGHTHOUSE.x + 2, LIGHTHOUSE.y, LIGHTHOUSE.z + 2);
  const paint = (x: number, y: number, z: number): number => {
    if (y < 4) return masonry(x, y, z);
    return (y - 4) % 12 < 6 ? WHITE : RED;
  };
  shaft(tower, -2, GALLERY, (y) => 5.4 - y * 0.055, paint);
  tower.column(0, [1, 2], 4, AIR);
  tower.door(0, 1, 5);
  tower.disc(GALLERY - 1, 4.4, WHITE);
  tower.disc(GALLERY, 5.4, DARK);
  tower.railing('iron_bars', [-5, 5], GALLERY + 1, [-5, 5], (x, z) => length(x, z) > 4.1 && length(x, z) <= 5.4);
  for (let y = GALLERY + 1; y <= GALLERY + 4; y++) {
    tower.disc(y, 3.2, GLASS);
    tower.disc(y, 2.1, LAMP);
  }
  spire(tower, GALLERY + 5, 4.4, 6, RED);
  buildHouse(tower.at(-8, 1, -6), { halfWidth: 4, halfDepth: 3, storeys: 1, wall: 'calcite', roof: 'brick' });
  for (const x of [-4, 4]) tower.lamp(x, 1, 6, 1);
}
